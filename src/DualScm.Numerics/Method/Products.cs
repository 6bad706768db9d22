using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Method;

/// <summary>A field plus a multiple of a P1 function. Either may be missing.</summary>
internal sealed record Term(NamedField? Field, MeshFunction? Nodal, double NodalFactor = 1);

/// <summary>
/// L² products of pairs of terms, after multiples of the others have been taken from the first. All use the same
/// points, so the rule's error in the norm of a combination is as small as that norm, however much cancels in it.
/// </summary>
internal sealed unsafe class Products(Term[] terms, (int A, int B)[] pairs, double[] taken) : IIntegrand
{
    private const int PointsAtOnce = 32;

    private readonly Vector<double>[] buffer = new Vector<double>[terms.Length * PointsAtOnce];
    private readonly Vector<double>[] sums = new Vector<double>[pairs.Length];

    /// <param name="terms">The functions.</param>
    /// <param name="pairs">The products that are wanted.</param>
    /// <param name="taken">The multiples of the terms 1, 2, … that the term 0 is less.</param>
    /// <param name="integrate">Runs integrands over the mesh, with these fields.</param>
    public static double[] Of(
        Term[] terms, (int A, int B)[] pairs, double[] taken, Func<Func<Products>, NamedField[], Products[]> integrate)
    {
        NamedField[] fields =
            [.. terms.Select(term => term.Field).OfType<NamedField>().DefaultIfEmpty(NamedField.Zero)];
        double[] totals = new double[pairs.Length];
        foreach (Products part in integrate(() => new Products(terms, pairs, taken), fields))
        {
            for (int pair = 0; pair < totals.Length; pair++)
            {
                totals[pair] += Vector.Sum(part.sums[pair]);
            }
        }

        return totals;
    }

    [MethodImpl(Simd.Kernel)]
    public void Add(in TriangleRow row)
    {
        double area = row.Shape.Area;
        fixed (Vector<double>* values = buffer)
        fixed (RulePoint* rule = row.Rule)
        {
            for (int first = 0; first < row.Rule.Length; first += PointsAtOnce)
            {
                int count = Math.Min(PointsAtOnce, row.Rule.Length - first);
                for (int triangle = 0; triangle < row.Count; triangle += Vector<double>.Count)
                {
                    Evaluate(row, triangle, row.Values + ((long)first * row.PointPitch), rule + first, count, values);
                    Multiply(values, rule + first, count, area);
                }
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private void Evaluate(
        in TriangleRow row, int triangle, double* fields, RulePoint* rule, int count, Vector<double>* values)
    {
        Vector<double> inRow = Simd.FirstDoubles(row.Count - triangle);
        nint perPoint = row.PointPitch;
        for (int index = 0; index < terms.Length; index++)
        {
            Term term = terms[index];
            var nodal = new P1Lanes(term.Nodal, row, triangle);
            Vector<double> factor = new(term.NodalFactor);
            Vector<double>* own = values + (index * PointsAtOnce);
            bool hasField = term.Field is not null;
            for (int k = 0; k < count; k++)
            {
                Vector<double> field = hasField ? Vector.Load(fields + triangle + (k * perPoint)) : default;
                own[k] = inRow & Simd.MulAdd(factor, nodal.At(new(rule[k].First), new(rule[k].Second)), field);
            }

            fields += hasField ? row.Pitch : 0;
            if (index > 0 && index <= taken.Length)
            {
                Vector<double> minus = new(-taken[index - 1]);
                for (int k = 0; k < count; k++)
                {
                    values[k] = Simd.MulAdd(minus, own[k], values[k]);
                }
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private void Multiply(Vector<double>* values, RulePoint* rule, int count, double area)
    {
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            Vector<double>* a = values + (pairs[pair].A * PointsAtOnce), b = values + (pairs[pair].B * PointsAtOnce);
            Vector<double> sum = default;
            for (int k = 0; k < count; k++)
            {
                sum = Simd.MulAdd(rule[k].Weight * a[k], b[k], sum);
            }

            sums[pair] = Simd.MulAdd(new(area), sum, sums[pair]);
        }
    }
}
