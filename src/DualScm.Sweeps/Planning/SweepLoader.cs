using System.Globalization;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Planning;

/// <summary>A key of the sweep file given on the command line, with the text of each use of its flag.</summary>
internal sealed record Flag(string Key, IReadOnlyList<string> Texts);

/// <summary>Turns a sweep file and flags into a checked plan.</summary>
internal static class SweepLoader
{
    public static SweepPlan Load(string? file, params IReadOnlyList<Flag> flags)
    {
        string[] Words(string key, string fallback) =>
            (flags.FirstOrDefault(flag => flag.Key == key)?.Texts[0] ?? fallback).Split(',');
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        int[] levels = [.. Words("level", "2..4")[0].Split("..").Select(text => (int)Number(text))];
        List<Configuration> rows =
        [
            .. from omega in Words("omega", "270").Select(Number).Order()
               from rule in Words("quadrature", "exact").Select(Names.ToQuadrature).Order()
               let graded = omega > 180 && rule != Quadrature.Exact
               let key = new SeriesKey(omega, "paper", Regularization.L2, omega > 180 ? rule : null,
                   graded ? Sector.FromDegrees(omega).CriticalGrading : null, graded ? 0.1 : null)
               from level in Enumerable.Range(levels[0], levels[^1] - levels[0] + 1)
               select new Configuration(key, level),
        ];
        var data = new Dictionary<string, DatumDefinition> { ["paper"] = new() { BuiltIn = BuiltInDatum.Paper.Name } };
        return new SweepPlan(Path.GetFileNameWithoutExtension(file) ?? "sweep", data, [.. rows.Distinct()], []);
    }
}
