using DualScm.EndToEnd.Tests.Support;
using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using DualScm.Sweeps.Plans;

namespace DualScm.EndToEnd.Tests.Reports;

public sealed class ReportCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_small_sweep_prints_every_table_with_its_predicted_orders()
    {
        string output = await ReportAsync(SyntheticSweep.Of([SyntheticSweep.Key(270, Quadrature.Graded, 1)], 2, 3));

        Assert.StartsWith(
            """
            synthetic: 2 configurations in 1 series

            ω = 270°, datum paper, L² projection, graded rule, μ = 1, R = 0.1
                level        h  nodes  error_fem  eoc_fem  error_dscm  eoc_dscm
            ---------  -------  -----  ---------  -------  ----------  --------
                    2  0.25000    113    0.39685              1.08071
                    3  0.12500    417    0.35355   0.1667     0.95669    0.1759
            predicted                              0.1668                0.1668
            Quadrature error dominates (μ_crit = 0.333).

            """,
            output);
    }

    [Fact]
    public async Task The_rules_of_the_papers_sweep_stand_side_by_side_and_fit_two_screens()
    {
        string[] lines = (await ReportAsync(SyntheticSweep.Paper())).Split('\n');

        Assert.InRange(lines.Length, 30, 48);
        Assert.InRange(lines.Max(line => line.Length), 60, 80);
        Assert.Contains("                                 exact rule      graded rule   bisection rule", lines);
        Assert.Contains("        3  0.35355  0.1667  0.14142  0.5000  0.49377  0.5000  0.49377  0.5000", lines);
    }

    [Fact]
    public async Task Quantities_are_printed_and_their_tables_compile()
    {
        string output = await ReportAsync(SyntheticPolygons.Sweep("a_b%&", "$x^2#"));
        Finished latex = await ChildProcess.RunAsync(
            Outside.Program("pdflatex"), folder.Root, "-interaction=nonstopmode", "-no-shell-escape", "tables.tex");

        Assert.Matches(@"\na_b%&, exact rule +\$x\^2# +8 +1\.026\d+ +\d\.\de-\d", output);
        Assert.True(latex.ExitCode == 0, latex.Output);
        Assert.DoesNotContain("Overfull \\hbox", latex.Output);
    }

    [Fact]
    public async Task A_large_sweep_prints_a_digest()
    {
        string output = await ReportAsync(
            SyntheticSweep.Grading(35, 50).Failing(row => row.Level == 2, "No \u001b[2Jluck."));

        Assert.InRange(output.Count('\n'), 35, 70);
        Assert.Matches(@"ω = 270° +0\.167 +0\.167 +0\.168 to 0\.614 +0\.167 to 0\.500 +0\.333 +16 of 50\n", output);
        Assert.Contains("and 1,749 more\n  No  [2Jluck.\n", output);
    }

    [Fact]
    public async Task The_digest_of_one_angle_runs_through_the_gradings()
    {
        string output = await ReportAsync(SyntheticSweep.Of(
            Enumerable.Range(1, 50).Select(step => SyntheticSweep.Key(270, Quadrature.Graded, step / 50.0))));

        Assert.Matches(@"\nμ = 0\.02 +0\.167 +0\.167 +0\.500 +0\.500 +0\.333\n", output);
        Assert.Matches(@"\nμ = 1 .+ 0\.333 +yes\nThese are 40 of 50 rows", output);
    }

    [Fact]
    public async Task A_folder_without_results_is_bad_input()
    {
        Finished run = await ChildProcess.RunDualScmAsync(folder.Root, "report", ".");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("holds no manifest.json", run.Errors);
        Assert.Empty(Directory.EnumerateFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task When_space_runs_out_the_last_good_report_stays()
    {
        await ReportAsync(SyntheticSweep.Paper());
        SyntheticSweep.Write(folder.Root, SyntheticSweep.Grading(10, 20));
        Dictionary<string, string> Contents() => Directory.EnumerateFiles(folder.Root, "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.ReadAllText);
        Dictionary<string, string> before = Contents();

        // A limit on the size of files fails a write halfway, as a full disk does, and needs no privileges. The runtime
        // starts under it only if it maps no file for its compiled code.
        Finished run = await ChildProcess.RunAsync(
            Outside.Program("bash"),
            folder.Root,
            "-c",
            "trap '' XFSZ; ulimit -f 200; DOTNET_EnableWriteXorExecute=0 dotnet \"$0\" report .",
            Repository.Client);

        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("error: Cannot write ./report.html: the file is larger than the system allows.", run.Errors);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public async Task Names_from_a_sweep_file_come_back_as_they_were_and_write_nothing_outside()
    {
        string[] names = HostileNames.All[..4];
        folder.Write("a.toml", $"""
            name = "../../x"
            omega = 270
            level = [1, 2]
            datum = ["{string.Join("\", \"", names)}"]
            {string.Concat(names.Select((name, i) => $"[data.\"{name}\"]\nu = \"x^2 + {i}\"\n"))}
            """);

        Finished run = await ChildProcess.RunDualScmAsync(folder.Root, "run", "a.toml");

        run.Expect(0);
        Assert.Equal([folder.PathOf("results/x")], Directory.GetFileSystemEntries(folder.PathOf("results")));
        Assert.Equivalent(names, StoredSweep.Read(folder.PathOf("results/x")).Series.Select(each => each.Key.Datum));
    }

    [Fact]
    public async Task Pandas_loads_the_tables_without_options()
    {
        SyntheticSweep.Write(folder.Root, Varied());

        string[][] result = await Python.EvaluateAsync<string[][]>("pandas", folder.Root, """
            tables = [pandas.read_csv(name + ".csv") for name in ["convergence", "summary", "timings"]]
            result = [list(table.select_dtypes(exclude="number")) for table in tables]
            result.append([str(tables[0].gamma.max()), str(len(tables[0])), *tables[0].datum.unique()])
            """);

        Assert.Equal(
            ["datum", "regularization", "quadrature", "error_kind", "status", "message", "domain"], result[0]);
        Assert.Equal(["datum", "regularization", "quadrature", "domain"], result[1]);
        Assert.Equal(["datum", "regularization", "silo", "finished", "domain"], result[2]);
        Assert.Equal(["-0.75", $"{Varied().Results.Count}"], result[3][..2]);
        Assert.Subset(result[3].ToHashSet(), new HashSet<string> { "'=1+1", "a_b%&", "Müller μ≤1 °° 角 😀" });
    }

    [Fact]
    public async Task The_tables_compile_alone_and_inside_a_paper_and_names_stay_text()
    {
        string pdflatex = Outside.Program("pdflatex");
        await ReportAsync(Varied());
        folder.Write("paper.tex", """
            \documentclass{article}\usepackage{booktabs}
            \begin{document}\input{tables}\clearpage After the tables.\end{document}
            """);

        foreach (string document in new[] { "tables.tex", "paper.tex" })
        {
            Finished run = await ChildProcess.RunAsync(
                pdflatex, folder.Root, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", document);
            Assert.True(run.ExitCode == 0, run.Output);
            Assert.DoesNotContain("Overfull \\hbox", run.Output);
        }

        Finished text = await ChildProcess.RunAsync(
            Outside.Program("pdftotext"), folder.Root, "-layout", "paper.pdf", "-");
        string[] expected = [.. HostileNames.All[..4], @"\input{x}$#^~", "y_{h}", "After the tables."];
        Assert.All(expected, words => Assert.Contains(words, text.Output));
        Assert.Matches(@"0\.12500 +0\.35355 +0\.1667 +0\.14142 +0\.5000 +0\.49377 +0\.5000", text.Output);
    }

    // Convex and re-entrant angles, all rules, hostile names, errors that need an exponent, and failures.
    private static SweepResults Varied()
    {
        IEnumerable<SeriesKey> keys =
            from datum in HostileNames.All.Append("paper")
            from omega in new[] { 90.0, 270 }
            from rule in Enum.GetValues<Quadrature>()
            select SyntheticSweep.Key(omega, rule, datum: datum);
        SweepResults sweep = SyntheticSweep.Of(keys).Failing(row => row.Level == 7, "No luck, \"sorry\".");
        return sweep with
        {
            Results = [.. sweep.Results.Select(row => row is { Configuration.Series.Datum: "../x", Outcome: { } o }
                ? row with { Outcome = o with { ErrorFem = o.ErrorFem * 1e-11, ErrorDscm = o.ErrorDscm * 1e-11 } }
                : row)],
        };
    }

    private async Task<string> ReportAsync(SweepResults sweep)
    {
        SyntheticSweep.Write(folder.Root, sweep);
        Finished run = await ChildProcess.RunDualScmAsync(folder.Root, "report", ".");
        return run.Expect(0).Output;
    }
}
