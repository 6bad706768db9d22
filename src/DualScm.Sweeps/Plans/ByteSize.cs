using System.Globalization;

namespace DualScm.Sweeps.Plans;

/// <summary>Amounts of memory as text. K, M, G and T are powers of 1024, as in Docker.</summary>
internal static class ByteSize
{
    private const string Prefixes = "KMGT";

    /// <summary>Reads 8G, 512M, 1.5 GiB and the like, or a plain count of bytes. Other text gives null.</summary>
    public static long? Parse(string text)
    {
        string upper = text.Trim().ToUpperInvariant();
        string number = upper.TrimEnd('K', 'M', 'G', 'T', 'I', 'B');
        int power = upper[number.Length..] switch
        {
            "" or "B" => 0,
            [char prefix, .. "" or "B" or "I" or "IB"] when Prefixes.Contains(prefix) => Prefixes.IndexOf(prefix) + 1,
            _ => -1,
        };
        return power >= 0
            && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount)
            && Math.ScaleB(amount, 10 * power) is double bytes and >= 1 and < long.MaxValue
            ? (long)bytes
            : null;
    }

    /// <summary>Two or three digits and a unit, such as 1.5 GiB.</summary>
    public static string Format(long bytes)
    {
        int power = Math.Min((int)long.Log2(Math.Max(bytes, 1)) / 10, Prefixes.Length);
        double amount = Math.ScaleB(bytes, -10 * power);
        string number = amount.ToString(amount < 100 ? "0.#" : "0", CultureInfo.InvariantCulture);
        return power == 0 ? $"{number} B" : $"{number} {Prefixes[power - 1]}iB";
    }
}
