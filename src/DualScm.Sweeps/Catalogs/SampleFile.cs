using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Catalogs;

/// <summary>Measured boundary values from a table, with the line of each.</summary>
internal sealed record SampleFile(string Path, BoundarySamples Samples, IReadOnlyList<int> Lines)
{
    private static readonly string[] Headings = ["x", "y", "s", "u"];

    public static SampleFile Read(Node name, Interpolation interpolation, Findings findings)
    {
        var table = TableFile.Open(name, Headings, findings);
        List<string?> names = [.. table.Columns.Select(column => column.Name)];
        (int x, int y, int s, int u) = (names.IndexOf("x"), names.IndexOf("y"), names.IndexOf("s"), names.IndexOf("u"));
        bool hasPoints = x >= 0 && y >= 0;
        if (u < 0 || (!hasPoints && s < 0))
        {
            string found = Scalar.Quote(string.Join(", ", table.Columns.Select(column => column.Text)));
            throw table.HeaderPlace.Error($"samples need the columns x, y, u or s, u, but the header has {found}.");
        }

        double Number(Row row, int column)
        {
            string cell = row.Cells[column];
            double? number = Scalar.ParseNumber(cell);
            if (number is null)
            {
                findings.Error(
                    table.PlaceOf(table.Columns[column], row.Line),
                    cell.Length == 0 ? "the cell is empty." : $"{Scalar.Quote(cell)} is not a finite number.");
            }

            return number ?? 0;
        }

        List<int> lines = [];
        List<double> values = [];
        List<Point>? points = hasPoints ? [] : null;
        List<double>? arcLengths = hasPoints ? null : [];
        foreach (Row row in table.ReadRows())
        {
            lines.Add(row.Line);
            points?.Add(new Point(Number(row, x), Number(row, y)));
            arcLengths?.Add(Number(row, s));
            values.Add(Number(row, u));
        }

        return new SampleFile(
            table.HeaderPlace.File!, new BoundarySamples(values, points, arcLengths, interpolation), lines);
    }
}
