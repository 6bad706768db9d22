using System.Text;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using DualScm.Sweeps;

namespace DualScm.Reports.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("paper", "paper")]
    [InlineData("../x", "x")]
    [InlineData("/etc/passwd", "etc-passwd")]
    [InlineData(@"C:\a b", "C-a-b")]
    [InlineData("..", "sweep")]
    [InlineData("<script>", "script")]
    [InlineData("NUL.txt", "sweep-NUL.txt")]
    [InlineData("Müller_2", "Müller_2")]
    public void A_name_becomes_one_harmless_segment(string name, string expected) =>
        Assert.Equal(expected, OutputFolder.SafeName(name));

    [Fact]
    public void No_name_leaves_its_folder()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            string safe = OutputFolder.SafeName(random.GetString("./\\:-_ aµ\0\n", random.Next(90)));

            Assert.Equal(folder.Root, Path.GetDirectoryName(Path.GetFullPath(folder.PathOf(safe))));
            Assert.Equal(safe, OutputFolder.SafeName(safe));
        }
    }

    [Theory]
    [InlineData("summary.csv")]
    [InlineData("manifest.json")]
    [InlineData("report.html")]
    [InlineData("plots")]
    [InlineData("plots/errors-270.svg")]
    public void A_new_folder_in_which_a_users_file_has_a_results_name_is_refused(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(name))!);
        folder.Write(name, "mine");

        var refusal = Assert.Throws<BadInputException>(() => OutputFolder.Prepare(folder.Root));

        Assert.Contains($"{name} is not from dualscm", refusal.Message);
        Assert.Equal([name], Files());
    }

    [Fact]
    public void A_later_report_removes_stale_plots_and_none_of_the_users_files()
    {
        Directory.CreateDirectory(folder.PathOf("plots"));
        folder.Write("plots/sketch.svg", "mine");
        folder.Write("notes.txt", "mine");
        OutputFolder.Prepare(folder.Root);
        Write(SyntheticSweep.Grading(3, 3));
        File.Copy(folder.PathOf("plots/eoc-mu.svg"), folder.PathOf("plots/eoc-mu-final.svg"));
        folder.Write("plots/eoc-map.svg", "retouched");

        OutputFolder.Prepare(folder.Root);
        Assert.Empty(Write(SyntheticSweep.Paper()));

        Assert.Equal(
            [
                ".dualscm-files", "convergence.csv", "manifest.json", "notes.txt", "plots/eoc-map.svg",
                "plots/eoc-mu-final.svg", "plots/errors-270.svg", "plots/errors-355.svg", "plots/sketch.svg",
                "report.html", "summary.csv", "tables.tex", "timings.csv",
            ],
            Files());
    }

    [Fact]
    public void A_file_that_the_user_changed_is_kept_under_another_name_each_time()
    {
        Write(SyntheticSweep.Paper());
        string original = File.ReadAllText(folder.PathOf("tables.tex"));

        folder.Write("tables.tex", "first edit");
        Assert.EndsWith("kept as tables.kept-1.tex.", Assert.Single(Write(SyntheticSweep.Paper())));
        folder.Write("tables.tex", "second edit");
        Write(SyntheticSweep.Paper());

        Assert.Equal("first edit", File.ReadAllText(folder.PathOf("tables.kept-1.tex")));
        Assert.Equal("second edit", File.ReadAllText(folder.PathOf("tables.kept-2.tex")));
        Assert.Equal(original, File.ReadAllText(folder.PathOf("tables.tex")));
    }

    [Fact]
    public void A_copy_without_the_hidden_ledger_is_still_a_folder_of_results()
    {
        Write(SyntheticSweep.Paper());
        File.Delete(folder.PathOf(Ledger.FileName));

        OutputFolder.Prepare(folder.Root);

        Assert.Empty(Write(SyntheticSweep.Paper()));
    }

    [Fact]
    public void A_process_that_dies_between_two_renames_leaves_no_file_that_looks_edited()
    {
        OutputFolder.Write(folder.Root, [Text("summary.csv", "old")]);
        OutputFolder.Write(folder.Root, [Text("summary.csv", "new")]);
        folder.Write("summary.csv", "old");

        Assert.Empty(OutputFolder.Write(folder.Root, [Text("summary.csv", "newer")]));
    }

    [Fact]
    public void What_a_killed_writer_staged_is_removed_once_no_writer_can_still_need_it()
    {
        File.SetLastWriteTimeUtc(folder.Write(".dualscm-old.tmp", "half"), DateTime.UtcNow.AddDays(-1));
        folder.Write(".dualscm-new.tmp", "half");

        OutputFolder.Write(folder.Root, [Text("summary.csv", "whole")]);

        Assert.Equal([".dualscm-files", ".dualscm-new.tmp", "summary.csv"], Files());
    }

    [Fact]
    public void If_one_file_cannot_be_written_none_changes()
    {
        OutputFolder.Write(folder.Root, [Text("summary.csv", "old")]);
        folder.Write("plots", "a file where the folder should be");

        var error = Assert.Throws<BadInputException>(
            () => OutputFolder.Write(folder.Root, [Text("summary.csv", "new"), Text("plots/errors.svg", "new")]));

        Assert.StartsWith($"Cannot write {folder.PathOf("plots/errors.svg")}: ", error.Message);
        Assert.Equal("old", File.ReadAllText(folder.PathOf("summary.csv")));
        Assert.Equal([".dualscm-files", "plots", "summary.csv"], Files());
    }

    [Theory]
    [InlineData("../summary.csv")]
    [InlineData("/summary.csv")]
    [InlineData(@"..\summary.csv")]
    public void A_file_name_that_points_outside_is_refused(string name)
    {
        Assert.Throws<BadInputException>(() => OutputFolder.Write(folder.PathOf("inner"), [Text(name, "")]));
        Assert.Empty(Files());
    }

    private static OutputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private string[] Write(SweepResults sweep) =>
        [.. SyntheticSweep.Write(folder.Root, sweep), .. Report.Write(folder.Root, StoredSweep.Read(folder.Root))];

    private string[] Files() =>
    [
        .. Directory.EnumerateFiles(folder.Root, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder.Root, path).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];
}
