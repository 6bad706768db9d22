using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Integrates over a strip, tile by tile. Where every field has a <see cref="Surrogate"/> on a tile, a fixed rule runs
/// on rows of its cells, or their <see cref="CellModes"/> stand for it. Any other tile is split, down to single cells,
/// whose triangles each get a rule of their own.
/// </summary>
internal sealed unsafe class TileIntegrator : IPointSink
{
    private const int LargestTile = Mesh.RowsPerStrip;

    /// <summary>Half of a larger half tile is a square, whose modes save more than its fit costs.</summary>
    private const int LargestHalfByRows = 32;

    /// <summary>On pieces of this size, the points at which a function is sampled are at most 0.02 apart.</summary>
    private const double LargestSampled = 1.1 / 8;

    /// <summary>
    /// The local size of a cell below which a field that is smooth on the domain hardly varies in it.
    /// </summary>
    private const double FineCell = 1.5 / 128;

    private readonly FieldSet set;
    private readonly Mesh mesh;
    private readonly TriangleSampler sampler;
    private readonly TileFit fit;
    private readonly Memory<double> values;
    private readonly RowLayout layout = new();
    private readonly Triangle[] shapes = new Triangle[4];
    private readonly RulePoint[] sampledRule = new RulePoint[PointBatch.Capacity];
    private CellModes[]? modes;
    private IIntegrand integrand = null!;
    private int patch;

    /// <summary>The triangle that the sampler is at.</summary>
    private (int I, int J, int Quarter) sampled;

    public TileIntegrator(FieldSet set, Mesh mesh, CancellationToken cancellation)
    {
        (this.set, this.mesh) = (set, mesh);
        sampler = new TriangleSampler(set, cancellation) { LargestPiece = LargestSampled };
        fit = new TileFit(sampler.Ledger);
        int pitch = Math.Clamp(mesh.Cells, Simd.MaxDoubles, LargestTile);
        values = Simd.NewAligned(RowLayout.Capacity * set.Fields.Length * pitch);
    }

    public void Integrate(Strip strip, IIntegrand target)
    {
        (patch, integrand) = (strip.Patch, target);
        int size = Math.Min(LargestTile, mesh.Cells), diagonal = mesh.Cells - size - strip.FirstRow;
        bool hasUpper = mesh.Coarse.Patches[patch].Upper is not null;
        for (int i = 0; i < mesh.Cells && (i <= diagonal || hasUpper); i += size)
        {
            integrand.MoveTo(patch, i, strip.FirstRow, size);
            if (i <= diagonal)
            {
                Integrate(new Tile(i, strip.FirstRow, size, false, i == diagonal), isPlain: false);
            }

            if (i >= diagonal && hasUpper)
            {
                Integrate(new Tile(i, strip.FirstRow, size, true, i == diagonal), isPlain: false);
            }
        }

        integrand.Flush();
    }

    [MethodImpl(Simd.Kernel)]
    void IPointSink.Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        RulePoint.Place(shapes[sampled.Quarter], points, weights, sampledRule);
        fixed (double* first = values)
        {
            var row = new TriangleRow { Shape = shapes[sampled.Quarter], Rule = sampledRule.AsSpan(0, points.Count) };
            (row.Pitch, row.PointPitch, row.Area) = (PointBatch.Capacity, 1, row.Shape.Area);
            row.Values = first;
            Add(ref row, sampled.I, sampled.J, Quarter.All[sampled.Quarter], 1);
        }

        if (integrand.TakesPoints)
        {
            integrand.Add(points, weights, values);
        }
    }

    /// <summary>The parts of a tile on which the formulas are plain need no survey.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Integrate(Tile tile, bool isPlain)
    {
        sampler.Ledger.Cancellation.ThrowIfCancellationRequested();
        Patch geometry = mesh.Coarse.Patches[patch];
        Frame frame = tile.IsUpper ? geometry.Upper! : geometry.Lower;
        var site = new Site(set.Domain, Position(frame, tile.I, tile.J));
        var place = new PlacedTile(tile, site, 1.0 / mesh.Cells * frame.AlongS, 1.0 / mesh.Cells * frame.AlongT);

        // Within twice its radius of a singular point a fit is not worth trying, nor to be trusted.
        bool isClear = set.SingularPointsNear(site.Anchor + place.Centre, place.Diameter).Length == 0;
        fit.Findings.Clear();
        isPlain = isPlain || (isClear && fit.IsPlain(place));
        bool isTooCoarse = set.IsSampled && place.Diameter > Math.Sqrt(2) * LargestSampled;
        if (isClear && isPlain && !isTooCoarse && TryByFit(place, frame))
        {
            return;
        }

        if (tile.Size == 1)
        {
            PlaceShapes(tile, frame);
            for (int quarter = 0; quarter < shapes.Length; quarter++)
            {
                if (tile.CellsIn(0, Quarter.All[quarter]).Count == 1)
                {
                    sampled = (tile.I, tile.J, quarter);
                    sampler.Integrate(shapes[quarter], this, site, isClear ? fit.Findings : null);
                }
            }
        }
        else
        {
            foreach (Tile part in tile.Split())
            {
                Integrate(part, isPlain);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private bool TryByFit(in PlacedTile place, Frame frame)
    {
        Tile tile = place.Tile;
        if (integrand.TakesModes && CellModes.Suit(tile))
        {
            if (tile.IsHalf ? fit.TryFitSquare(place) : fit.TryFit(place))
            {
                ByModes(tile, frame);
                return true;
            }

            if (!tile.IsHalf || tile.Size > LargestHalfByRows)
            {
                return false;
            }
        }

        if (!fit.TryFit(place))
        {
            return false;
        }

        ByRows(tile, frame);
        if (integrand.TakesPoints)
        {
            fit.AddPoints(place, integrand);
        }

        return true;
    }

    private Point Position(Frame frame, double i, double j) => frame.At(i / mesh.Cells, j / mesh.Cells);

    /// <summary>
    /// A field that has a surrogate on m cells varies over more than m cells. The error y − y_h is then quadratic on a
    /// triangle but for a part of order 1/m, and the larger m, the lower the degree that its square needs.
    /// </summary>
    private RulePoint[] RuleFor(Tile tile, Frame frame)
    {
        // Against a P1 function, the last terms of a fit are too small for their errors to count.
        int degree = integrand.IsLinear ? 0 : int.MaxValue;
        foreach (Surrogate surrogate in fit.Surrogates)
        {
            degree = Math.Max(degree, surrogate.Degree);
        }

        // One small tile next to a singular point can hold most of a norm, so products need larger ones than loads.
        bool isLarge = tile.Size >= (integrand.IsLinear ? 8 : 32) && frame.LongestEdge < FineCell * mesh.Cells;
        return degree <= 5 || isLarge ? TriangleRule.Degree4
            : degree <= 8 || tile.Size > 2 ? TriangleRule.Degree6
            : TriangleRule.Degree8;
    }

    private void ByModes(Tile tile, Frame frame)
    {
        modes ??= Array.ConvertAll(set.Fields, _ => new CellModes());
        for (int field = 0; field < modes.Length; field++)
        {
            modes[field].Expand(fit.Surrogates[field], tile);
        }

        double cellArea = frame.Area / mesh.Cells / mesh.Cells;
        integrand.Add(modes, tile, mesh.Offset(patch, tile.I, tile.J), mesh.Stride, cellArea);
        if (tile.IsHalf)
        {
            AlongDiagonal(tile, frame, cellArea / shapes.Length);
        }
    }

    /// <summary>A half tile's two triangles in each cell of its diagonal, by a rule on the fit of its square.</summary>
    [MethodImpl(Simd.Kernel)]
    private void AlongDiagonal(Tile tile, Frame frame, double area)
    {
        PlaceShapes(tile, frame);
        (Surrogate[] surrogates, RulePoint[] rule, int size) = (fit.Surrogates, RuleFor(tile, frame), tile.Size);
        fixed (double* buffer = values.Span)
        {
            var row = new TriangleRow { Rule = rule, Area = area, Pitch = size, PointPitch = surrogates.Length * size };
            for (int quarter = tile.IsUpper ? 2 : 0, end = quarter + 2; quarter < end; quarter++)
            {
                for (int point = 0; point < rule.Length; point++)
                {
                    Point inCell = Quarter.All[quarter].At(rule[point].First, rule[point].Second);
                    Point first = (2.0 / size * (inCell + new Point(size - 1, 0))) - new Point(1, 1);
                    for (int field = 0; field < surrogates.Length; field++)
                    {
                        double* run = buffer + (point * row.PointPitch) + (field * size);
                        surrogates[field].EvaluateOnDiagonal(first, 2.0 / size, size, run);
                    }
                }

                row.Shape = shapes[quarter];
                for (int j = 0; j < size; j++)
                {
                    row.Values = buffer + j;
                    Add(ref row, tile.I + size - 1 - j, tile.J + j, Quarter.All[quarter], 1);
                }
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void ByRows(Tile tile, Frame frame)
    {
        PlaceShapes(tile, frame);
        Surrogate[] surrogates = fit.Surrogates;
        (RulePoint[] rule, Quarter[] quarters) = (RuleFor(tile, frame), Quarter.All);
        int pitch = Math.Max(tile.Size, Vector<double>.Count), perPoint = surrogates.Length * pitch;
        double area = frame.Area / mesh.Cells / mesh.Cells / shapes.Length;
        fixed (double* buffer = values.Span)
        {
            for (int j = 0; j < tile.Size; j++)
            {
                layout.Place(tile, j, rule);
                for (int field = 0; field < surrogates.Length; field++)
                {
                    surrogates[field].Evaluate(layout, tile.CellsTouched(j), buffer + (field * pitch), perPoint);
                }

                var row = new TriangleRow { Rule = rule, Values = buffer, Pitch = pitch, PointPitch = perPoint };
                row.Area = area;
                for (int quarter = 0; quarter < shapes.Length; quarter++, row.Values += rule.Length * perPoint)
                {
                    (int first, int count) = tile.CellsIn(j, quarters[quarter]);
                    row.Shape = shapes[quarter];
                    Add(ref row, tile.I + first, tile.J + j, quarters[quarter], count);
                }
            }
        }
    }

    /// <summary>The quarters of the tile's first cell.</summary>
    [MethodImpl(Simd.Kernel)]
    private void PlaceShapes(Tile tile, Frame frame)
    {
        Point Vertex(Point inCell) => Position(frame, tile.I + inCell.X, tile.J + inCell.Y);
        for (int index = 0; index < shapes.Length; index++)
        {
            Quarter quarter = Quarter.All[index];
            shapes[index] = new Triangle(Vertex(quarter.At(1, 0)), Vertex(quarter.At(0, 1)), Vertex(quarter.At(0, 0)));
        }
    }

    [MethodImpl(Simd.Inline)]
    private void Add(ref TriangleRow row, int i, int j, Quarter quarter, int count)
    {
        (row.Count, row.Stride) = (count, mesh.Stride);
        row.Centre = mesh.Offset(patch, i, j);
        row.First = row.Centre + Quarter.CornerOffset(quarter.First, mesh.Stride);
        row.Second = row.Centre + Quarter.CornerOffset(quarter.Second, mesh.Stride);
        integrand.Add(row);
    }
}
