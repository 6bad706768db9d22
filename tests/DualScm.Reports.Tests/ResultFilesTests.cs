using System.Globalization;
using System.Text;
using System.Text.Json;
using DualScm.Numerics;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Tests;

public class ResultFilesTests
{
    [Fact]
    public void The_columns_are_those_that_scripts_rely_on()
    {
        SweepResults sweep = SyntheticSweep.Paper();

        Assert.Equal(
            "omega_deg,datum,regularization,quadrature,mu,R,level,h,nodes,error_fem,eoc_fem,error_dscm,eoc_dscm,"
            + "error_best,beta,alpha,gamma,delta,flux,flux_error,error_kind,status,message,domain,h_max",
            Lines(sweep, "convergence.csv")[0]);
        Assert.Equal(
            "omega_deg,datum,regularization,quadrature,mu,R,"
            + "eoc_fem,eoc_dscm,fit_fem,fit_dscm,predicted_fem,predicted_dscm,domain",
            Lines(sweep, "summary.csv")[0]);
        Assert.Equal(
            [
                "omega_deg,datum,regularization,level,nodes,iterations,seconds,memory_bytes,threads,silo,finished,"
                + "domain",
                "270,paper,l2,2,113,7,0.25,4096,1,embedded,1970-01-01T00:00:00.000Z,sector",
                "",
            ],
            Lines(sweep, "timings.csv"));
    }

    [Fact]
    public void What_does_not_apply_is_empty()
    {
        SweepResults sweep = SyntheticSweep.Of([SyntheticSweep.Key(90), SyntheticSweep.Key(270)], 2, 4)
            .Failing(row => row.Level == 3, "No \"luck\", sorry");
        string[] lines = Lines(sweep, "convergence.csv");

        Assert.Equal("90,paper,l2,,,,2,0.25,113,0.25,,,,,,,,,,,exact,ok,,sector,0.25", lines[1]);
        Assert.Equal("90,paper,l2,,,,3,0.125,,,,,,,,,,,,,,failed,\"No \"\"luck\"\", sorry\",sector,0.125", lines[2]);
        Assert.Equal("90,paper,l2,,,,4,0.0625,1601,0.125,0.5,,,,,,,,,,exact,ok,,sector,0.0625", lines[3]);
        Assert.StartsWith("270,paper,l2,exact,,,2,", lines[4]);
        Assert.EndsWith(",0.2,,0.2,0.625,-1,-0.75,-0.25,1.25,0,exact,ok,,sector,0.25", lines[4]);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-x", "'-x")]
    [InlineData("@a,b", "\"'@a,b\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("power(-0.3)", "power(-0.3)")]
    public void No_text_is_a_formula_to_a_spreadsheet(string datum, string written)
    {
        SweepResults sweep = SyntheticSweep.Of([SyntheticSweep.Key(270, datum: datum)]);

        Assert.StartsWith($"270,{written},l2,", Lines(sweep, "convergence.csv")[1]);
        Assert.StartsWith($"270,{written},l2,", Lines(sweep, "summary.csv")[1]);
    }

    [Fact]
    public void No_file_depends_on_the_locale_or_on_the_order_of_completion()
    {
        SweepResults sweep = SyntheticSweep.Grading(4, 4).Failing(row => row.Level == 5, "No luck.");
        var foreign = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (foreign.NumberFormat.NumberDecimalSeparator, foreign.NumberFormat.NegativeSign) = (",", "\u2212");
        string[] TextsIn(CultureInfo culture, IEnumerable<ConfigurationResult> results)
        {
            CultureInfo.CurrentCulture = culture;
            SweepResults ordered = sweep with { Results = [.. results] };
            IEnumerable<OutputFile> files = ResultFiles.Render(ordered).Concat(Report.Render(ordered.Stored()));
            return [.. files.Select(file => Encoding.UTF8.GetString(file.Content))];
        }

        Assert.Equal(TextsIn(foreign, sweep.Results.Reverse()), TextsIn(CultureInfo.InvariantCulture, sweep.Results));
    }

    [Fact]
    public void The_manifest_holds_the_resolved_sweep_the_versions_and_the_machine()
    {
        using JsonDocument json = JsonDocument.Parse(string.Concat(Lines(SyntheticSweep.Paper(), "manifest.json")));
        JsonElement manifest = json.RootElement;
        JsonElement sweep = manifest.GetProperty("sweep");
        JsonElement graded = sweep.GetProperty("series")[1];

        Assert.Equal(1, manifest.GetProperty("format_version").GetInt32());
        Assert.Equal(NumericsVersion.Current, manifest.GetProperty("versions").GetProperty("numerics").GetInt32());
        Assert.Equal(Environment.ProcessorCount, manifest.GetProperty("machine").GetProperty("cores").GetInt32());
        Assert.Equal(42, sweep.GetProperty("configurations").GetInt32());
        Assert.Equal(
            "power(-0.4999)", sweep.GetProperty("data").GetProperty("paper").GetProperty("built_in").GetString());
        Assert.Equal((1.0 / 3, 0.1), (graded.GetProperty("mu").GetDouble(), graded.GetProperty("R").GetDouble()));
        Assert.Equal([2, 3, 4, 5, 6, 7, 8], graded.GetProperty("levels").Deserialize<int[]>()!);
    }

    private static string[] Lines(SweepResults sweep, string name) =>
        Encoding.UTF8.GetString(ResultFiles.Render(sweep).Single(file => file.Name == name).Content).Split('\n');
}
