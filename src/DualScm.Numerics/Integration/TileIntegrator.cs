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
internal sealed unsafe class TileIntegrator(
    IIntegrand integrand, FieldSet set, Mesh mesh, CancellationToken cancellation)
{
    private const int LargestTile = Mesh.RowsPerStrip;

    /// <summary>
    /// A field that may have features anywhere is sampled on pieces no larger than the cells of this level, so that the
    /// points are at most 0.02 apart.
    /// </summary>
    private const int ScanLevel = 3;

    private readonly PointBatch batch = new(set.Sector);
    private readonly double[] fitted = new double[PointBatch.Capacity];
    private readonly Surrogate[] surrogates = Array.ConvertAll(set.Fields, _ => new Surrogate());
    private readonly double[] values = new double[RowLayout.Capacity * set.Fields.Length * LargestTile];
    private readonly RowLayout layout = new();
    private readonly TriangleSampler sampler = new(set, cancellation);
    private readonly int largestTile = set.IsAnalytic ? LargestTile : mesh.Cells >> ScanLevel;
    private readonly double largestPiece = set.IsAnalytic ? double.PositiveInfinity : 1.1 / (1 << ScanLevel);
    private int patch;

    public Sums Integrate(Strip strip)
    {
        patch = strip.Patch;
        int size = Math.Min(LargestTile, mesh.Cells), diagonal = mesh.Cells - size - strip.FirstRow;
        bool hasUpper = mesh.Coarse.Patches[patch].Upper is not null;
        Sums sums = default;
        for (int i = 0; i < mesh.Cells; i += size)
        {
            sums += i <= diagonal ? Integrate(new Tile(i, strip.FirstRow, size, false, i == diagonal)) : default;
            sums += i >= diagonal && hasUpper
                ? Integrate(new Tile(i, strip.FirstRow, size, true, i == diagonal))
                : default;
        }

        return sums;
    }

    private Sums Integrate(Tile tile)
    {
        cancellation.ThrowIfCancellationRequested();
        Patch geometry = mesh.Coarse.Patches[patch];
        Frame frame = tile.IsUpper ? geometry.Upper! : geometry.Lower;
        if (tile.Size <= largestTile && IsClearOfSingularPoints(tile, frame) && TryFit(tile, frame))
        {
            return ByRows(tile, frame);
        }

        if (tile.Size == 1)
        {
            return ByTriangles(tile, frame);
        }

        Sums sums = default;
        foreach (Tile part in tile.Split())
        {
            sums += Integrate(part);
        }

        return sums;
    }

    private Point Position(Frame frame, double i, double j) => frame.At(i / mesh.Cells, j / mesh.Cells);

    /// <summary>Within twice its radius of a singular point a fit is not worth trying, nor to be trusted.</summary>
    private bool IsClearOfSingularPoints(Tile tile, Frame frame)
    {
        Point centre = Position(frame, tile.I + (tile.Size / 2.0), tile.J + (tile.Size / 2.0));
        double diameter = Math.Max((frame.AlongS + frame.AlongT).Length, (frame.AlongS - frame.AlongT).Length)
            * tile.Size / mesh.Cells;
        return Array.TrueForAll(set.SingularPoints, point => (point - centre).Length > diameter);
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
            set.Fields[field].Field.Evaluate(batch, fitted);
            if (!surrogates[field].TryFit(fitted, set.TypicalSizes[field]))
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
    private Sums ByRows(Tile tile, Frame frame)
    {
        RulePoint[] rule = RuleFor(tile);
        int pitch = Math.Max(tile.Size, Vector<double>.Count), perPoint = surrogates.Length * pitch;
        Triangle[] shapes = ShapesOf(tile, frame);
        Sums sums = default;
        fixed (double* buffer = values)
        {
            for (int j = 0; j < tile.Size; j++)
            {
                layout.Place(tile, j, rule);
                for (int field = 0; field < surrogates.Length; field++)
                {
                    surrogates[field].Evaluate(layout, tile.CellsTouched(j), buffer + (field * pitch), perPoint);
                }

                var row = new TriangleRow { Rule = rule, Values = buffer, Pitch = pitch };
                for (int quarter = 0; quarter < shapes.Length; quarter++, row.Values += rule.Length * perPoint)
                {
                    (int first, int count) = tile.CellsIn(j, Quarter.All[quarter]);
                    row.Shape = shapes[quarter];
                    sums += Add(ref row, tile.I + first, tile.J + j, Quarter.All[quarter], count);
                }
            }
        }

        return sums;
    }

    private Sums ByTriangles(Tile cell, Frame frame)
    {
        Sums sums = default;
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
                    sums += Add(ref row, cell.I, cell.J, quarter, 1);
                }
            }
        }

        return sums;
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
    private Sums Add(ref TriangleRow row, int i, int j, Quarter quarter, int count)
    {
        row.Count = count;
        row.Centre = mesh.Offset(patch, i, j);
        row.First = row.Centre + Quarter.CornerOffset(quarter.First, mesh.Stride);
        row.Second = row.Centre + Quarter.CornerOffset(quarter.Second, mesh.Stride);
        return integrand.Add(row);
    }
}
