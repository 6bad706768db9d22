using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Input;

public partial class SweepReferenceTests
{
    /// <summary>
    /// Writes each block that names a file, and runs each command. The lines below it start lines of its output.
    /// </summary>
    [Theory]
    [InlineData("docs/domains.md", 6)]
    [InlineData("docs/sweeps.md", 8)]
    [InlineData("docs/formulas.md", 3)]
    [InlineData("docs/quantities.md", 2)]
    public async Task The_examples_of_the_reference_run_as_printed(string page, int leastCommands)
    {
        using var folder = new ScratchFolder();
        int commands = 0;
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathOf(page))))
        {
            string body = block.Groups["body"].Value;
            if (block.Groups["info"].Value.Split(" file=") is [_, string file])
            {
                folder.Write(file, body);
                continue;
            }

            Assert.Equal("console", block.Groups["info"].Value);
            foreach (string example in body.Split("$ dualscm ", StringSplitOptions.RemoveEmptyEntries))
            {
                string[] lines = example.Split('\n', StringSplitOptions.RemoveEmptyEntries);
                string[] arguments = [.. Argument().Matches(lines[0]).Select(argument => argument.Value.Trim('"'))];
                Finished finished = await ChildProcess.RunDualScmAsync(folder.Root, arguments);

                Assert.True(
                    finished.ExitCode == (example.Contains("\nerror: ") ? 2 : 0), lines[0] + "\n" + finished.Errors);
                Assert.All(
                    lines[1..],
                    line => Assert.Matches($@"(?m)^{Regex.Escape(line)}( |$)", finished.Output + finished.Errors));
                commands++;
            }
        }

        Assert.InRange(commands, leastCommands, 20);
    }

    [GeneratedRegex("^```(?<info>[^\n]+)\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Argument();
}
