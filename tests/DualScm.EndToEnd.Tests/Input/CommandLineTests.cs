using System.Text.Json;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Input;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("run --omega 360 --level 2", "--omega: the angle must lie strictly between 0° and 360°")]
    [InlineData("run --omega 270 --level 2 --mu 0", "--mu: the value must lie in (0, 1]")]
    [InlineData("run unknown-key.toml", "unknown-key.toml:3: colour: unknown key")]
    [InlineData("run missing.toml", "the file 'missing.toml' does not exist")]
    [InlineData("run --omega 270 --level 13 --memory 1G", "level 13 at 270° needs about")]
    [InlineData("run --omgea 270 --level 2", "unknown flag --omgea. Did you mean --omega?")]
    [InlineData("solve --omega 270 --level 2 --u r^-0.6", "L²(Γ)")]
    [InlineData("plan --omega 270 --level 2 --datum \u001b[2J", "unknown datum ' [2J'")]
    [InlineData("plna", "unknown command 'plna'. Did you mean plan?")]
    public async Task Bad_input_exits_with_2_before_any_work_and_names_the_cause(string arguments, string cause)
    {
        string file = folder.Write("unknown-key.toml", "omega = 270\nlevel = 2\ncolour = 1\n");

        Finished finished = await RunAsync(arguments);

        Assert.Equal((2, ""), (finished.ExitCode, finished.Output));
        Assert.Contains(cause, Assert.Single(finished.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Equal([file], Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task Init_writes_a_sweep_that_plans_and_overwrites_nothing()
    {
        Assert.Equal(0, (await RunAsync("init")).ExitCode);
        using var plan = JsonDocument.Parse((await RunAsync("plan sweep.toml --json")).Output);
        Assert.Equal(36, plan.RootElement.GetProperty("configurations").GetInt32());
        Assert.Equal(12, plan.RootElement.GetProperty("field_solves").GetInt32());

        string mine = folder.Write("sweep.toml", "mine");
        Assert.Equal(2, (await RunAsync("init")).ExitCode);
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public async Task Init_copies_a_shipped_sweep_with_its_samples()
    {
        Assert.Equal(0, (await RunAsync("init study/data.toml --example own-data")).ExitCode);

        Assert.Contains("configurations  24\n", (await RunAsync("plan study/data.toml")).Output);
    }

    [Fact]
    public async Task Every_command_has_an_example_in_its_help()
    {
        string help = (await RunAsync("--help")).Output;
        string list = help.Split("Commands:\n")[1].Split("\n\n")[0];
        string[] commands = [.. list.Split('\n').Select(line => line.Split(' ')[2]).Where(name => name != "")];

        Assert.Contains("plan", commands);
        foreach (string command in commands)
        {
            Assert.Matches($"Examples?:\n  dualscm {command}", (await RunAsync(command + " --help")).Output);
        }
    }

    private Task<Finished> RunAsync(string arguments) =>
        ChildProcess.RunDualScmAsync(folder.Root, arguments.Split(' '));
}
