using System.Text;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Input;

/// <summary>Files as people save them give the clean file's plan, or a message.</summary>
public class SavedFormTests
{
    private const string CleanToml = "omega = [270, 355.5]\nlevel = 2\nmu = 0.001\ndatum = 'power(-0.25)'\n";
    private const string WithCases = "level = 2\ncases = 't.csv'\n";
    private const string CleanCases = "omega,mu,datum\n270,0.001,power(-0.25)\n355.5,0.001,power(-0.25)\n";

    private static readonly IReadOnlyList<Configuration> Expected = Load(CleanToml).Configurations;

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void Encodings_and_line_ends_make_no_difference(string name, bool mark, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] Save(string text) =>
            [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))];

        Assert.Equal(Expected, Load(Save(CleanToml.Replace("270", "'270°'").Replace("mu", "µ")), []).Configurations);
        Assert.Equal(Expected, Load(Save(WithCases), Save(CleanCases.Replace("270", "270°"))).Configurations);
    }

    [Fact]
    public void A_guessed_code_page_is_noticed_where_it_matters()
    {
        SweepPlan plan = Load(Encoding.Latin1.GetBytes(CleanToml + "name = 'Größe'"), []);

        Assert.Equal("Größe", plan.Name);
        Assert.Contains("Windows-1252", Assert.Single(plan.Notices));
    }

    [Fact]
    public void A_file_in_two_encodings_is_refused()
    {
        byte[] mixed = [.. "name = 'Größe'\n"u8, .. Encoding.Latin1.GetBytes("omega = '270°'\nlevel = 2")];

        Assert.StartsWith(
            "s.toml:2: this line is not UTF-8", Assert.Throws<BadInputException>(() => Load(mixed, [])).Message);
    }

    [Theory]
    [InlineData("OMEGA = [270, 355.5]\nLevel = 2\nMu = 0.001\nr = 0.1\nDatum = 'Power(-0.25)'\nQuadrature = 'GRADED'")]
    [InlineData("\tomega=[ ' 270 ' ,355.5, ]  \n\n\nlevel = '2'\nmu = \"1e-3\"\ndatum = ' power ( - 0.25 ) '")]
    [InlineData("ω = ['3π/2', 355.5] # Bob’s “angles”\nlevel\u00A0= 2\nμ = 1e−3\ndatum = “power(−0.25)”")]
    [InlineData("\"ω\" = [270, 355.5]\nh = 2_5e-2\n'μ' = 0.001\ndatum = ‘power(–1/4)’")]
    public void A_sweep_file_may_be_typed_in_many_ways(string toml) =>
        Assert.Equal(Expected, Load(toml).Configurations);

    [Theory]
    [InlineData("Omega ; MU ; Datum\n270 ; 0,001 ; power(-0,25)\n355,5 ; 1,0E-3 ; power(-0.25)")]
    [InlineData("ω\tμ\tdatum\n3π/2\t1e−3\tpower(−0.25)\n355,5°\t0,001\tpower(-1/4)\n")]
    [InlineData("sep=;\nomega;mu;datum;;\n270;0.001;power(-0.25);;\n;;;;\n355.5;0.001;power(-0.25);;\n")]
    [InlineData("For omega, in May,,\n\n,,\nomega,mu,datum\n\n270,0.001,power(-0.25)\n \n355.5,0.001,power(-0.25)\n\n")]
    [InlineData("\"omega\", \"mu\", \"datum\"\n\"270\", \"1e-3\", \"power(-0.25)\"\n"
        + "\"355,5\", \"0,001\", \"power(-0.25)\"")]
    [InlineData("# omega mu datum\n270   0.001  power(-0.25)\n# 300 1 step\n355.5 0.001  power(-0.25)")]
    [InlineData(",omega [deg],mu,datum,Comment\n0,270,0.001,power(-0.25),\"two\nlines\"\n"
        + "1,355.5,0.001,power(-0.25),5\" wide")]
    [InlineData("omega (rad)|mu|datum\n4.71238898038469|0.001|power(-0.25)\n355.5 deg|0.001|power(-0.25)")]
    public void A_table_of_cases_may_be_saved_in_many_ways(string table) =>
        Assert.Equal(Expected, Load(WithCases, table).Configurations);

    [Theory]
    [InlineData("270,0.5\n300,0.5", "t.csv:1", "no header")]
    [InlineData("", "t.csv:1", "no header")]
    [InlineData("title\nomega,mu\n", "t.csv:2", "no rows")]
    [InlineData("omega,mu\n270,0.5\n270,0,5", "t.csv:3", "decimals take a point")]
    [InlineData("omega\n270,5", "t.csv:2", "decimals take a point")]
    [InlineData("omega,mu\n270,0.5\n300", "t.csv:3", "has 2 cells, but this row has 1")]
    [InlineData("omega\tmu\n225,001\t1", "t.csv:2: omega", "ambiguous")]
    [InlineData("omega;mu\n225.001;0,5", "t.csv:2: omega", "ambiguous")]
    [InlineData("omega,note\n270,\"open\n300,x\n", "t.csv:2", "not closed")]
    [InlineData("omega,mu,MU\n270,1,1", "t.csv:1: MU", "two columns")]
    [InlineData("omega,level,h\n270,2,0.25", "t.csv:1: h", "another column gives level")]
    [InlineData("omega [gon]\n270", "t.csv:1: omega [gon]", "deg or rad")]
    [InlineData("omega,note\n270,\"a\nb\"\n\n#N/A,c", "t.csv:5: omega", "unexpected '#'")]
    [InlineData("omega,mu\n270,1/3/2025", "t.csv:2: mu", "looks like a date")]
    [InlineData("omega,mu\n270,0\0.5", "t.csv", "not a text file")]
    [InlineData("PK\u0003\u0004", "t.csv", "Save a table as CSV")]
    public void A_doubtful_table_is_refused_with_the_cause(string table, string place, string words) =>
        AssertRefused(WithCases, place, words, table);

    [Theory]
    [InlineData("x,y,value\n0,0,1", "t.csv:1", "x, y, u or s, u")]
    [InlineData("s,u\n0,1\n4,\n8,1", "t.csv:3: u", "empty")]
    [InlineData("s,u\n0,1\n4,NaN\n8,1", "t.csv:3: u", "'NaN' is not a finite number")]
    [InlineData("s;u\n0;1\n4;1.23,5\n8;1", "t.csv:3: u", "not a finite number")]
    [InlineData("s,u\n0,1\n4,\"1,234\"\n8,1.5", "t.csv:3: u", "ambiguous")]
    public void Doubtful_samples_are_refused_with_the_cause(string table, string place, string words) =>
        AssertRefused("omega = 270\nlevel = 2\ndatum = 'm'\ndata.m.samples = 't.csv'", place, words, table);
}
