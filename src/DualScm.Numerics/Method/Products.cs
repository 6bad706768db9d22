using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Method;

/// <summary>A field plus a multiple of a P1 function. Either may be missing.</summary>
internal sealed record Term(NamedField? Field, MeshFunction? Nodal, double NodalFactor = 1)
{
    /// <summary>A function from the level below, by which the P1 function is less.</summary>
    public MeshFunction? Coarser { get; init; }
}

/// <summary>Two terms by their indices.</summary>
internal sealed record Pair(int A, int B);

/// <summary>
/// L² products of pairs of terms, after multiples of the others have been taken from the first. Each piece of the mesh
/// turns every term into a list of numbers, such that their products are dot products. So the rule's error in the norm
/// of a combination is as small as that norm, however much cancels in it.
/// </summary>
internal sealed unsafe partial class Products(
    Term[] terms, Pair[] pairs, double[] taken, ThreadLocal<Products.Room> rooms) : IIntegrand
{
    /// <summary>
    /// The doubles in a term's list: enough for a tile's residuals, and few enough to stay in the cache.
    /// </summary>
    private const int Capacity = CellModes.Residuals + Simd.MaxDoubles;

    private readonly double[] sums = new double[pairs.Length];
    private readonly NodalValues[] nodals = new NodalValues[terms.Length];
    private double* lists;

    /// <summary>Short rows of pieces with the same area wait in the lists until these are full.</summary>
    private int listed;
    private double listedArea;

    public bool TakesModes => true;

    private static int Lanes => Vector<double>.Count;

    /// <param name="terms">The functions.</param>
    /// <param name="pairs">The products that are wanted.</param>
    /// <param name="taken">The multiples of the terms 1, 2, … that the term 0 is less.</param>
    /// <param name="integrate">Runs integrands over the mesh, with these fields.</param>
    public static double[] Of(
        Term[] terms, Pair[] pairs, double[] taken, Func<Func<Products>, NamedField[], Products[]> integrate)
    {
        NamedField[] fields =
            Array.ConvertAll(Array.FindAll(terms, term => term.Field is not null), term => term.Field!);
        using var arena = new Arena();
        using var rooms = new ThreadLocal<Room>(() => new Room(terms, arena));
        double[] totals = new double[pairs.Length];
        fields = fields is [] ? [NamedField.Zero] : fields;
        foreach (Products part in integrate(() => new(terms, pairs, taken, rooms), fields))
        {
            for (int pair = 0; pair < totals.Length; pair++)
            {
                totals[pair] += part.sums[pair];
            }
        }

        return totals;
    }

    public void MoveTo(int patch, int i, int j, int size)
    {
        Room room = rooms.Value!;
        lists = room.Lists;
        for (int index = 0; index < terms.Length; index++)
        {
            nodals[index] = room.Changes[index]?.On(patch, i, j, size) ?? NodalValues.Of(terms[index].Nodal);
        }
    }

    /// <summary>The lists are the values times the roots of the weights.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Add(in TriangleRow row)
    {
        bool isAlongPoints = row.Count == 1;
        int perPoint = isAlongPoints ? 1 : Simd.Padded(row.Count);
        int atOnce = Math.Min(PointBatch.Capacity, (Capacity - Lanes) / Math.Max(1, perPoint));
        for (int first = 0; row.Count > 0 && first < row.Rule.Length; first += atOnce)
        {
            int count = Math.Min(atOnce, row.Rule.Length - first);
            MakeRoom(count * perPoint, row.Area);
            double* field = row.Values + ((long)first * row.PointPitch);
            ReadOnlySpan<RulePoint> rule = row.Rule.Slice(first, count);
            for (int index = 0; index < terms.Length; index++)
            {
                double* own = terms[index].Field is null ? null : field;
                double* list = lists + (index * Capacity) + listed;
                (NodalValues function, double factor) = (nodals[index], terms[index].NodalFactor);
                if (isAlongPoints)
                {
                    ListTriangle(row, function, factor, rule, own, list);
                }
                else
                {
                    ListRow(row, function, factor, rule, own, list);
                }

                field += own == null ? 0 : row.Pitch;
            }

            listed += Simd.Padded(count * perPoint);
        }
    }

    public void Flush()
    {
        Multiply(listed, listedArea);
        listed = 0;
    }

    /// <summary>Leaves room for so many more numbers, of pieces with this area.</summary>
    [MethodImpl(Simd.Inline)]
    private void MakeRoom(int length, double area)
    {
        if (area != listedArea || listed + length > Capacity - Lanes)
        {
            Flush();
            listedArea = area;
        }
    }

    /// <summary>A triangle in each lane. The field may be null.</summary>
    [MethodImpl(Simd.Kernel | MethodImplOptions.NoInlining)]
    private static void ListRow(
        in TriangleRow row, NodalValues p1, double factor, ReadOnlySpan<RulePoint> rule, double* field, double* to)
    {
        Vector<double> zero = default;
        nint perPoint = field == null ? 0 : row.PointPitch;
        var list = (Vector<double>*)to;
        for (int triangle = 0; triangle < row.Count; triangle += Lanes)
        {
            Vector<double> inRow = Simd.FirstDoubles(row.Count - triangle);
            var nodal = new P1Lanes(p1, row, triangle, factor);
            double* values = field == null ? (double*)&zero : field + triangle;
            foreach (ref readonly RulePoint point in rule)
            {
                Vector<double> own = Vector.Load(values) + nodal.At(new(point.First), new(point.Second));
                *list++ = inRow & (point.Root * own);
                values += perPoint;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void ListTriangle(
        in TriangleRow row, NodalValues p1, double factor, ReadOnlySpan<RulePoint> rule, double* field, double* to)
    {
        double centre = p1.IsZero ? 0 : factor * p1.Centres[row.Centre];
        double toFirst = p1.IsZero ? 0 : (factor * p1.Vertices[row.First]) - centre;
        double toSecond = p1.IsZero ? 0 : (factor * p1.Vertices[row.Second]) - centre;
        for (int k = 0; k < rule.Length; k++)
        {
            double nodal = centre + (rule[k].First * toFirst) + (rule[k].Second * toSecond);
            to[k] = rule[k].Root * (field == null ? nodal : nodal + field[(long)k * row.PointPitch]);
        }

        Vector<double>.Zero.Store(to + rule.Length);
    }

    [MethodImpl(Simd.Kernel)]
    private void Multiply(int length, double area)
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

    /// <summary>What a thread works in.</summary>
    internal sealed class Room
    {
        public Room(Term[] terms, Arena shared)
        {
            lock (shared)
            {
                Lists = shared.Allocate<double>((terms.Length + 1L) * Capacity);
                Changes = Array.ConvertAll(
                    terms, term => term.Coarser is null ? null : new Change(term.Nodal!, term.Coarser, shared));
            }
        }

        public double* Lists { get; }

        public Change?[] Changes { get; }
    }
}
