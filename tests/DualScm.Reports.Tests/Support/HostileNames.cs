namespace DualScm.Reports.Tests.Support;

/// <summary>Texts that mean something in HTML, SVG, LaTeX, CSV, a path or a label's notation.</summary>
internal static class HostileNames
{
    public static string[] All { get; } =
    [
        "<script>alert(1)</script>",
        "=1+1",
        "a_b%&",
        "../x",
        @"\input{x}$#^~ |<>""`'--[1]",
        "y_{h} *r*^{2} ~",
        "'@a,b;c",
        "Müller μ≤1 °° 角 😀",
    ];
}
