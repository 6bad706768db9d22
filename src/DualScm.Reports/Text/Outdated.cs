using DualScm.Reports.Formats;

namespace DualScm.Reports.Text;

/// <summary>What is known to be wrong with the results of earlier releases.</summary>
internal static class Outdated
{
    /// <summary>The first numerics version that finds every feature of a formula, however narrow.</summary>
    private const int TrustedWithOwnData = 2;

    private const int MostNames = 5;

    /// <summary>A warning in plain text, or null if the results can be trusted.</summary>
    public static string? WarningOn(Manifest manifest)
    {
        string[] own = [.. manifest.Sweep.Data.Where(datum => datum.Value.BuiltIn is null).Select(datum => datum.Key)];
        string names = string.Join(", ", own.Take(MostNames)) + (own.Length > MostNames ? ", …" : "");
        return own.Length == 0 || manifest.Versions.Numerics >= TrustedWithOwnData ? null
            : $"The results for your own data ({names}) may be wrong. They come from numerics version "
                + $"{manifest.Versions.Numerics}, which could miss narrow features of the data. To recompute them, "
                + "repeat the sweep's `dualscm run` command with this release: it reuses no older result.";
    }
}
