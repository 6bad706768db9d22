using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Method;

/// <summary>A field plus a multiple of a P1 function. Either may be missing.</summary>
internal sealed record Term(NamedField? Field, MeshFunction? Nodal, double NodalFactor = 1);

/// <summary>Two terms by their indices.</summary>
internal sealed record Pair(int A, int B);

/// <summary>
/// L² products of pairs of terms, after multiples of the others have been taken from the first. Each piece of the mesh
/// turns every term into a list of numbers, such that their products are dot products. So the rule's error in the norm
/// of a combination is as small as that norm, however much cancels in it.
/// </summary>
internal sealed unsafe class Products(Term[] terms, Pair[] pairs, double[] taken) : IIntegrand
{
    /// <summary>
    /// The doubles in a term's list: enough for a tile's residuals, and few enough to stay in the cache.
    /// </summary>
    private const int Capacity = CellModes.Residuals + Simd.MaxDoubles;

    [ThreadStatic]
    private static double[]? threadLists;

    private readonly double[] sums = new double[pairs.Length];

    public bool TakesModes => true;

    private static int Lanes => Vector<double>.Count;

    private double[] Lists => threadLists?.Length > terms.Length * Capacity
        ? threadLists
        : threadLists = new double[(terms.Length + 1) * Capacity];

    /// <param name="terms">The functions.</param>
    /// <param name="pairs">The products that are wanted.</param>
    /// <param name="taken">The multiples of the terms 1, 2, … that the term 0 is less.</param>
    /// <param name="integrate">Runs integrands over the mesh, with these fields.</param>
    public static double[] Of(
        Term[] terms, Pair[] pairs, double[] taken, Func<Func<Products>, NamedField[], Products[]> integrate)
    {
        NamedField[] fields =
            Array.ConvertAll(Array.FindAll(terms, term => term.Field is not null), term => term.Field!);
        double[] totals = new double[pairs.Length];
        foreach (Products part in integrate(() => new(terms, pairs, taken), fields is [] ? [NamedField.Zero] : fields))
        {
            for (int pair = 0; pair < totals.Length; pair++)
            {
                totals[pair] += part.sums[pair];
            }
        }

        return totals;
    }

    /// <summary>The lists are the values times the roots of the weights.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Add(in TriangleRow row)
    {
        bool isAlongPoints = row.Count == 1;
        int perPoint = isAlongPoints ? 1 : (row.Count + Lanes - 1) & -Lanes;
        int atOnce = Math.Min(PointBatch.Capacity, (Capacity - Lanes) / Math.Max(1, perPoint));
        fixed (double* start = Lists)
        {
            double* lists = Aligned(start);
            for (int first = 0; row.Count > 0 && first < row.Rule.Length; first += atOnce)
            {
                ReadOnlySpan<RulePoint> rule = row.Rule.Slice(first, Math.Min(atOnce, row.Rule.Length - first));
                if (isAlongPoints)
                {
                    ListTriangle(row, rule, row.Values + ((long)first * row.PointPitch), lists);
                }
                else
                {
                    ListRow(row, rule, row.Values + ((long)first * row.PointPitch), lists);
                }

                Multiply(lists, rule.Length * perPoint, row.Shape.Area);
            }
        }
    }

    /// <summary>The lists are the coefficients in each cell's orthonormal basis.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Add(CellModes[] fields, long offset, int stride, int size, double cellArea)
    {
        fixed (double* start = Lists)
        {
            double* lists = Aligned(start);
            for (int row = 0; row <= size; row++)
            {
                // After the rows come the modes that only the fields have.
                int length = row < size ? CellBasis.Nodal * size : CellModes.Residuals;
                for (int index = 0, field = 0; index < terms.Length; index++)
                {
                    double* list = lists + (index * Capacity);
                    if (terms[index].Field is null)
                    {
                        new Span<double>(list, length).Clear();
                    }
                    else if (row < size)
                    {
                        fields[field++].WriteRow(row, (Vector<double>*)list);
                    }
                    else
                    {
                        fields[field++].WriteResiduals(list);
                    }

                    if (row < size && terms[index].Nodal is not null)
                    {
                        AddNodalModes(terms[index], offset + ((long)row * stride), stride, size, (Vector<double>*)list);
                    }
                }

                Multiply(lists, length, cellArea);
            }
        }
    }

    private static double* Aligned(double* start) => (double*)(((nint)start + 63) & -64);

    /// <summary>See <see cref="CellBasis"/>.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void AddNodalModes(Term term, long offset, int stride, int cells, Vector<double>* modes)
    {
        double* below = term.Nodal!.Vertices + offset, above = below + stride, centres = term.Nodal.Centres + offset;
        Vector<double> over48 = new(term.NodalFactor / Math.Sqrt(48)), over96 = new(term.NodalFactor / Math.Sqrt(96));
        Vector<double> over6 = new(term.NodalFactor / Math.Sqrt(6)), quarter = new(0.25);
        for (int i = 0; i < cells; i += Lanes, modes += CellBasis.Nodal)
        {
            Vector<double> a = Vector.Load(below + i), b = Vector.Load(below + i + 1);
            Vector<double> c = Vector.Load(above + i), d = Vector.Load(above + i + 1), sum = (a + d) + (b + c);
            modes[0] = Simd.MulAdd(over48, sum, modes[0]);
            modes[1] = Simd.MulAdd(over48, (d - a) + (b - c), modes[1]);
            modes[2] = Simd.MulAdd(over48, (d - a) - (b - c), modes[2]);
            modes[3] = Simd.MulAdd(over96, (a + d) - (b + c), modes[3]);
            modes[4] = Simd.MulAdd(over6, Simd.MulAdd(quarter, sum, Vector.Load(centres + i)), modes[4]);
        }
    }

    /// <summary>A triangle in each lane.</summary>
    [MethodImpl(Simd.Kernel)]
    private void ListRow(in TriangleRow row, ReadOnlySpan<RulePoint> rule, double* fields, double* lists)
    {
        Span<double> roots = stackalloc double[rule.Length];
        for (int k = 0; k < rule.Length; k++)
        {
            roots[k] = Math.Sqrt(rule[k].Weight);
        }

        nint perPoint = row.PointPitch;
        for (int index = 0; index < terms.Length; index++)
        {
            (NamedField? field, MeshFunction? function, double factor) = terms[index];
            var list = (Vector<double>*)(lists + (index * Capacity));
            for (int triangle = 0; triangle < row.Count; triangle += Lanes)
            {
                Vector<double> inRow = Simd.FirstDoubles(row.Count - triangle);
                var nodal = new P1Lanes(function, row, triangle);
                double* values = fields + triangle;
                for (int k = 0; k < rule.Length; k++, values += perPoint)
                {
                    Vector<double> own = field is null ? default : Vector.Load(values);
                    own = Simd.MulAdd(new(factor), nodal.At(new(rule[k].First), new(rule[k].Second)), own);
                    *list++ = inRow & (roots[k] * own);
                }
            }

            fields += field is null ? 0 : row.Pitch;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void ListTriangle(in TriangleRow row, ReadOnlySpan<RulePoint> rule, double* fields, double* lists)
    {
        Span<double> roots = stackalloc double[rule.Length];
        for (int k = 0; k < rule.Length; k++)
        {
            roots[k] = Math.Sqrt(rule[k].Weight);
        }

        for (int index = 0; index < terms.Length; index++)
        {
            (NamedField? field, MeshFunction? function, double factor) = terms[index];
            double* list = lists + (index * Capacity);
            double centre = function is null ? 0 : factor * function.Centres[row.Centre];
            double toFirst = function is null ? 0 : (factor * function.Vertices[row.First]) - centre;
            double toSecond = function is null ? 0 : (factor * function.Vertices[row.Second]) - centre;
            for (int k = 0; k < rule.Length; k++)
            {
                double nodal = centre + (rule[k].First * toFirst) + (rule[k].Second * toSecond);
                list[k] = roots[k] * (field is null ? nodal : nodal + fields[(long)k * row.PointPitch]);
            }

            Vector<double>.Zero.Store(list + rule.Length);
            fields += field is null ? 0 : row.Pitch;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Multiply(double* lists, int length, double area)
    {
        for (int index = 1; index <= taken.Length; index++)
        {
            Vector<double> minus = new(-taken[index - 1]);
            for (double* first = lists; first < lists + length; first += Lanes)
            {
                Simd.MulAdd(minus, Vector.Load(first + (index * Capacity)), Vector.Load(first)).Store(first);
            }
        }

        for (int pair = 0; pair < pairs.Length; pair++)
        {
            sums[pair] += area * Dot(lists + (pairs[pair].A * Capacity), lists + (pairs[pair].B * Capacity), length);
        }
    }

    /// <summary>Four sums, since each step of one waits for the last.</summary>
    [MethodImpl(Simd.Inline)]
    private static double Dot(double* first, double* second, int length)
    {
        Vector<double>* a =
            (Vector<double>*)first, b = (Vector<double>*)second, end = a + ((length + Lanes - 1) / Lanes);
        Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
        for (; a + 4 <= end; a += 4, b += 4)
        {
            s0 = Simd.MulAdd(a[0], b[0], s0);
            s1 = Simd.MulAdd(a[1], b[1], s1);
            s2 = Simd.MulAdd(a[2], b[2], s2);
            s3 = Simd.MulAdd(a[3], b[3], s3);
        }

        for (; a < end; a++, b++)
        {
            s0 = Simd.MulAdd(*a, *b, s0);
        }

        return Vector.Sum((s0 + s1) + (s2 + s3));
    }
}
