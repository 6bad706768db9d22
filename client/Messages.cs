namespace DualScm.Cli;

/// <summary>Lines on standard error. They quote users' text, so control characters never reach the terminal.</summary>
internal static class Messages
{
    public static void Error(string text) => Console.Error.WriteLine("error: " + Printable(text));

    public static void Warning(string text) => Console.Error.WriteLine("warning: " + Printable(text));

    public static void Notice(string text) => Console.Error.WriteLine("notice: " + Printable(text));

    public static void Notices(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Notice(text);
        }
    }

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
