using System.Text;
using System.Text.RegularExpressions;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>An outline or a mesh from a user's file. The domain checks that it is a valid polygon.</summary>
/// <param name="Shape">What the file describes.</param>
/// <param name="Names">What the file calls its nodes and elements, and their lines.</param>
/// <param name="Notices">What the user should know of how it was read, each with the file's name.</param>
internal sealed partial record GeometryFile(Shape Shape, ShapeNames Names, IReadOnlyList<string> Notices)
{
    public const int MaxBytes = 256 << 20;

    /// <summary>How far into a file its format is looked for.</summary>
    private const int HeadLength = 1 << 16;

    /// <param name="path">The file, whose content tells its format.</param>
    /// <param name="namedAt">Where the user named it.</param>
    /// <exception cref="BadInputException">The file cannot be read.</exception>
    public static GeometryFile Read(string path, Place? namedAt = null) =>
        Read(path, TextFile.ReadBytes(path, MaxBytes, namedAt ?? new Place(null)));

    public static GeometryFile Read(string path, byte[] bytes)
    {
        // A binary mesh must stay as it is, and plain text need not be copied.
        Match? gmsh = FindGmsh(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, HeadLength)));
        if (gmsh is not null && (gmsh.Groups["binary"].Success || (gmsh.Index == 0 && IsPlain(bytes))))
        {
            return new GmshFile(path, bytes).Read();
        }

        if (gmsh is null && ForeignFormats.Refusal(path, bytes) is string foreign)
        {
            throw new Place(path).Error(foreign);
        }

        string text = Decode(path, bytes);
        return FindGmsh(text[..Math.Min(text.Length, HeadLength)]) is not null
                ? new GmshFile(path, Encoding.UTF8.GetBytes(text)).Read()
            : WktFile.IsIn(text) ? new WktFile(path, text).Read()
            : ReadNumbers(path, text);
    }

    /// <summary>Most other files are read sooner than the pattern is loaded.</summary>
    private static Match? FindGmsh(string head) =>
        head.Contains('$') && GmshStart().Match(head) is { Success: true } start ? start : null;

    private static bool IsPlain(ReadOnlySpan<byte> bytes) =>
        Ascii.IsValid(bytes) && !bytes.ContainsAny("\r`\0\u001A"u8);

    private static string Decode(string path, byte[] bytes)
    {
        try
        {
            return TextFile.Decode(bytes, path).Text;
        }
        catch (BadInputException notText)
        {
            throw new BadInputException($"{notText.Message} {ForeignFormats.ThoseRead}") { Origin = notText.Origin };
        }
    }

    /// <summary>The formats that are nothing but numbers differ in the counts on their first line.</summary>
    private static GeometryFile ReadNumbers(string path, string text)
    {
        if (ForeignFormats.RefusalByName(path) is string refusal && !HasTableHeader().IsMatch(text))
        {
            throw new Place(path).Error(refusal);
        }

        List<string[]> head = [.. Lines(text).Take(3)];
        long[] counts = head is [string[] first, ..] && Array.TrueForAll(first, IsCount)
            ? Array.ConvertAll(first, long.Parse)
            : [];
        bool isNamedPoly = Path.GetExtension(path).ToUpperInvariant() is ".POLY" or ".NODE";
        return IsPoly(counts, head, isNamedPoly) ? PolyFile.Read(path, Encoding.UTF8.GetBytes(text))
            : IsFreeFem(counts, text) ? FreeFemFile.Read(path, Encoding.UTF8.GetBytes(text))
            : OutlineTable.Read(path, text);
    }

    private static bool IsCount(string word) => word.Length < 19 && word.All(char.IsAsciiDigit);

    /// <summary>A first line with fewer than its four counts needs the file's name to be told apart.</summary>
    private static bool IsPoly(long[] counts, List<string[]> head, bool isNamedPoly) => counts switch
    {
        [0, 2 or 3, _, 0 or 1] => head is [_] or [_, { Length: <= 2 }, ..],
        [0, ..] => isNamedPoly && head is [_, [_, "0" or "1"], [_, _, _, ..]],
        [>= 3, 2 or 3, _, _] => isNamedPoly || head is [_, ["0" or "1", _, _, ..], ..],
        [>= 3, ..] => isNamedPoly && head is [_, ["0" or "1", _, _, ..], ..],
        _ => false,
    };

    /// <summary>The rows of a table "x y z" have one z, and those of "number x y" start with 0 or 1.</summary>
    private static bool IsFreeFem(long[] counts, string text) => counts is [>= 3, >= 1, long third]
        && Lines(text).Any(line => line.Length != 3 || Scalar.ParseNumber(line[2]) != third);

    /// <summary>The words of each line that has any, without comments.</summary>
    private static IEnumerable<string[]> Lines(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is string line)
        {
            if (line.Split('#', 2)[0].Split((char[]?)null, 9, StringSplitOptions.RemoveEmptyEntries) is [_, ..] words)
            {
                yield return words;
            }
        }
    }

    [GeneratedRegex(@"^(?:\xEF\xBB\xBF)?[ \t]*\$MeshFormat\b(?<binary>\s+[\d.]+[ \t]+1\b)?", RegexOptions.Multiline)]
    private static partial Regex GmshStart();

    [GeneratedRegex(@"\A\W{0,9}x\W{1,9}y\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HasTableHeader();
}
