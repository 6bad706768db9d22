using DualScm.Numerics;
using DualScm.Reports.Folders;
using DualScm.Reports.Solutions;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Commands;

/// <summary>The files that --vtu and --svg name.</summary>
internal sealed record SolutionFiles(string? Vtu, string? Svg)
{
    public bool AreWanted => Vtu is not null || Svg is not null;

    public void RequireWritable()
    {
        string[] paths = [.. new[] { Vtu, Svg }.OfType<string>()];
        if (paths.Contains("") || paths.DistinctBy(Path.GetFullPath).Count() < paths.Length)
        {
            throw new BadInputException("--vtu and --svg each need a file name of their own.");
        }

        Array.ForEach(paths, path => new NamedFile(path).RequireWritable());
    }

    public void Write(
        Configuration configuration, Domain domain, NodalSolution solution, CancellationToken cancellation)
    {
        if (Vtu is not null)
        {
            new NamedFile(Vtu).Write(stream => VtuFile.Write(stream, solution), cancellation);
        }

        if (Svg is not null)
        {
            byte[] figure = SolutionFigure.Render(configuration, domain, solution);
            new NamedFile(Svg).Write(stream => stream.Write(figure), cancellation);
        }
    }
}
