using DualScm.Reports.Text;

namespace DualScm.Cli.Printing;

/// <summary>The table of quantities that run, report and solve print.</summary>
internal static class QuantityPrinter
{
    public static void WriteTable(TextWriter output, QuantityDigest digest)
    {
        var table = new TextTable(QuantityDigest.Header) { WordColumns = QuantityDigest.WordColumns };
        foreach (string[] row in digest.Rows)
        {
            table.Add(Array.ConvertAll(row, Markup.ToPlain));
        }

        table.WriteTo(output);
        foreach (string note in digest.Notes)
        {
            Paragraph.Write(output, note);
        }
    }
}
