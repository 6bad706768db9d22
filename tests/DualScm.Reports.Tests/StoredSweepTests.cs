using System.Text;
using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Tests;

public sealed class StoredSweepTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_number_and_every_text_comes_back()
    {
        IEnumerable<SeriesKey> keys =
            from datum in HostileNames.All.Append("#1").Append("1,5")
            from omega in new[] { 90, 270.001 }
            select SyntheticSweep.Key(omega, Quadrature.Bisection, 1e-5, datum);
        SweepResults sweep = SyntheticSweep.Of(keys).Failing(row => row.Level == 4, "=At (1, 0.5),\n\"u\" is NaN");
        SyntheticSweep.Write(folder.Root, sweep);

        Assert.Equal(sweep.Stored().Rows, StoredSweep.Read(folder.Root).Rows);
    }

    [Fact]
    public void A_sweep_without_any_result_comes_back()
    {
        SyntheticSweep.Write(folder.Root, SyntheticSweep.Paper() with { Results = [], Timings = [] });

        Assert.Empty(StoredSweep.Read(folder.Root).Series);
    }

    [Theory]
    [InlineData("UTF-16 and CRLF")]
    [InlineData("semicolons and decimal commas")]
    [InlineData("tabs")]
    [InlineData("a title and empty rows")]
    [InlineData("another order, and a column of notes")]
    public void A_table_that_a_spreadsheet_saved_gives_the_same_rows(string change)
    {
        SweepResults sweep = SyntheticSweep.Paper();
        SyntheticSweep.Write(folder.Root, sweep);
        string text = File.ReadAllText(folder.PathOf("convergence.csv"));
        string[] lines = text.TrimEnd().Split('\n');
        text = change switch
        {
            "UTF-16 and CRLF" => text.ReplaceLineEndings("\r\n"),
            "semicolons and decimal commas" => text.Replace(',', ';').Replace('.', ','),
            "tabs" => text.Replace(',', '\t'),
            "a title and empty rows" => $"My results\n\n{text},,,,\n\n",
            _ => string.Join('\n', lines.Skip(1).Reverse().Prepend(lines[0]).Select(line => "note," + line)),
        };
        File.WriteAllText(folder.PathOf("convergence.csv"), text, change[0] == 'U' ? Encoding.Unicode : Encoding.UTF8);

        Assert.Equal(sweep.Stored().Rows, StoredSweep.Read(folder.Root).Rows);
    }

    [Theory]
    [InlineData("convergence.csv", @"[^\n]*\n\z", "", "convergence.csv: there are 41 rows, but the manifest counts 42")]
    [InlineData("convergence.csv", @",exact,ok,.*\n\z", "", "convergence.csv:43: the header has 25 cells")]
    [InlineData("convergence.csv", "error_dscm", "other", "convergence.csv:1: the header lacks error_dscm")]
    [InlineData("convergence.csv", "0.625", "#VALUE!", "convergence.csv:2: beta: '#VALUE!' is not a number")]
    [InlineData("convergence.csv", "355,paper", "360,paper", "convergence.csv:23: omega_deg: '360' is not an angle")]
    [InlineData("convergence.csv", "paper", "mine", "convergence.csv:2: datum: 'mine' is not a datum of the manifest")]
    [InlineData("convergence.csv", ",3,0.125,", ",2,0.125,", "csv:3: the same configuration stands on line 2")]
    [InlineData("convergence.csv", @"(?<=\.\d{3})\d+", "", "csv:3: the EOC does not follow from the errors")]
    [InlineData("convergence.csv", @"(?s).+", "", "convergence.csv:1: the table has no header")]
    [InlineData("manifest.json", @"(?s)""sweep"".+", "", "manifest.json is damaged at $")]
    [InlineData("manifest.json", @"""rows"": 42", @"""rows"": ""many""", "manifest.json is damaged at $.rows")]
    [InlineData("manifest.json", @"""notices"": \[", @"""notices"": [null", "manifest.json is damaged at $.sweep")]
    [InlineData("manifest.json", "dualscm-results", "web-app", "manifest.json is not the manifest of a dualscm sweep")]
    [InlineData("manifest.json", @"_version"": 1", @"_version"": 3", "format version 3, from a later dualscm")]
    public void Damage_is_refused_with_its_place_and_cause(string file, string pattern, string by, string message)
    {
        SyntheticSweep.Write(folder.Root, SyntheticSweep.Paper());
        folder.Write(file, Regex.Replace(File.ReadAllText(folder.PathOf(file)), pattern, by));

        Assert.Contains(message, Assert.Throws<BadInputException>(() => StoredSweep.Read(folder.Root)).Errors[0]);
    }

    // Users keep such folders. Never edit this one: add another when the format grows.
    [Fact]
    public void A_folder_of_format_version_1_still_opens()
    {
        StoredSweep sweep = StoredSweep.Read(Repository.PathOf("tests/DualScm.Reports.Tests/Samples/format-1"));
        IReadOnlyDictionary<string, DatumDefinition> data = sweep.Manifest.Sweep.Data;
        Series paper = sweep.Series.Single(series => series.Key.Datum == "paper");

        Assert.Equal(0.1369, paper.Rows[1].Result.Outcome!.ErrorDscm!.Value, 4);
        Assert.Equal(0.5001, paper.Predicted.Dscm!.Value, 9);
        Assert.Equal(("if(y > 0.5, 1, 0)", "1"), (data["jump"].U, data["jump"].F));
        Assert.Equal([new(1, 0.5), new(-1, 0.5)], data["jump"].SingularPoints!);
        Assert.Equal(Interpolation.Constant, data["measured"].Samples!.Interpolation);
        Assert.Contains(Report.Render(sweep), file => file.Name == "plots/errors-jump.svg");
    }
}
