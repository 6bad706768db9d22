using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>A tile's place in the domain, by offsets from its lower left corner.</summary>
/// <param name="Tile">The tile.</param>
/// <param name="Site">With that corner as the anchor.</param>
/// <param name="Right">The side of a cell along its row.</param>
/// <param name="Up">Its other side.</param>
internal readonly record struct PlacedTile(Tile Tile, Site Site, Point Right, Point Up)
{
    public Point Centre => At(Tile.Size / 2.0, Tile.Size / 2.0);

    public double Diameter =>
        Tile.Size * Math.Sqrt(Right.Dot(Right) + Up.Dot(Up) + (2 * Math.Abs(Right.Dot(Up))));

    public double CellArea => Math.Abs(Right.Cross(Up));

    public Region Region => Tile.IsHalf
        ? Region.Around(Site, Tile.IsUpper ? 2 * Centre : default, At(Tile.Size, 0), At(0, Tile.Size))
        : Region.Around(Site, default, At(Tile.Size, 0), 2 * Centre, At(0, Tile.Size));

    [MethodImpl(Simd.Inline)]
    public Point At(double i, double j) => (i * Right) + (j * Up);
}

/// <summary>Decides whether a <see cref="Surrogate"/> can stand in for each field on a tile.</summary>
internal sealed unsafe class TileFit(Ledger ledger)
{
    /// <summary>Up to this size the fit has more points than the tile has triangles.</summary>
    private const int SampledFinely = 4;

    private static readonly RulePoint[] Centroid = [new(1.0 / 3, 1.0 / 3, 1)];

    /// <summary>Eight of the 12 × 12 points of a fit.</summary>
    private static readonly int[] CornersAndInside = [0, 11, 132, 143, 40, 56, 87, 103];

    private readonly FieldSet set = ledger.Set;
    private readonly PointBatch batch = new(ledger.Set.Domain), few = new(ledger.Set.Domain);
    private readonly double[] fitted = new double[ledger.Set.Fields.Length * PointBatch.Capacity];
    private readonly double[] weights = new double[PointBatch.Capacity];
    private readonly RowLayout layout = new();

    public Surrogate[] Surrogates { get; } = Array.ConvertAll(ledger.Set.Fields, _ => new Surrogate());

    /// <summary>Of the last survey.</summary>
    public Findings Findings { get; } = new();

    /// <summary>Whether no formula has a feature on the tile.</summary>
    [MethodImpl(Simd.Kernel)]
    public bool IsPlain(in PlacedTile place)
    {
        Region region = place.Region;
        double area = place.CellArea * place.Tile.Size * place.Tile.Size;
        for (int field = 0; field < set.Fields.Length; field++)
        {
            ledger.Surveyors[field]?.Survey(region, ledger.Negligible(field, place.Diameter, area), Findings);
        }

        return Findings.IsPlain;
    }

    [MethodImpl(Simd.Kernel)]
    public bool TryFit(in PlacedTile place)
    {
        Sample(place);
        for (int field = 0; field < Surrogates.Length; field++)
        {
            Span<double> own = fitted.AsSpan(field * PointBatch.Capacity, PointBatch.Capacity);
            (NamedField named, Surrogate surrogate) = (set.Fields[field], Surrogates[field]);
            if (ledger.Surveyors[field]?.IsStepFunction != true || !TryFillWithStep(named.Field, own))
            {
                named.Field.Evaluate(batch, own);
            }

            double noise = named.Field.IsSampled ? set.NoiseAt(field, Math.Abs(own[0])) : 0;
            if (!surrogate.TryFit(own, set.TypicalSizes[field], noise))
            {
                noise = ledger.Surveyors[field]?.Enclose(Region.At(place.Site, place.Region.Probe(0))).Noise ?? 0;
                if (!(noise > surrogate.Accuracy / 1e3 && surrogate.TryFit(own, set.TypicalSizes[field], noise / 4)))
                {
                    return false;
                }
            }
        }

        if (set.IsSampled && place.Tile.Size > SampledFinely)
        {
            if (!MatchesInEveryTriangle(place))
            {
                return false;
            }

            Sample(place);
        }

        return true;
    }

    /// <summary>
    /// Fits on the whole square of a half tile, if that lies in the domain and is plain. Sampled fields would have to
    /// be looked at in twice as many triangles.
    /// </summary>
    public bool TryFitSquare(in PlacedTile half)
    {
        PlacedTile square = half with { Tile = half.Tile with { IsHalf = false } };
        return !set.IsSampled
            && set.Domain.NearestEdge(square.Site.Anchor + square.Centre).Distance > square.Diameter / 2
            && IsPlain(square)
            && TryFit(square);
    }

    /// <summary>The points of the last fit are a rule of degree 21.</summary>
    [MethodImpl(Simd.Kernel)]
    public void AddPoints(in PlacedTile place, IIntegrand integrand)
    {
        for (int up = 0; up < Panel.Points; up++)
        {
            double area = place.Tile.Across(Panel.Nodes[up] * place.Tile.Size).Width * place.Tile.Size * place.CellArea;
            for (int across = 0; across < Panel.Points; across++)
            {
                weights[(up * Panel.Points) + across] = area * Panel.Weights[up] * Panel.Weights[across];
            }
        }

        integrand.Add(batch, weights, fitted);
    }

    [MethodImpl(Simd.Kernel)]
    private void Sample(in PlacedTile place)
    {
        batch.Clear(place.Site.Anchor);
        foreach (double up in Panel.InsetNodes)
        {
            (double start, double width) = place.Tile.Across(up * place.Tile.Size);
            (Point from, Point along) = (place.At(start, up * place.Tile.Size), width * place.Right);
            batch.Add(from, along, Panel.InsetNodes);
        }
    }

    /// <summary>
    /// On a plain tile a step function has one value. A few points confirm it, as the survey passes over tiny jumps.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private bool TryFillWithStep(IField field, Span<double> values)
    {
        ReadOnlySpan<double> dx = batch.Dx, dy = batch.Dy;
        few.Clear(batch.Anchor);
        foreach (int point in CornersAndInside)
        {
            few.Add(new Point(dx[point], dy[point]));
        }

        field.Evaluate(few, values);
        for (int k = 1; k < few.Count; k++)
        {
            if (values[k] != values[0])
            {
                return false;
            }
        }

        values[..batch.PaddedCount].Fill(values[0]);
        return true;
    }

    /// <summary>What is known by its values alone is looked at as finely as the mesh.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool MatchesInEveryTriangle(in PlacedTile place)
    {
        Tile tile = place.Tile;
        int pitch = Math.Max(tile.Size, Vector<double>.Count);
        double* expected = stackalloc double[4 * pitch];
        for (int j = 0; j < tile.Size; j++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            layout.Place(tile, j, Centroid);
            batch.Clear(place.Site.Anchor);
            foreach (Quarter quarter in Quarter.All)
            {
                ((int first, int count), Point inCell) = (tile.CellsIn(j, quarter), quarter.At(1.0 / 3, 1.0 / 3));
                for (int i = first; i < first + count; i++)
                {
                    batch.Add(place.At(i + inCell.X, j + inCell.Y));
                }
            }

            for (int field = 0; field < Surrogates.Length; field++)
            {
                if (set.Fields[field].Field.IsSampled && !MatchesInRow(field, tile, j, expected, pitch))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(Simd.Kernel)]
    private bool MatchesInRow(int field, Tile tile, int row, double* expected, int pitch)
    {
        Surrogates[field].Evaluate(layout, tile.CellsTouched(row), expected, pitch);
        Span<double> actual = stackalloc double[batch.PaddedCount];
        set.Fields[field].Field.Evaluate(batch, actual);
        for (int quarter = 0, point = 0; quarter < 4; quarter++)
        {
            for (int i = 0, count = tile.CellsIn(row, Quarter.All[quarter]).Count; i < count; i++)
            {
                if (!(Math.Abs(actual[point++] - expected[(quarter * pitch) + i]) <= Surrogates[field].Accuracy))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
