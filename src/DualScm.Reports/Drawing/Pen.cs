using OxyPlot;

namespace DualScm.Reports.Drawing;

/// <summary>How a curve is drawn. Curves differ in their markers too, since grey print loses the colours.</summary>
internal sealed record Pen(OxyColor Color, MarkerType Marker = MarkerType.None, LineStyle Line = LineStyle.Solid)
{
    /// <summary>The most curves that one chart tells apart.</summary>
    public const int Count = 5;

    // The colours are from the palette that Okabe and Ito chose for colour-blind readers.
    private static readonly Pen[] Curves =
    [
        new(OxyColor.FromRgb(0x00, 0x72, 0xb2), MarkerType.Circle),
        new(OxyColor.FromRgb(0xd5, 0x5e, 0x00), MarkerType.Square) { Hollow = true },
        new(OxyColor.FromRgb(0x00, 0x9e, 0x73), MarkerType.Triangle),
        new(OxyColor.FromRgb(0xcc, 0x79, 0xa7), MarkerType.Diamond) { Hollow = true },
        new(OxyColor.FromRgb(0xe6, 0x9f, 0x00), MarkerType.Cross),
    ];

    /// <summary>For a curve that belongs to several of the others.</summary>
    public static Pen Neutral { get; } = new(OxyColors.Black, MarkerType.Circle) { Hollow = true };

    /// <summary>For lines that come from theory.</summary>
    public static Pen Guide { get; } =
        new(OxyColor.FromRgb(0x44, 0x44, 0x44), Line: LineStyle.Dash) { Thickness = 1.1 };

    public double Thickness { get; init; } = 1.4;

    public double MarkerSize { get; init; } = 3.4;

    public bool Hollow { get; init; }

    public OxyColor MarkerFill => Hollow ? OxyColors.Transparent : Color;

    public Pen MarkersOnly => this with { Line = LineStyle.None };

    public Pen LineOnly => this with { Marker = MarkerType.None, Thickness = 1 };

    public static Pen ForCurve(int index) => Curves[index];

    /// <summary>The pen with markers small enough for so many points to stay apart.</summary>
    public Pen ForPoints(int count) => this with { MarkerSize = count <= 15 ? MarkerSize : count <= 60 ? 2.3 : 1.4 };
}
