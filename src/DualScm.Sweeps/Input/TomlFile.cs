using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace DualScm.Sweeps.Input;

/// <summary>Reads a TOML file into nodes that know their lines.</summary>
internal sealed class TomlFile(string path, Findings findings)
{
    public const int MaxBytes = 1 << 20;

    /// <summary>The lines whose values are no TOML, and have been reported.</summary>
    private readonly HashSet<int> brokenLines = [];

    public Table Read()
    {
        string text = TomlTypography.Straighten(
            TextFile.Read(path, MaxBytes, new Place(null), findings, TomlTypography.WithoutComments));
        DocumentSyntax document = Parse(text.Split('\n'));
        var root = new Table(new Place(path));
        AddAll(root, document.KeyValues);
        foreach (TableSyntaxBase section in document.Tables)
        {
            // The keys of a section that cannot be opened would only give errors that follow from the first.
            findings.Try(() => AddAll(Open(root, section), section.Items));
        }

        return root;
    }

    /// <summary>
    /// Parses again without each value that is no TOML, so that one does not hide the file's other errors.
    /// </summary>
    private DocumentSyntax Parse(string[] lines)
    {
        while (true)
        {
            DocumentSyntax document = ParseOnce(string.Join('\n', lines));
            if (document.Diagnostics.Where(found => found.Kind == DiagnosticMessageKind.Error)
                .MinBy(found => found.Span.Start.Line) is not { } error)
            {
                return document;
            }

            int index = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
            string[] sides = lines[index].Split('=', 2, StringSplitOptions.TrimEntries);
            bool isEntry =
                sides is [{ Length: > 0 } key, _] && key.All(c => char.IsAsciiLetterOrDigit(c) || "_-.".Contains(c));
            if (!brokenLines.Add(index + 1))
            {
                throw findings.GiveUp();
            }

            findings.Error(
                new Place(path, index + 1, isEntry ? sides[0] : ""),
                isEntry
                    ? Explain(sides[1], error)
                    : $"{Scalar.Quote(lines[index].Trim())} is not TOML: {error.Message}");
            if (!isEntry || sides[1].Count(c => c is '[' or '{') != sides[1].Count(c => c is ']' or '}'))
            {
                throw findings.GiveUp();
            }

            lines[index] = sides[0] + " = 0";
        }
    }

    private DocumentSyntax ParseOnce(string text)
    {
        try
        {
            return SyntaxParser.Parse(text, path, validate: false);
        }
        catch (TomlException fault)
        {
            // All other faults come back as diagnostics.
            throw new Place(path, fault.Line ?? 0).Error("lists or tables are nested too deeply.");
        }
    }

    private static string Explain(string value, DiagnosticMessage error)
    {
        string bare = value.Split('#')[0].Trim();
        string advice = bare switch
        {
            "" => "The value is missing.",
            _ when bare.Contains('\\') => "Write a path with / in place of \\.",
            _ when ForeignRange.Advice(bare) is string range => $"{range} A range needs quotes, and a list brackets.",
            _ when bare.Contains(';') => "Commas separate the entries of a list, and decimals take a point.",
            ['"' or '\'' or '[' or '{', ..] when bare.AsSpan().ContainsAny('"', '\'') => error.Message,
            [not ('[' or '{'), ..] when bare.Contains(',') && !bare.Contains('(') =>
                "Decimals take a point, not a comma, and a list takes brackets: [1, 2].",
            _ => "Words, formulas and angles with a unit need quotes, and numbers are written like 0.5 or 1e-3.",
        };
        return $"{Scalar.Quote(value)} is not a TOML value. {advice}";
    }

    private Table Open(Table root, TableSyntaxBase section)
    {
        List<string> keys = KeysOf(section.Name!);
        int line = LineOf(section.Name!);
        if (section is not TableArraySyntax)
        {
            return Descend(root, keys, line);
        }

        Table parent = Descend(root, keys[..^1], line);
        Place place = Below(parent, keys[^1], line);
        parent.Entries.TryAdd(keys[^1], new ValueList(place, new List<Node>()));
        var table = new Table(place);
        Node list = parent.Entries[keys[^1]];
        (list.Items as List<Node> ?? throw Table.GivenTwice(place, list)).Add(table);
        return table;
    }

    private Table Descend(Table table, List<string> keys, int line)
    {
        foreach (string key in keys)
        {
            Place place = Below(table, key, line);
            table.Entries.TryAdd(key, new Table(place));
            Node entry = table.Entries[key];
            table = entry.Items is [.., Table last] ? last : throw Table.GivenTwice(place, entry);
        }

        return table;
    }

    private Table AddAll(Table table, IEnumerable<KeyValueSyntax> entries)
    {
        foreach (KeyValueSyntax entry in entries)
        {
            findings.Try(() =>
            {
                List<string> keys = KeysOf(entry.Key!);
                Table parent = Descend(table, keys[..^1], LineOf(entry.Key!));
                Place place = Below(parent, keys[^1], LineOf(entry.Key!));
                Node value = brokenLines.Contains(place.Line) ? new Unreadable(place) : Convert(entry.Value!, place);
                if (!parent.Entries.TryAdd(keys[^1], value))
                {
                    throw Table.GivenTwice(place, parent.Entries[keys[^1]]);
                }
            });
        }

        return table;
    }

    private Node Convert(ValueSyntax value, Place place) => value switch
    {
        StringValueSyntax text => new Scalar(place, text.Value?.Trim() ?? ""),
        IntegerValueSyntax whole => new Scalar(place, whole.Value.ToString(CultureInfo.InvariantCulture)),
        FloatValueSyntax real => new Scalar(place, real.Token!.Text!.Replace("_", "")),
        BooleanValueSyntax flag => new Scalar(place, flag.Value ? "true" : "false"),
        ArraySyntax array => new ValueList(
            place, [.. array.Items.Select(item => Convert(item.Value!, place with { Line = LineOf(item.Value!) }))]),
        InlineTableSyntax inline => AddAll(new Table(place), inline.Items.Select(item => item.KeyValue!)),
        _ => RefuseDate(place),
    };

    private Unreadable RefuseDate(Place place)
    {
        findings.Error(place, "TOML reads this value as a date or a time. Put it in quotes if it is text.");
        return new Unreadable(place);
    }

    private Place Below(Table parent, string key, int line) =>
        new(path, line, parent.Place.Key.Length > 0 ? $"{parent.Place.Key}.{key}" : key);

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static List<string> KeysOf(KeySyntax key) =>
        [TextOf(key.Key), .. key.DotKeys.Select(dot => TextOf(dot.Key))];

    private static string TextOf(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";
}
