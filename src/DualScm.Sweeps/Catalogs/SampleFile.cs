using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Catalogs;

/// <summary>Measured boundary values from a table, with the line of each.</summary>
internal sealed record SampleFile(string Path, BoundarySamples Samples, IReadOnlyList<int> Lines)
{
    private const string Needed = "samples need the columns x, y, u or s, u";

    /// <summary>ParaView's column that is 0 where a probe missed the data, and left a meaningless value.</summary>
    private const string Mask = "vtkValidPointMask";

    private static readonly string[] ArcHeadings = ["s", "arc_length", "arclength"];

    private static readonly string[] Headings =
        [.. NumberTable.PointHeadings, .. ArcHeadings, "u", "hole", Mask, "Point_ID", "Points_Magnitude"];

    public static SampleFile Read(Node name, Interpolation interpolation, Findings findings)
    {
        string path = name.AsScalar("the name of a CSV file").ToPath();
        string text = TextFile.Decode(TextFile.ReadBytes(path, TableFile.MaxBytes, name.Place), path).Text;
        NumberTable table = NumberTable.Find(path, text, Headings, findings)
            ?? throw new Place(path, 1).Error($"{Needed}, but the file has no such header, and no rows of numbers.");
        (int[] place, int u) = table.HasHeader ? ByName(table, findings) : ByOrder(table, findings);
        int mask = table.Find(Mask);
        int hole = place.Length == 1 ? table.Find("hole") : -1;

        List<int> lines = [];
        List<double> values = [];
        List<Point>? points = place.Length == 2 ? [] : null;
        List<double>? arcLengths = points is null ? [] : null;
        List<int>? holes = hole >= 0 ? [] : null;
        int masked = 0;
        foreach (Row row in table.ReadRows([.. place, u]))
        {
            if (mask >= 0 && row.Cells.ElementAtOrDefault(mask) == "0")
            {
                masked++;
                continue;
            }

            lines.Add(row.Line);
            points?.Add(new Point(table.Number(row, place[0]), table.Number(row, place[1])));
            arcLengths?.Add(table.Number(row, place[0]));
            values.Add(table.Number(row, u));
            holes?.Add(HoleOf(row.Cells.ElementAtOrDefault(hole) ?? ""));
        }

        if (masked > 0)
        {
            findings.Notice(new Place(path), $"rows with {Mask} = 0 are left out: {masked} of {masked + lines.Count}.");
        }

        var samples = new BoundarySamples(values, points, arcLengths, interpolation) { Holes = holes };
        return new SampleFile(path, samples, lines);
    }

    // Where the domain has no holes the column may mean anything, so only a domain can refuse it.
    private static int HoleOf(string cell) => NumberText.Parse(cell) is double k && double.IsInteger(k) ? (int)k : -1;

    /// <summary>The columns x and y, or s, and the column of values.</summary>
    private static (int[] Place, int U) ByName(NumberTable table, Findings findings)
    {
        int[] place = table.FindPoint() is (int x, int y) ? [x, y] : [table.Find(ArcHeadings)];
        int u = table.Find("u");

        // COMSOL and ParaView name the column after the exported quantity.
        bool isExport = table.CommentMark == "%" || table.Find("points_0") >= 0;
        if (u < 0 && isExport && table.UnknownColumns is [int only])
        {
            u = only;
            findings.Notice(table.HeaderPlace, $"the column {Scalar.Quote(table.Columns[u].Text)} is read as u.");
        }

        return u >= 0 && place[0] >= 0
            ? (place, u)
            : throw table.HeaderPlace.Error($"{Needed}, but the header has {table.Headings}.");
    }

    private static (int[] Place, int U) ByOrder(NumberTable table, Findings findings)
    {
        int[] columns = table.UnknownColumns;
        var file = new Place(table.HeaderPlace.File);
        if (columns.Length is not (2 or 3))
        {
            throw file.Error($"{Needed}, but the table has {columns.Length} without names. Add a header.");
        }

        findings.Notice(file, $"the columns have no names, and are read as {(columns.Length == 2 ? "s" : "x, y")}, u.");
        return (columns[..^1], columns[^1]);
    }
}
