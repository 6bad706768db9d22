namespace DualScm.Reports.Folders;

/// <summary>What an output folder holds.</summary>
internal static class FileNames
{
    public const string Convergence = "convergence.csv";
    public const string Summary = "summary.csv";
    public const string Timings = "timings.csv";
    public const string Corners = "corners.csv";
    public const string Quantities = "quantities.csv";
    public const string Manifest = "manifest.json";
    public const string Report = "report.html";
    public const string Tables = "tables.tex";
    public const string Plots = "plots";

    /// <summary>How the name of each plot of errors begins.</summary>
    public const string ErrorPlot = "errors";

    /// <summary>How the name of each plot of orders begins.</summary>
    public const string OrderPlot = "eoc";

    /// <summary>How the name of each picture of a domain begins.</summary>
    public const string DomainPlot = "domain";

    /// <summary>How the name of each plot of a quantity begins.</summary>
    public const string QuantityPlot = "quantity";

    /// <summary>The first value in a manifest, which tells it from other files of that name.</summary>
    public const string Format = "dualscm-results";

    public static IReadOnlyList<string> Fixed { get; } = [Convergence, Summary, Timings, Manifest, Report, Tables];

    /// <summary>The tables that only sweeps with polygons or quantities have.</summary>
    public static IReadOnlyList<string> Optional { get; } = [Corners, Quantities];
}
