using DualScm.Numerics;
using DualScm.Sweeps.Input;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Location = NetTopologySuite.Geometries.Location;
using Point = DualScm.Numerics.Point;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>
/// Reads an outline from a table of x, y. A loop ends where a column of loops changes, at a row of NaN, where it
/// returns to its first vertex, or at an empty row if holes follow.
/// </summary>
internal sealed class OutlineTable
{
    /// <summary>Vertices within this share of the outline's size are one, as are those at angles 0 and 2π.</summary>
    private const double Rounding = 1e-13;

    private static readonly string[] LoopHeadings =
        ["loop", "ring", "hole", "contour", "polygon", "part", "loop_id", "ring_id", "hole_id", "vertex_part_ring"];

    private readonly string path;
    private readonly Findings findings = new();
    private readonly List<Vertex> vertices = [];

    /// <summary>The indices of the vertices that certainly start a loop, and of those below an empty row.</summary>
    private readonly HashSet<int> loopStarts = [], afterEmptyRow = [];

    private OutlineTable(string path) => this.path = path;

    public static GeometryFile Read(string path, string text) => new OutlineTable(path).Read(text);

    private GeometryFile Read(string text)
    {
        NumberTable table = NumberTable.Find(path, text, [.. NumberTable.PointHeadings, .. LoopHeadings], findings)
            ?? throw new Place(path).Error(
                $"{(string.IsNullOrWhiteSpace(text) ? "the file is empty" : "its format is not known")}. "
                + ForeignFormats.ThoseRead);
        findings.Try(() => ReadVertices(table));
        if (findings.ErrorCount > 0)
        {
            throw findings.GiveUp();
        }

        List<List<Vertex>> loops = FindLoops();
        if (loops.Find(loop => loop.Count < 3) is { } tooShort)
        {
            throw new Place(path, tooShort[0].Origin.Line).Error(
                $"the loop that starts here has {tooShort.Count} {(tooShort.Count == 1 ? "vertex" : "vertices")}, "
                + "but needs three or more.");
        }

        // The outer loop need not come first.
        List<Vertex> largest = loops.MaxBy(Outline.SizeOf)!;
        if (largest != loops[0] && AreInside(largest, [loops[0]]))
        {
            loops = [largest, .. loops.Where(loop => loop != largest)];
        }

        return Outline.Assemble(loops, findings.Notices);
    }

    private void ReadVertices(NumberTable table)
    {
        (int x, int y) = table.FindPoint() ?? Unnamed(table);
        int loop = table.Find(LoopHeadings);
        int z = table.Find(NumberTable.ZHeadings);
        (string? lastLoop, double? height, bool hasHeights) = (null, null, false);
        foreach (Row row in table.ReadRows(x, y))
        {
            if (IsSeparator(row.Cells[x]) && IsSeparator(row.Cells[y]))
            {
                loopStarts.Add(vertices.Count);
                continue;
            }

            if (loop >= 0 && row.Cells.ElementAtOrDefault(loop) is { Length: > 0 } name && name != lastLoop)
            {
                loopStarts.Add(vertices.Count);
                lastLoop = name;
            }

            if (row.FollowsGap && vertices.Count > 0)
            {
                afterEmptyRow.Add(vertices.Count);
            }

            var point = new Point(table.Number(row, x), table.Number(row, y));
            if (Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) is double size && !Outline.IsCoordinate(size))
            {
                throw Outline.NoCoordinate(new Place(path, row.Line), size);
            }

            vertices.Add(new Vertex(point, new Origin(vertices.Count + 1, row.Line)));
            if (z >= 0 && NumberText.Parse(row.Cells.ElementAtOrDefault(z) ?? "") is double value)
            {
                hasHeights |= value != (height ??= value);
            }
        }

        if (vertices.Count == 0)
        {
            throw table.HeaderPlace.Error("the table has no vertices.");
        }

        if (hasHeights)
        {
            findings.Notice(new Place(path), "its vertices have different z, which is ignored.");
        }
    }

    /// <summary>Without names, x and y are the only two columns, beside one that counts rows or a constant z.</summary>
    private (int X, int Y) Unnamed(NumberTable table)
    {
        int[] columns = table.UnknownColumns;
        if (columns.Length == 2 && table.Columns.All(column => column.Name is null))
        {
            if (table.HasHeader)
            {
                findings.Notice(table.HeaderPlace, $"the columns {table.Headings} are read as x, y.");
            }

            return (columns[0], columns[1]);
        }

        if (!table.HasHeader && columns.Length is 3 or 4)
        {
            List<Row> rows = [.. table.ReadRows(columns)];
            double?[] Values(int column) => [.. rows.Select(row => NumberText.Parse(row.Cells[columns[column]]))];
            bool counts = Values(0) is [0 or 1, ..] first && first.Index().All(row => row.Item == first[0] + row.Index);
            bool isLevel = Values(columns.Length - 1).Distinct().Count() == 1;
            if (columns.Length - (counts ? 1 : 0) - (isLevel ? 1 : 0) is 2 or 1)
            {
                int x = counts && (columns.Length == 4 || !isLevel) ? 1 : 0;
                return (columns[x], columns[x + 1]);
            }
        }

        throw table.HeaderPlace.Error(table.HasHeader
            ? $"an outline needs the columns x, y, but the header has {table.Headings}."
            : $"the table has {columns.Length} columns and no header. Add one that names x and y.");
    }

    private static bool IsSeparator(string cell) => cell.ToUpperInvariant() is "NAN" or "NA";

    private List<List<Vertex>> FindLoops()
    {
        double rounding = Rounding * Outline.SizeOf(vertices);
        List<List<Vertex>> joined = Split(loopStarts, rounding);
        HashSet<int> starts = [.. joined.Select(loop => (int)loop[0].Origin.Tag - 1)];
        int[] gaps = [.. afterEmptyRow.Except(starts).Order()];

        // Empty rows mean nothing in a table that marks its loops in another way, or has one below each row.
        if (gaps.Length == 0 || joined.Count > 1 || gaps.Length == vertices.Count - 1)
        {
            return joined;
        }

        List<List<Vertex>> parted = Split([.. gaps], rounding);
        var place = new Place(path, vertices[gaps[0]].Origin.Line);
        if (parted.TrueForAll(loop => loop.Count >= 3))
        {
            List<Vertex> outer = parted.MaxBy(Outline.SizeOf)!;
            if (AreInside(outer, parted.Where(loop => loop != outer)))
            {
                findings.Notice(place, "an empty row stands above this one, and is read as the start of a new loop.");
                return parted;
            }

            // Neither reading is a polygon, and this one's refusal says more.
            if (!Outline.Ring(joined[0]).IsSimple)
            {
                return parted;
            }
        }

        findings.Notice(place, "an empty row stands above this one, but no hole follows, so the outline goes on.");
        return joined;
    }

    private List<List<Vertex>> Split(HashSet<int> starts, double rounding)
    {
        List<List<Vertex>> loops = [[]];
        bool isClosed = false;
        for (int i = 0; i < vertices.Count; i++)
        {
            List<Vertex> loop = loops[^1];
            bool repeats = i > 0 && (vertices[i].Point - vertices[i - 1].Point).Length <= rounding;
            if (i > 0 && (starts.Contains(i) || (isClosed && !repeats)))
            {
                loops.Add(loop = []);
            }

            isClosed = loop.Count >= 3 && (vertices[i].Point - loop[0].Point).Length <= rounding;
            loop.Add(vertices[i]);
        }

        return loops.ConvertAll(loop => Outline.WithoutRepeats(loop, rounding));
    }

    private static bool AreInside(List<Vertex> outer, IEnumerable<List<Vertex>> others)
    {
        var locator = new IndexedPointInAreaLocator(new Polygon(Outline.Ring(outer)));
        return others.All(loop => loop.TrueForAll(vertex => locator.Locate(vertex.Coordinate) != Location.Exterior));
    }
}
