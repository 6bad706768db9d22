using System.Globalization;
using System.Text;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Input;

/// <summary>Samples as other programs export them are the numbers of the plain table.</summary>
public class ExportedSampleTests
{
    private const string Toml = "omega = 270\nlevel = 2\ndatum = 'm'\ndata.m.samples = 't.csv'";

    /// <summary>Round the L, with values that have no, one or two marks between thousands.</summary>
    private static readonly (double X, double Y, double U)[] Samples =
    [
        (0, 0, 0.5), (1, 0, 1124.88), (1, 1, -2.25), (0, 1, 1234), (-1, 1, 1234567),
        (-1, 0, 1.125), (-1, -1, -12345.5), (0, -1, 7),
    ];

    [Theory]
    [InlineData("% Model:  a.mph\n% Description:  Dependent variable u\n% x      y      u (1)", "{0} {1} {2}")]
    [InlineData("% Model,a.mph\n% Date,\"May 2 2025, 09:30\"\n% Length unit,m\n% X,Y,u (K) @ t=1", "{0},{1},{2}")]
    [InlineData("% x       y       u (W/(m*K)) @ t=1, k=2      d(u,x) (K/m)", "{0}   {1}   {2}   0")]
    [InlineData("u,vtkValidPointMask,arc_length,Points:0,Points:1,Points:2", "{2},1,0,{0},{1},0")]
    [InlineData("Point ID,Points_0,Points_1,Points_2,Points_Magnitude,u", "9,{0},{1},0,1,{2}")]
    [InlineData("x [m]   y [m]   u [deg C]", "{0} {1} {2}")]
    [InlineData("x / mm\ty / mm\tu", "{0}\t{1}\t{2}")]
    [InlineData("   x   y   u", "   {0:0.000000000\\D+00}   {1:0.000000000\\d+00}   {2:0.000000000\\D+00}")]
    [InlineData("   8\n x y u", "{0,6:F3}{1,6:F3} {2:0.000000000}+000")]
    [InlineData("! x y u", " {0:F6} , {1:F6} , {2:F6}")]
    [InlineData("# x,y,u", "{0:E18} {1:E18} {2:E18}")]
    [InlineData("# columns: x y u", "{0},{1},{2}")]
    [InlineData("x y u a b c d", "{0} {1} {2} 1 2 3 4")]
    [InlineData("x,y,u\n-,-,-", "{0}.０,{1},{2}")]
    [InlineData("x,y,u\nm,m,K", "{0},{1},{2}")]
    [InlineData("x;y;u;note\n[m];[m];[-];", "{0};{1};{2};a")]
    [InlineData("x y u\n(m) (m) 1", "{0} {1} {2}\n% a remark")]
    [InlineData("x,y,u", "{0},{1},\"{2:#,0.###}\"")]
    [InlineData("x\ty\tu", "{0}\t{1}\t{2:#,0.###}")]
    [InlineData("| x | y | u |\n|:--|:--|--:|", "| {0} | {1} | {2} |")]
    public void An_export_with_a_header_gives_its_numbers(string header, string row) =>
        Assert.Empty(AssertRead(Table(header, row)).Notices);

    [Theory]
    [InlineData("", "{0:E18} {1:E18} {2:E18}", "read as x, y, u")]
    [InlineData("# Probe 7", "{0},{1},{2}", "read as x, y, u")]
    [InlineData("Var1,Var2,Var3", "{0},{1},{2}", "read as x, y, u")]
    [InlineData("0,1,2", "{0:F1},{1:F1},{2:F3}", "read as x, y, u")]
    [InlineData("", "({0}, {1}, {2}),", "read as x, y, u")]
    [InlineData("% x   y   T (K)", "{0} {1} {2}", "the column 'T (K)' is read as u")]
    [InlineData("\"Points:0\",\"Points:1\",\"Points:2\",\"phi\"", "{0},{1},0,{2}", "the column 'phi' is read as u")]
    [InlineData("u,vtkValidPointMask,Points:0,Points:1\nnan,0,5,5", "{2},1,{0},{1}", "left out: 1 of 9")]
    public void What_an_export_leaves_open_is_noticed(string header, string row, string notice) =>
        Assert.Contains(notice, Assert.Single(AssertRead(Table(header, row)).Notices));

    [Theory]
    [InlineData(".", ",")]
    [InlineData("\u202F", ",")]
    [InlineData(" ", ",")]
    [InlineData("’", ".")]
    public void Thousands_may_be_grouped_as_any_locale_does(string group, string point)
    {
        var locale = new NumberFormatInfo { NumberGroupSeparator = group, NumberDecimalSeparator = point };

        AssertRead(TableIn(locale, "x;y;u", "{0};{1};{2:#,0.###}"));
    }

    [Theory]
    [InlineData("gbk", "温度测量点 一")]
    [InlineData("shift_jis", "測定点の表、ソフト")]
    [InlineData("windows-1251", "Датчик")]
    public void Text_that_is_not_used_may_be_in_any_code_page(string codePage, string note)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        string table = Table($"# {note}\n{note},x,y,u", note + ",{0},{1},{2}");

        Assert.Empty(AssertRead(encoding.GetBytes($"# {note}\n{Toml} # {note}"), encoding.GetBytes(table)).Notices);
    }

    [Fact]
    public void A_Markdown_fence_makes_no_difference() => AssertRead(
        Encoding.UTF8.GetBytes($"```toml\n{Toml}\n```\n"),
        Encoding.UTF8.GetBytes($"```csv\n{Table("x,y,u", "{0},{1},{2}")}\n```"));

    [Fact]
    public void Two_columns_without_names_are_arc_lengths_and_values()
    {
        SweepPlan plan = Load(Toml, string.Concat(Enumerable.Range(0, 9).Select(s => $"{s} {s * s}\n")));

        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7, 8], plan.Data["m"].Samples!.ArcLengths);
        Assert.Equal(64, plan.Data["m"].Samples!.Values[8]);
    }

    [Fact]
    public void Arc_lengths_name_their_loop_on_a_domain_with_a_hole()
    {
        const string Plate = "domain = 'p'\nlevel = 2\ndatum = 'm'\ndata.m.samples = 't.csv'\n[domains.p]\n"
            + "vertices = [[0, 0], [12, 0], [0, 9]]\nholes = [[[1, 1], [1, 4], [5, 1]]]";
        const string Rows = "hole,s,u\n0,0,0\n0,12,0\n0,27,0\n1,0,1\n1,3,1\n1,8,1\n";

        Assert.Equal([0, 0, 0, 1, 1, 1], Load(Plate, Rows).Data["m"].Samples!.Holes);
        AssertRefused(Plate, "t.csv:8: samples", "s = 13 lies off hole 1, whose length is 12", Rows + "1,13,1");
    }

    [Fact]
    public void A_row_of_units_applies_to_a_table_of_cases() =>
        Assert.Equal([270], Angles(Load("level = 2\ncases = 't.csv'", "omega,mu\nrad,-\n4.71238898038469,0.5")));

    [Theory]
    [InlineData("% x y T (K) p (Pa)\n0 0 1 2", "t.csv:1", "x, y, u or s, u, but the header has 'x, y, T (K), p (Pa)'")]
    [InlineData("% x  y  u (1) @ t=0  u (1) @ t=1\n0 0 1 2", "t.csv:1: u (1) @ t=1", "two columns")]
    [InlineData("0 0 0 1\n1 0 0 2", "t.csv", "has 4 without names")]
    [InlineData("a,b,c\n0,0,1", "t.csv:1", "x, y, u or s, u")]
    [InlineData("s,u\n1,high\n2,1", "t.csv:2: u", "not a finite number")]
    [InlineData("s,u\nNaN,NaN\n2,1", "t.csv:2: s", "not a finite number")]
    [InlineData("s u\n0 1\n4 ********", "t.csv:3: u", "not a finite number")]
    [InlineData("s;u\n0;1,124.88\n4;1.124,88\n6;1,234", "t.csv:4: u", "ambiguous")]
    [InlineData("s;u\n0;1,124.88\n4;0,5\n6;1,234", "t.csv:4: u", "ambiguous")]
    public void An_export_that_cannot_be_settled_is_refused(string table, string place, string words)
    {
        string error = ErrorsOf(Toml, table)[0];

        Assert.StartsWith(place + ": ", error);
        Assert.Contains(words, error);
    }

    private static string Table(string header, string row) => TableIn(CultureInfo.InvariantCulture, header, row);

    private static string TableIn(IFormatProvider locale, string header, string row) =>
        string.Join('\n', Samples.Select(at => string.Format(locale, row, at.X, at.Y, at.U)).Prepend(header));

    private static SweepPlan AssertRead(string table) =>
        AssertRead(Encoding.UTF8.GetBytes(Toml), Encoding.UTF8.GetBytes(table));

    private static SweepPlan AssertRead(byte[] toml, byte[] table)
    {
        SweepPlan plan = Load(toml, table);

        Assert.Equal(Samples.Select(sample => new Point(sample.X, sample.Y)), plan.Data["m"].Samples!.Points);
        Assert.Equal(Samples.Select(sample => sample.U), plan.Data["m"].Samples!.Values);
        return plan;
    }
}
