using System.Text;
using System.Text.Unicode;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Input;

/// <summary>The one place that reads users' files: any usual encoding and line end, up to a size.</summary>
internal static class TextFile
{
    private const int Windows1252 = 1252;
    private const char Replacement = '\uFFFD';

    /// <summary>The file's text, with LF as its line end.</summary>
    /// <param name="path">The file.</param>
    /// <param name="maxBytes">The largest size.</param>
    /// <param name="namedAt">Where the user named the file.</param>
    /// <param name="findings">Takes a notice if the encoding is a guess that matters.</param>
    public static string Read(string path, int maxBytes, Place namedAt, Findings findings)
    {
        ReadOnlySpan<byte> bytes = ReadBytes(path, maxBytes, namedAt);
        var place = new Place(path);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw place.Error("this is a workbook or an archive, not text. Save a table as CSV.");
        }

        Encoding encoding = DetectEncoding(bytes, place);

        // Old tools end a file with Ctrl-Z, or pad it with zeros.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (text.Contains('\0'))
        {
            throw place.Error("this is not a text file. Save it as UTF-8.");
        }

        // ° and µ have the same bytes in all the usual code pages. Other letters do not.
        static bool IsGuessed(char c) => !char.IsAscii(c) && char.IsLetter(c) && c is not ('µ' or 'º');
        if (encoding.CodePage == Windows1252 && text.Any(IsGuessed))
        {
            findings.Notice(place, "the file is not UTF-8, so its letters were read as Windows-1252.");
        }

        return text.Contains('\r') ? text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n') : text;
    }

    // A pipe has no length to check beforehand, so the size is checked while reading too.
    private static ReadOnlySpan<byte> ReadBytes(string path, int maxBytes, Place namedAt)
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
                ? content.GetBuffer().AsSpan(0, (int)content.Length)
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

    private static Encoding DetectEncoding(ReadOnlySpan<byte> bytes, Place place) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,

        // In UTF-16 without a mark, every ASCII character brings a zero byte, always on the same side.
        _ when bytes.TrimEnd((byte)0).Count((byte)0) > bytes.Length / 4 =>
            bytes.IndexOf((byte)0) % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => LegacyEncoding(bytes, place),
    };

    /// <summary>Windows-1252, unless parts of the file are UTF-8, which that would garble.</summary>
    private static Encoding LegacyEncoding(ReadOnlySpan<byte> bytes, Place place)
    {
        string text = Encoding.UTF8.GetString(bytes);
        if (text.Any(c => !char.IsAscii(c) && c != Replacement))
        {
            place = place with { Line = text.AsSpan(0, text.IndexOf(Replacement)).Count('\n') + 1 };
            throw place.Error("this line is not UTF-8, though other parts of the file are. Save the file as UTF-8.");
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
    }
}
