using System.CommandLine;
using DualScm.Formulas;
using DualScm.Sweeps;

namespace DualScm.Cli.Commands;

/// <summary>dualscm init: writes a sweep file to start from.</summary>
internal static class InitCommand
{
    private const string Blank = "starter";
    private const string ResourcePrefix = "sweeps/";

    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The file to write. It must not exist yet.",
            DefaultValueFactory = _ => "sweep.toml",
        };
        var example = new Option<string>("--example")
        {
            HelpName = "NAME",
            Description = "A shipped sweep: paper, grading, angles, regularization, own-data, polygons or l-shape.",
        };
        var command = new CommandWithExamples(
            "init",
            "Write a commented sweep file to start from.",
            "dualscm init my-sweep.toml",
            "dualscm init paper.toml --example paper")
        {
            file,
            example,
        };
        command.SetAction(parsed => Write(parsed.GetRequiredValue(file), parsed.GetValue(example) ?? Blank));
        return command;
    }

    private static int Write(string path, string example)
    {
        // An example is NAME.toml with the tables NAME*.csv that it reads.
        string[] shipped = typeof(InitCommand).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Select(name => name[ResourcePrefix.Length..]).Order(StringComparer.Ordinal).ToArray();
        if (!shipped.Contains(example + ".toml"))
        {
            string[] known = [.. shipped.Where(IsSweep).Select(name => Path.GetFileNameWithoutExtension(name))];
            throw new BadInputException($"--example: unknown example '{example}'. {Spelling.Advice(example, known)}");
        }

        if (Path.GetFileName(path).Length == 0)
        {
            throw new BadInputException($"'{path}' names no file.");
        }

        string folder = Path.GetDirectoryName(path)!;
        Dictionary<string, string> targets = shipped.Where(name => name.StartsWith(example, StringComparison.Ordinal))
            .ToDictionary(name => name, name => IsSweep(name) ? path : Path.Combine(folder, name));
        if (targets.Values.FirstOrDefault(Path.Exists) is string taken)
        {
            throw new BadInputException($"'{taken}' exists already, and is left as it is.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        foreach ((string name, string target) in targets)
        {
            using Stream content = typeof(InitCommand).Assembly.GetManifestResourceStream(ResourcePrefix + name)!;
            using var copy = new FileStream(target, FileMode.CreateNew);
            content.CopyTo(copy);
        }

        string shown = Messages.Printable(path.Contains(' ') ? $"\"{path}\"" : path);
        Console.Error.WriteLine($"Wrote {shown}. Check it with `dualscm plan {shown}`, then `dualscm run {shown}`.");
        return ExitCode.Done;
    }

    private static bool IsSweep(string name) => Path.GetExtension(name) == ".toml";
}
