using System.Globalization;
using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Numerics;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using DualScm.Reports.Text;
using DualScm.Sweeps;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Tests;

public sealed class PolygonResultTests : IDisposable
{
    private const string Series = "omega_deg,datum,regularization,quadrature,mu,R,domain,level,";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Corners_and_quantities_have_a_row_for_each_configuration()
    {
        SyntheticSweep.Write(
            folder.Root, SyntheticPolygons.Sweep("comb", "a", "b").Failing(row => row.Level == 3, "No."));
        string[] corners = File.ReadAllLines(folder.PathOf("corners.csv"));
        string[] quantities = File.ReadAllLines(folder.PathOf("quantities.csv"));

        Assert.Equal(Series + "vertex,x,y,angle_deg,delta,flux,flux_error,resolved", corners[0]);
        Assert.Contains("270,paper,l2,exact,,,comb,4,6,1,1,270,-0.25,1.25,0,false", corners);
        Assert.Equal(1 + (2 * 6 * (1 + 2 + 3)), corners.Length);
        Assert.Equal(Series + "quantity,value_fem,value_dscm,estimate,error_bar,exact", quantities[0]);
        Assert.Matches(@"^270,paper,l2,exact,,,sector,2,a,1\.184\d+,1\.1049\d+,,,$", quantities[1]);
        Assert.Equal("270,paper,l2,exact,,,sector,3,b,,,,,", quantities[4]);
        Assert.Equal(1 + (2 * 7 * 5 * 2), quantities.Length);
    }

    [Fact]
    public void An_estimate_spans_no_missing_level()
    {
        SweepResults whole = SyntheticPolygons.Sweep("comb", "a");
        SweepResults skipping = whole with { Results = [.. whole.Results.Where(row => row.Configuration.Level != 7)] };
        static Estimate? Finest(SweepResults sweep) => sweep.Stored().Quantities[0].Rows[^1].Estimate;

        Assert.Equal(SyntheticPolygons.Limit, Finest(whole)!.Value, Finest(whole)!.ErrorBar);
        Assert.Null(Finest(skipping));
        Assert.Null(Finest(whole.Failing(row => row.Level == 7, "No.")));
    }

    [Fact]
    public void Domains_and_quantities_come_back_under_any_name()
    {
        foreach (string name in HostileNames.All.Append("1,5"))
        {
            SweepResults sweep = SyntheticPolygons.Sweep(name, name, "other");
            SyntheticSweep.Write(folder.Root, sweep);
            (StoredSweep written, StoredSweep read) = (sweep.Stored(), StoredSweep.Read(folder.Root));

            Assert.Equal(written.Series.Select(each => each.Key), read.Series.Select(each => each.Key));
            Assert.Equal(
                written.Quantities.SelectMany(each => each.Rows, (each, row) => (each.Key, each.Name, row)),
                read.Quantities.SelectMany(each => each.Rows, (each, row) => (each.Key, each.Name, row)));
        }
    }

    [Fact]
    public void The_folder_alone_gives_the_pictures_and_says_where_a_corner_is_unresolved()
    {
        SyntheticSweep.Write(folder.Root, SyntheticPolygons.Sweep("comb", "a"));
        StoredSweep sweep = StoredSweep.Read(folder.Root);
        string[] pictures = ["sector-270", "comb", "notch-240", "notch-270", "notch-300"];
        string[] plots = [.. pictures.Select(name => "domain-" + name), "errors-comb", "eoc-omega", "quantity-a-comb"];

        Assert.Superset(
            plots.Select(name => $"plots/{name}.svg").ToHashSet(),
            Report.Render(sweep).Select(file => file.Name).ToHashSet());
        Assert.Contains("corners: below level 5 on 'comb'.", Conclusions.Of(sweep)[^1]);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 0)]
    [InlineData(5, 1e-15)]
    [InlineData(-1e200, 1e199)]
    [InlineData(1e-200, 1e-201)]
    public void Constant_and_extreme_values_are_drawn(double limit, double factor)
    {
        SweepResults sweep = SyntheticPolygons.Sweep("/a/rather/long/path/to/the/mesh/of/the/lake.msh", "a");
        ConfigurationResult Change(ConfigurationResult row) => row with
        {
            Outcome = row.Outcome! with
            {
                Quantities = [new() { Fem = limit + Math.ScaleB(factor, -2 * row.Configuration.Level) }],
            },
        };
        SyntheticSweep.Write(folder.Root, sweep with { Results = [.. sweep.Results.Select(Change)] });
        Report.Write(folder.Root);

        Assert.True(File.Exists(folder.PathOf("plots/domain-lake.msh.svg")));
        Assert.DoesNotMatch("NaN|Infinity|∞", File.ReadAllText(folder.PathOf("plots/quantity-a-sector-270.svg")));
    }

    [Theory]
    [InlineData("quantities.csv", @"(?<=,1\.\d{4})\d+", "", "the estimates or their bars were rounded")]
    [InlineData("quantities.csv", @"[^\n]*\n\z", "", "quantities.csv: there are 69 rows, but the manifest counts 70")]
    [InlineData("quantities.csv", ",8,a,", ",7,a,", "quantities.csv:8: the same quantity")]
    [InlineData("convergence.csv", ",comb,", ",brush,", "domain: 'brush' is not a domain of the manifest")]
    [InlineData("convergence.csv", ",domain,", ",other,", "the header lacks domain")]
    [InlineData("manifest.json", @"\[\[0,1,", "[[99,1,", "manifest.json is damaged at $.sweep")]
    [InlineData("manifest.json", @"\[\[0,1,", "[[1,0,", "manifest.json is damaged in the domain")]
    public void Damage_is_refused(string file, string pattern, string by, string message)
    {
        SyntheticSweep.Write(folder.Root, SyntheticPolygons.Sweep("comb", "a"));
        folder.Write(file, Regex.Replace(File.ReadAllText(folder.PathOf(file)), pattern, by));

        Assert.Contains(message, Assert.Throws<BadInputException>(() => Report.Write(folder.Root)).Errors[0]);
    }

    [Fact]
    public void A_spreadsheets_15_digits_are_no_damage()
    {
        SyntheticSweep.Write(folder.Root, SyntheticPolygons.Sweep("comb", "a"));
        foreach (string file in new[] { "convergence.csv", "quantities.csv" })
        {
            folder.Write(file, Regex.Replace(File.ReadAllText(folder.PathOf(file)), @"\d+\.\d+(E-\d+)?", number =>
                double.Parse(number.Value, CultureInfo.InvariantCulture)
                    .ToString("G15", CultureInfo.InvariantCulture)));
        }

        Assert.Equal(10, StoredSweep.Read(folder.Root).Quantities.Count);
    }

    [Fact]
    public void A_later_sweep_removes_the_tables_and_plots_that_it_lacks_but_no_file_of_the_users()
    {
        SyntheticSweep.Write(folder.Root, SyntheticPolygons.Sweep("comb", "a"));
        Report.Write(folder.Root);
        OutputFolder.RequireFree(folder.Root, FileNames.Optional);
        File.AppendAllText(folder.PathOf("corners.csv"), "edited");

        SyntheticSweep.Write(folder.Root, SyntheticSweep.Paper());
        Report.Write(folder.Root);

        Assert.Equal(["corners.csv"], FileNames.Optional.Where(name => File.Exists(folder.PathOf(name))));
        Assert.All(
            Directory.GetFiles(folder.PathOf("plots")), plot => Assert.StartsWith("errors", Path.GetFileName(plot)));
    }

    [Fact]
    public void A_table_of_the_users_is_in_the_way_only_of_a_sweep_that_needs_its_name()
    {
        folder.Write("corners.csv", "x,y\n");
        OutputFolder.Prepare(folder.Root);
        OutputFolder.RequireFree(folder.Root, ResultFiles.OptionalNames(SyntheticSweep.Paper().Plan));

        Assert.Contains("corners.csv is not from dualscm", Assert.Throws<BadInputException>(() =>
            OutputFolder.RequireFree(folder.Root, ResultFiles.OptionalNames(SyntheticPolygons.Sweep().Plan))).Message);
    }
}
