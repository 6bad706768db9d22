using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Input;

/// <summary>The one place that reads users' files: any usual encoding and line end, up to a size.</summary>
internal static partial class TextFile
{
    public const string GuessNotice = "the file is not UTF-8, so its letters were read as Windows-1252.";

    private const char Replacement = '\uFFFD';

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The text of a file in which every letter may matter, with LF as its line end.</summary>
    /// <param name="path">The file.</param>
    /// <param name="maxBytes">The largest size.</param>
    /// <param name="namedAt">Where the user named the file.</param>
    /// <param name="findings">Takes a notice if the encoding is a guess that matters.</param>
    /// <param name="withoutComments">Removes what may be in any code page, and keeps each line in its place.</param>
    public static string Read(
        string path, int maxBytes, Place namedAt, Findings findings, Func<string, string>? withoutComments = null)
    {
        byte[] bytes = ReadBytes(path, maxBytes, namedAt);
        (string text, bool isGuessed) = Decode(bytes, path);
        if (isGuessed && withoutComments is not null && (HasGuessedLetters(text) || MixedLine(bytes) > 0))
        {
            ReadOnlySpan<byte> content = bytes.AsSpan(bytes.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0);
            bytes = Windows1252.GetBytes(withoutComments(WithLineFeeds(Windows1252.GetString(content))));
            (text, isGuessed) = Decode(bytes, path);
        }

        if (isGuessed && MixedLine(bytes) is int line and > 0)
        {
            throw new Place(path, line).Error(
                "this line is not UTF-8, though other parts of the file are. Save the file as UTF-8.");
        }

        if (isGuessed && HasGuessedLetters(text))
        {
            findings.Notice(new Place(path), GuessNotice);
        }

        return text;
    }

    /// <summary>
    /// The text with LF as its line end, and whether some lines were no Unicode and were read as Windows-1252. Every
    /// usual code page agrees with that on digits and delimiters.
    /// </summary>
    public static (string Text, bool IsGuessed) Decode(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new Place(path).Error("this is a workbook or an archive, not text. Save a table as CSV.");
        }

        if (bytes is [0x93, (byte)'N', (byte)'U', (byte)'M', ..] || bytes.StartsWith("MATLAB 5.0 MAT"u8))
        {
            throw new Place(path).Error("this is a binary array, not text. Save it with savetxt or writematrix.");
        }

        Encoding? encoding = DetectEncoding(bytes);

        // Old tools end a file with Ctrl-Z, or pad it with zeros.
        string text = (encoding?.GetString(bytes) ?? DecodeByLine(bytes)).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        return text.Contains('\0')
            ? throw new Place(path).Error("this is not a text file. Save it as UTF-8.")
            : (WithoutFence(WithLineFeeds(text)), encoding is null);
    }

    /// <summary>° and µ have the same bytes in all the usual code pages. Other letters do not.</summary>
    public static bool HasGuessedLetters(string text) =>
        text.Any(c => !char.IsAscii(c) && char.IsLetter(c) && c is not ('µ' or 'º'));

    // A pipe has no length to check beforehand, so the size is checked while reading too.
    public static byte[] ReadBytes(string path, int maxBytes, Place namedAt)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            long length = file.CanSeek ? file.Length : 0;
            var content = new MemoryStream(length <= maxBytes ? (int)length : 0);
            byte[] buffer = new byte[1 << 16];
            while (length <= maxBytes && file.Read(buffer) is int count and > 0)
            {
                content.Write(buffer, 0, count);
                length = content.Length;
            }

            return length <= maxBytes
                ? content.Length == content.Capacity ? content.GetBuffer() : content.ToArray()
                : throw namedAt.Error($"the file '{path}' is larger than the limit of {ByteSize.Format(maxBytes)}.");
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw namedAt.Error($"the file '{path}' does not exist.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw namedAt.Error(Directory.Exists(path)
                ? $"'{path}' is a folder, not a file."
                : $"the file '{path}' cannot be read: {fault.Message}");
        }
    }

    private static Encoding? DetectEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,

        // In UTF-16 without a mark, every ASCII character brings a zero byte, always on the same side.
        _ when bytes.TrimEnd((byte)0).Count((byte)0) > bytes.Length / 4 =>
            bytes.IndexOf((byte)0) % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => null,
    };

    private static string DecodeByLine(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        bytes = bytes[(bytes.StartsWith("\uFEFF"u8) ? 3 : 0)..];
        while (!bytes.IsEmpty)
        {
            int length = bytes.IndexOfAny((byte)'\n', (byte)'\r') is int end and >= 0 ? end + 1 : bytes.Length;
            text.Append((Utf8.IsValid(bytes[..length]) ? Encoding.UTF8 : Windows1252).GetString(bytes[..length]));
            bytes = bytes[length..];
        }

        return text.ToString();
    }

    /// <summary>The first line that is not UTF-8 in a file whose other parts are, or 0.</summary>
    private static int MixedLine(ReadOnlySpan<byte> bytes)
    {
        string text = Encoding.UTF8.GetString(bytes);
        return text.Any(c => !char.IsAscii(c) && c != Replacement)
            ? text.AsSpan(0, text.IndexOf(Replacement)).Count('\n') + 1
            : 0;
    }

    private static string WithLineFeeds(string text) =>
        text.Contains('\r') ? text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n') : text;

    /// <summary>Empties the two lines of a Markdown fence, which comes along with text from a web page.</summary>
    private static string WithoutFence(string text)
    {
        ReadOnlySpan<char> content = text.AsSpan().TrimEnd();
        return (content.EndsWith("```") || content.EndsWith("~~~")) && Fence().Count(text) == 2
            ? Fence().Replace(text, "")
            : text;
    }

    [GeneratedRegex(@"^[ \t]*(?:`{3,}|~{3,})[^`~\n]*$", RegexOptions.Multiline)]
    private static partial Regex Fence();
}
