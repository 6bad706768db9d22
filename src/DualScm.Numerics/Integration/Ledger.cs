using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>One thread's account of the triangle that it is integrating: mass, doubt and work.</summary>
internal sealed class Ledger(FieldSet set, CancellationToken cancellation)
{
    /// <summary>A few seconds' worth of points.</summary>
    public const long MostWork = 100_000_000;

    /// <summary>The error allowed in each step, as a share of the mass that the triangle stands for.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>Hard triangles line curves, so each stands for an area of its diameter times this breadth.</summary>
    private const double Breadth = 0.1;

    private double standsFor;

    public FieldSet Set => set;

    public CancellationToken Cancellation => cancellation;

    /// <summary>For each field that is a formula.</summary>
    public ISurveyor?[] Surveyors { get; } = Array.ConvertAll(set.Fields, field => field.Field.NewSurveyor());

    public IPointSink Sink { get; private set; } = null!;

    /// <summary>The integral of each field's absolute value so far.</summary>
    public double[] Masses { get; } = new double[set.Fields.Length];

    /// <summary>How much of a mass rests on a doubtful extrapolation or on rounded places.</summary>
    public double Doubt { get; private set; }

    /// <summary>The refusal that the largest part of <see cref="Doubt"/> would justify.</summary>
    public NumericsException? Refusal { get; set; }

    /// <summary>In points evaluated.</summary>
    public long Work { get; private set; }

    /// <summary>The length of the curves that were followed, each times how much more than a jump it costs.</summary>
    public double CurveLength { get; set; }

    public long Budget { get; set; } = MostWork;

    /// <summary>After a failure, the local point whose being a singular point might mend it.</summary>
    public Point? Snag { get; set; }

    /// <summary>Whether that is the point itself. Otherwise it is only near.</summary>
    public bool IsSnagLocated { get; private set; }

    private double LargestDoubt { get; set; }

    public void Open(Triangle triangle, IPointSink sink)
    {
        cancellation.ThrowIfCancellationRequested();
        Array.Clear(Masses);
        CurveLength = 0;
        (Sink, standsFor) = (sink, Breadth * triangle.Diameter);
        (Doubt, LargestDoubt, Refusal, Work, Snag, IsSnagLocated) = (0, 0, null, 0, null, false);
    }

    /// <summary>The change in a field's values that does not matter on a region of this diameter and area.</summary>
    public double Negligible(int field, double diameter, double area) =>
        Tolerance * set.TypicalSizes[field] * Breadth * diameter / area;

    public double Allowance(int field) => Tolerance * (Masses[field] + (set.TypicalSizes[field] * standsFor));

    /// <summary>Adds to the doubt, and says whether this part needs a new <see cref="Refusal"/>.</summary>
    public bool IsWorstDoubt(double doubt)
    {
        Doubt += doubt;
        return doubt > 2 * LargestDoubt && (LargestDoubt = doubt) > 0;
    }

    public void Spend(int points, int field, Point local)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((Work += points) > Budget)
        {
            throw set.Fields[field].TooIntricate(set.Domain.Placement.ToUser(local));
        }
    }

    [MethodImpl(Simd.Kernel)]
    public void EvaluateFinite(int field, PointBatch points, Span<double> values)
    {
        set.Fields[field].Field.Evaluate(points, values);
        for (int k = 0; k < points.Count; k++)
        {
            if (!double.IsFinite(values[k]))
            {
                Snag = double.IsNaN(values[k]) ? null : points.Anchor + new Point(points.Dx[k], points.Dy[k]);
                throw set.Fields[field].NotFinite(values[k], points[k]);
            }
        }
    }

    public NumericsException Snagged(int field, Point local, bool isLocated = false)
    {
        (Snag, IsSnagLocated) = (local, isLocated);
        return set.Fields[field].Diverges(set.Domain.Placement.ToUser(local));
    }
}
