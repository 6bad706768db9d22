using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Catalogs;

/// <summary>The vertices and holes of a [domains.NAME] table, whose coordinates may be formulas in the angle.</summary>
internal sealed class TomlOutline
{
    private static readonly Vocabulary Vocabulary = new("omega", "omega_deg");

    /// <summary>The outer boundary, then the holes. Each vertex has two coordinates.</summary>
    private readonly List<Coordinate[][]> loops = [];

    public TomlOutline(Node vertices, Node? holes)
    {
        loops.Add(ReadLoop(vertices));

        // A single hole may go without the outer brackets.
        foreach (Node hole in holes?.Items is [{ Items: [Scalar, ..] }, ..] ? [holes] : holes?.Items ?? [])
        {
            loops.Add(ReadLoop(hole));
        }
    }

    public bool UsesOmega => loops.Exists(loop => loop.Any(vertex => vertex.Any(each => each.Formula is not null)));

    /// <summary>The outline at an angle, which only a family looks at.</summary>
    /// <exception cref="ShapeException">A formula has no value at this angle.</exception>
    public (Shape Shape, ShapeNames Names) At(double degrees)
    {
        List<Point> nodes = [];
        List<string> names = [];
        List<int[]> indices = [];
        foreach ((int hole, Coordinate[][] loop) in loops.Index())
        {
            Point[] points = [.. loop.Select(vertex => new Point(vertex[0].At(degrees), vertex[1].At(degrees)))];

            // Many programs repeat the first vertex at the end.
            int count = points.Length - (points[0] == points[^1] ? 1 : 0);
            indices.Add([.. Enumerable.Range(nodes.Count, count)]);
            nodes.AddRange(points[..count]);
            string owner = hole > 0 ? $" of hole {hole}" : "";
            names.AddRange(Enumerable.Range(1, count).Select(k => $"vertex {k}{owner}"));
        }

        return (new Shape([.. nodes], [.. indices], [], []), ShapeNames.Counted with { Node = node => names[node] });
    }

    private static Coordinate[][] ReadLoop(Node loop)
    {
        Coordinate[][] vertices =
        [
            .. loop.Items.Select(vertex => vertex.Items is [Scalar x, Scalar y]
                ? new[] { ReadCoordinate(x), ReadCoordinate(y) }
                : throw Misshapen.Error(vertex, "vertices with two coordinates each, as in [[0, 0], [1, 0], [0, 1]]")),
        ];
        return vertices.Length >= 3
            ? vertices
            : throw loop.Place.Error($"a polygon has at least 3 vertices, but this has {vertices.Length}.");
    }

    private static Coordinate ReadCoordinate(Scalar written) =>
        Scalar.ParseNumber(written.Text) is null && written.ToFormula(Vocabulary) is { IsConstant: false } formula
            ? new Coordinate(written, 0, formula)
            : new Coordinate(written, Canonical.Number(written), null);

    private sealed record Coordinate(Scalar Written, double Constant, Formula? Formula)
    {
        public double At(double degrees)
        {
            double value = Formula?.Evaluate([degrees / 180 * Math.PI, degrees]) ?? Constant;
            return double.IsFinite(value)
                ? value + 0.0
                : throw new ShapeException($"{Written.Quoted} is not a finite number.");
        }
    }
}
