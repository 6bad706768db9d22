namespace DualScm.Reports.Formats;

/// <summary>One value of a table: a number, a text, or neither where the column does not apply.</summary>
internal readonly struct Cell(double? number, string? text)
{
    public double? Number => number;

    public string? Text => text;

    // Adding zero turns −0 into 0.
    public static implicit operator Cell(double? value) =>
        new(value is double known && double.IsFinite(known) ? known + 0.0 : null, null);

    public static implicit operator Cell(string? value) => new(null, value);
}
