using DualScm.Reports.Text;

namespace DualScm.Cli.Progress;

/// <summary>One line on a terminal that says how far --tolerance has come. Disposing it wipes the line.</summary>
internal sealed class RefinementDisplay(double tolerance) : IDisposable
{
    private readonly bool isShown = !Console.IsErrorRedirected;
    private int width;

    /// <param name="level">The level that starts now.</param>
    /// <param name="nodes">Its nodes.</param>
    /// <param name="bar">The largest error bar so far, once every quantity has one.</param>
    public void Show(int level, long nodes, double? bar)
    {
        if (isShown)
        {
            string state = bar is double known ? $"error bar {Digits.RoundUp(known)}" : "no error bar yet";
            Replace($"level {level}, {Numbers.Count(nodes, "node")}; {state}, wanted {Numbers.Short(tolerance)}");
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            Replace("");
        }
    }

    private void Replace(string line)
    {
        Console.Error.Write(line.PadRight(width) + "\r");
        width = line.Length;
    }
}
