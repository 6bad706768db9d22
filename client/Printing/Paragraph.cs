using DualScm.Reports.Text;

namespace DualScm.Cli.Printing;

/// <summary>Sentences of <see cref="Markup"/> as plain lines that fit a terminal.</summary>
internal static class Paragraph
{
    private const int LineWidth = 80;

    public static void Write(TextWriter output, string markup)
    {
        string rest = Markup.ToPlain(markup);
        while (rest.Length > LineWidth && rest.LastIndexOf(' ', LineWidth) is > 0 and int space)
        {
            output.WriteLine(rest[..space]);
            rest = rest[(space + 1)..];
        }

        output.WriteLine(rest);
    }
}
