namespace DualScm.Benchmarks.Measuring;

/// <summary>Markdown tables, printed row by row as the results arrive.</summary>
internal static class Table
{
    public static void Start(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
