using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Integrates over a strip, tile by tile. Where every field has a <see cref="Surrogate"/> on a tile, a fixed rule runs
/// on rows of its cells. Any other tile is split, down to single cells, whose triangles each get a rule of their own.
/// </summary>
internal sealed unsafe class TileIntegrator(FieldSet set, Mesh mesh, CancellationToken cancellation)
{
    private const int LargestTile = Mesh.RowsPerStrip;

    /// <summary>
    /// A field that may have features anywhere is sampled on pieces no larger than the cells of this level, so that the
    /// points are at most 0.02 apart.
    /// </summary>
    private const int ScanLevel = 3;

    private readonly PointBatch batch = new(set.Domain);
    private readonly double[] fitted = new double[set.Fields.Length * PointBatch.Capacity];
    private readonly double[] weights = new double[PointBatch.Capacity];
    private readonly Surrogate[] surrogates = Array.ConvertAll(set.Fields, _ => new Surrogate());
    private readonly double[] values = new double[RowLayout.Capacity * set.Fields.Length * LargestTile];
    private readonly RowLayout layout = new();
    private readonly TriangleSampler sampler = new(set, cancellation);
    private readonly int largestTile = set.IsAnalytic
        ? LargestTile
        : (int)Math.Min(LargestTile, 1.1 * set.Domain.Placement.Scale / (1 << ScanLevel) / set.Domain.LongestEdge(mesh.Level));
    private readonly double largestPiece = set.IsAnalytic ? double.PositiveInfinity : 1.1 / (1 << ScanLevel);
    private IIntegrand integrand = null!;
    private int patch;

    public void Integrate(Strip strip, IIntegrand target)
    {
        (patch, integrand) = (strip.Patch, target);
        int size = Math.Min(LargestTile, mesh.Cells), diagonal = mesh.Cells - size - strip.FirstRow;
        bool hasUpper = mesh.Coarse.Patches[patch].Upper is not null;
        for (int i = 0; i < mesh.Cells; i += size)
        {
            if (i <= diagonal)
            {
                Integrate(new Tile(i, strip.FirstRow, size, false, i == diagonal));
            }

            if (i >= diagonal && hasUpper)
            {
                Integrate(new Tile(i, strip.FirstRow, size, true, i == diagonal));
            }
        }
    }

    private void Integrate(Tile tile)
    {
        cancellation.ThrowIfCancellationRequested();
        Patch geometry = mesh.Coarse.Patches[patch];
        Frame frame = tile.IsUpper ? geometry.Upper! : geometry.Lower;
        if (tile.Size <= largestTile && IsClearOfSingularPoints(tile, frame) && TryFit(tile, frame))
        {
            ByRows(tile, frame);
            if (integrand.TakesPoints)
            {
                AddFittedPoints(tile, frame);
            }
        }
        else if (tile.Size == 1)
        {
            ByTriangles(tile, frame);
        }
        else
        {
            Array.ForEach(tile.Split(), Integrate);
        }
    }

    /// <summary>The points of the last fit are a rule of degree 21.</summary>
    private void AddFittedPoints(Tile tile, Frame frame)
    {
        for (int up = 0; up < Panel.Points; up++)
        {
            double area = tile.Across(Panel.Nodes[up] * tile.Size).Width * tile.Size * frame.Area;
            for (int across = 0; across < Panel.Points; across++)
            {
                weights[(up * Panel.Points) + across] =
                    area / mesh.Cells / mesh.Cells * Panel.Weights[up] * Panel.Weights[across];
            }
        }

        integrand.Add(batch, weights, fitted);
    }

    private void AddSampledPoints(SampleList samples, double area)
    {
        int fields = set.Fields.Length;
        for (int first = 0; first < samples.Count; first += batch.Count)
        {
            batch.Clear(samples.Places[first].Anchor);
            int end = Math.Min(samples.Count, first + PointBatch.Capacity);
            for (int k = first; k < end && samples.Places[k].Anchor == batch.Anchor; k++)
            {
                batch.Add(samples.Places[k].Offset);
                weights[k - first] = area * samples.Points[k].Weight;
                for (int field = 0; field < fields; field++)
                {
                    fitted[(field * PointBatch.Capacity) + k - first] = samples.Values[(k * fields) + field];
                }
            }

            integrand.Add(batch, weights, fitted);
        }
    }

    private Point Position(Frame frame, double i, double j) => frame.At(i / mesh.Cells, j / mesh.Cells);

    /// <summary>Within twice its radius of a singular point a fit is not worth trying, nor to be trusted.</summary>
    private bool IsClearOfSingularPoints(Tile tile, Frame frame)
    {
        Point centre = Position(frame, tile.I + (tile.Size / 2.0), tile.J + (tile.Size / 2.0));
        double diameter = Math.Max((frame.AlongS + frame.AlongT).Length, (frame.AlongS - frame.AlongT).Length)
            * tile.Size / mesh.Cells;
        return set.SingularPointsNear(centre, diameter).Length == 0;
    }

    [MethodImpl(Simd.Kernel)]
    private bool TryFit(Tile tile, Frame frame)
    {
        batch.Clear();
        foreach (double up in Panel.Nodes)
        {
            (double start, double width) = tile.Across(up * tile.Size);
            Point from = Position(frame, tile.I + start, tile.J + (up * tile.Size));
            Point along = width / mesh.Cells * frame.AlongS;
            foreach (double across in Panel.Nodes)
            {
                batch.Add(from + (across * along));
            }
        }

        for (int field = 0; field < surrogates.Length; field++)
        {
            Span<double> own = fitted.AsSpan(field * PointBatch.Capacity, PointBatch.Capacity);
            set.Fields[field].Field.Evaluate(batch, own);
            if (!surrogates[field].TryFit(own, set.TypicalSizes[field]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A field that has a surrogate on m cells varies over more than m cells. The error y − y_h is then quadratic on a
    /// triangle but for a part of order 1/m, and the larger m, the lower the degree that its square needs.
    /// </summary>
    private RulePoint[] RuleFor(Tile tile) => tile.Size switch
    {
        <= 2 => TriangleRule.Degree8,
        >= 8 when mesh.Level >= 7 => TriangleRule.Degree4,
        _ => TriangleRule.Degree6,
    };

    [MethodImpl(Simd.Kernel)]
    private void ByRows(Tile tile, Frame frame)
    {
        RulePoint[] rule = RuleFor(tile);
        int pitch = Math.Max(tile.Size, Vector<double>.Count), perPoint = surrogates.Length * pitch;
        Triangle[] shapes = ShapesOf(tile, frame);
        fixed (double* buffer = values)
        {
            for (int j = 0; j < tile.Size; j++)
            {
                layout.Place(tile, j, rule);
                for (int field = 0; field < surrogates.Length; field++)
                {
                    surrogates[field].Evaluate(layout, tile.CellsTouched(j), buffer + (field * pitch), perPoint);
                }

                var row = new TriangleRow { Rule = rule, Values = buffer, Pitch = pitch, PointPitch = perPoint };
                for (int quarter = 0; quarter < shapes.Length; quarter++, row.Values += rule.Length * perPoint)
                {
                    (int first, int count) = tile.CellsIn(j, Quarter.All[quarter]);
                    row.Shape = shapes[quarter];
                    Add(ref row, tile.I + first, tile.J + j, Quarter.All[quarter], count);
                }
            }
        }
    }

    private void ByTriangles(Tile cell, Frame frame)
    {
        Triangle[] shapes = ShapesOf(cell, frame);
        for (int index = 0; index < shapes.Length; index++)
        {
            (Quarter quarter, Triangle triangle) = (Quarter.All[index], shapes[index]);
            if (cell.CellsIn(0, quarter).Count == 1)
            {
                SampleList samples = sampler.Sample(triangle, largestPiece);
                fixed (double* sampled = samples.Values)
                {
                    var row = new TriangleRow { Shape = triangle, Rule = samples.Points, Values = sampled, Pitch = 1 };
                    row.PointPitch = set.Fields.Length;
                    Add(ref row, cell.I, cell.J, quarter, 1);
                }

                if (integrand.TakesPoints)
                {
                    AddSampledPoints(samples, triangle.Area);
                }
            }
        }
    }

    /// <summary>The quarters of the tile's first cell.</summary>
    private Triangle[] ShapesOf(Tile tile, Frame frame)
    {
        Point Vertex(Point inCell) => Position(frame, tile.I + inCell.X, tile.J + inCell.Y);
        return Array.ConvertAll(
            Quarter.All,
            quarter => new Triangle(Vertex(quarter.At(1, 0)), Vertex(quarter.At(0, 1)), Vertex(quarter.At(0, 0))));
    }

    [MethodImpl(Simd.Inline)]
    private void Add(ref TriangleRow row, int i, int j, Quarter quarter, int count)
    {
        row.Count = count;
        row.Centre = mesh.Offset(patch, i, j);
        row.First = row.Centre + Quarter.CornerOffset(quarter.First, mesh.Stride);
        row.Second = row.Centre + Quarter.CornerOffset(quarter.Second, mesh.Stride);
        integrand.Add(row);
    }
}
