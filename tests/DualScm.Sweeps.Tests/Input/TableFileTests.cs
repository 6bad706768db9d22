using System.Globalization;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Tests.Input;

public class TableFileTests
{
    private static readonly string[] Headings = ["x", "y", "u"];

    [Fact]
    public void A_random_table_in_a_random_form_gives_its_numbers_and_their_lines()
    {
        var random = new Random(8);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        for (int trial = 0; trial < 1000; trial++)
        {
            string delimiter = Any(",", ", ", ";", " ; ", "\t", "|", "   ");
            string quote = Any("", "", "\"");
            string point = delimiter[0] == ',' && quote == "" ? "." : Any(".", ",");
            (string minus, string format) = (Any("-", "−"), Any("R", "E16"));
            string Cell(double value) =>
                value.ToString(format, CultureInfo.InvariantCulture).Replace(".", point).Replace("-", minus);
            string Line(IEnumerable<string> cells) =>
                string.Join(delimiter, cells.Select(cell => quote + cell + quote));

            List<string> lines = [.. Any<string[]>([], ["Probe 7, run 2; u in volts", ""], ["# x and y"], ["2025"])];
            lines.Add(Line(Headings.Select(name => Any(name, name.ToUpperInvariant(), name + "[m]"))));
            List<(int, double, double, double)> expected = [];
            for (int i = random.Next(1, 12); i > 0; i--)
            {
                lines.AddRange(Any<string[]>([], [], [""], [delimiter + delimiter], ["# a remark"]));
                double[] row =
                    [.. Headings.Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-8, 8)))];
                lines.Add(Line(row.Select(Cell)));
                expected.Add((lines.Count, row[0], row[1], row[2]));
            }

            var findings = new Findings();
            string text = string.Join('\n', lines) + Any("", "\n", "\n\n");
            var table = new TableFile("t.csv", text, Headings, findings);
            static double Number(string cell) => Scalar.ParseNumber(cell) ?? double.NaN;

            Assert.Equal(Headings, table.Columns.Select(column => column.Name));
            Assert.Equal(
                expected,
                [.. table.ReadRows().Select(
                    row => (row.Line, Number(row.Cells[0]), Number(row.Cells[1]), Number(row.Cells[2])))]);
            Assert.Equal(0, findings.ErrorCount);
        }
    }

    [Fact]
    public void A_damaged_sweep_or_table_is_planned_or_refused_but_never_crashes()
    {
        const string Toml =
            "omega = [270, '7*pi/4']\nlevel = { from = 2, to = 4 }\ncases = 't.csv'\nexclude = ['mu > 0.6']\n"
            + "[[case]]\nR = 0.2\n[data.a]\nu = \"x\"\nsingular_points = [[1, 0.5]]\n";
        const string Table = "Title\nmu,datum,note\n0.5,power(-0.3),\"a, b\"\n0.25,step,\n";
        const string Marks = "[]{}=,.;\"'#\n\t \\-(0ω“";
        var random = new Random(9);
        string Damage(string text)
        {
            int at = random.Next(text.Length - 3);
            return text.Remove(at, random.Next(3)).Insert(at, random.GetString(Marks, random.Next(3)));
        }

        for (int trial = 0; trial < 1000; trial++)
        {
            (string toml, string table) =
                trial % 3 == 0 ? (Toml, Damage(Damage(Table))) : (Damage(Damage(Toml)), Table);
            Exception? fault = Record.Exception(() => Load(toml, table));

            Assert.True(fault is null or BadInputException { Errors.Count: > 0 }, $"{toml}\n{table}\n{fault}");
        }
    }
}
