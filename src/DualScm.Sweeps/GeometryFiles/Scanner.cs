using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>
/// Reads the words and numbers of a file in order, as text or in binary, and knows where it is. The numbers of a
/// record must stand on one line, so that a missing one is reported on the line that lacks it.
/// </summary>
/// <param name="path">The file's name in messages.</param>
/// <param name="bytes">The file. Its text is UTF-8.</param>
internal sealed class Scanner(string path, byte[] bytes)
{
    private const int LongestWord = 200;

    private int position;
    private int line = 1;
    private bool inRecord;

    /// <summary>How the file stores numbers, if not as text.</summary>
    public (bool IsBigEndian, int SizeBytes)? Binary { get; set; }

    /// <summary>The line of the last word, or 0 in a binary file.</summary>
    public int Line => Binary is null ? line : 0;

    public Place Place => Binary is null ? new Place(path, line) : new Place(path, Key: $"byte {position}");

    /// <summary>Whether nothing is left of the record, or of the file if no record is open.</summary>
    public bool AtEnd
    {
        get
        {
            int next = position;
            while (next < bytes.Length && (bytes[next] <= ' ' || bytes[next] == '#'))
            {
                if (inRecord && bytes[next] is (byte)'\n' or (byte)'#')
                {
                    return true;
                }

                next = bytes[next] == '#' ? EndOfLine(next) : next + 1;
            }

            // At the end of the file, the place stays on its last line that has a word.
            if (next < bytes.Length)
            {
                MoveTo(next);
            }

            return next == bytes.Length;
        }
    }

    /// <summary>Goes to the next word. What is read until the record ends must stand on its line.</summary>
    public void BeginRecord() => inRecord = Binary is null && !AtEnd;

    /// <summary>Ends a record, after which its line must be empty.</summary>
    public void EndRecord(string what)
    {
        if (inRecord && !AtEnd)
        {
            throw Place.Error($"the line has more numbers than {what} takes.");
        }

        inRecord = false;
    }

    /// <summary>Ends a record, and gives what is left of its line.</summary>
    public string RestOfLine()
    {
        int end = EndOfLine(position);
        string rest = Encoding.UTF8.GetString(bytes.AsSpan(position..end)).Trim();
        (position, inRecord) = (end, false);
        return rest;
    }

    /// <summary>Goes to the start of the next line, where binary data begin.</summary>
    public void SkipLine() => MoveTo(Math.Min(bytes.Length, EndOfLine(position) + 1));

    /// <summary>Goes past the next place where a word stands.</summary>
    public void SkipPast(string word)
    {
        byte[] sought = Encoding.UTF8.GetBytes(word);
        int found = bytes.AsSpan(position).IndexOf(sought);
        MoveTo(found >= 0
            ? position + found + sought.Length
            : throw Place.Error($"the file is cut short: {Scalar.Quote(word)} is missing."));
    }

    public string Word(string what) => Text(NextWord(what));

    /// <summary>A whole number that stands as text, even in a binary file.</summary>
    public long WrittenWhole(string what)
    {
        ReadOnlySpan<byte> word = NextWord(what);
        return long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole) ? whole
            : NumberText.Parse(Text(word)) is double number && double.IsInteger(number) && Math.Abs(number) < 1e15
                ? (long)number
            : throw Unexpected(what, Text(word));
    }

    /// <summary>A whole number, of four bytes in a binary file.</summary>
    public long Whole(string what) => Binary switch
    {
        null => WrittenWhole(what),
        (true, _) => BinaryPrimitives.ReadInt32BigEndian(Take(4, what)),
        _ => BinaryPrimitives.ReadInt32LittleEndian(Take(4, what)),
    };

    /// <summary>A whole number, of the writer's size_t in a binary file.</summary>
    public long Size(string what) => Binary switch
    {
        (true, 8) => BinaryPrimitives.ReadInt64BigEndian(Take(8, what)),
        (false, 8) => BinaryPrimitives.ReadInt64LittleEndian(Take(8, what)),
        _ => Whole(what),
    };

    public double Coordinate()
    {
        const string What = "a coordinate";
        double value = Binary switch
        {
            null => WrittenNumber(What),
            (true, _) => BinaryPrimitives.ReadDoubleBigEndian(Take(8, What)),
            _ => BinaryPrimitives.ReadDoubleLittleEndian(Take(8, What)),
        };
        return Outline.IsCoordinate(value) ? value + 0.0 : throw Outline.NoCoordinate(Place, value);
    }

    /// <summary>Passes over real numbers whose values do not matter.</summary>
    public void SkipReals(int count, string what)
    {
        for (int i = 0; i < count; i++)
        {
            _ = Binary is null ? NextWord(what) : Take(8, what);
        }
    }

    /// <summary>A count that the rest of the file can hold, so that no loop or array trusts a false one.</summary>
    /// <param name="count">As the file gives it.</param>
    /// <param name="things">What is counted.</param>
    /// <param name="numbersEach">The fewest numbers that each of them takes.</param>
    public int Count(long count, string things, int numbersEach)
    {
        long room = (bytes.Length - position + 1) / ((Binary is null ? 2L : 4L) * numbersEach);
        return count < 0 ? throw Place.Error($"the number of {things} is given as {count}.")
            : count <= room ? (int)count
            : throw Place.Error(
                $"the file announces {count} {things}, but its size cannot hold them. "
                + "It is cut short, or the count is wrong.");
    }

    public BadInputException Unexpected(string what, string found) =>
        Place.Error($"expected {what}, but found {Scalar.Quote(found)}.");

    private static string Text(ReadOnlySpan<byte> word) => string.Concat(
        Encoding.UTF8.GetString(word[..Math.Min(word.Length, LongestWord)]).Select(c => char.IsControl(c) ? '?' : c));

    private double WrittenNumber(string what)
    {
        ReadOnlySpan<byte> word = NextWord(what);
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : NumberText.Parse(Text(word)) ?? throw Unexpected(what, Text(word));
    }

    private ReadOnlySpan<byte> NextWord(string what)
    {
        if (AtEnd)
        {
            throw inRecord && EndOfLine(position) < bytes.Length
                ? Place.Error($"the line ends where {what} belongs.")
                : CutShort(what);
        }

        int start = position;
        while (position < bytes.Length && bytes[position] > ' ' && bytes[position] != '#')
        {
            position++;
        }

        return bytes.AsSpan(start..position).TrimEnd((byte)',');
    }

    private ReadOnlySpan<byte> Take(int count, string what)
    {
        position += count <= bytes.Length - position ? count : throw CutShort(what);
        return bytes.AsSpan(position - count, count);
    }

    private BadInputException CutShort(string what) =>
        Place.Error($"the file is cut short: it ends where {what} belongs.");

    private int EndOfLine(int from) =>
        bytes.AsSpan(from).IndexOf((byte)'\n') is int length and >= 0 ? from + length : bytes.Length;

    private void MoveTo(int next)
    {
        line += bytes.AsSpan(position..next).Count((byte)'\n');
        position = next;
    }
}
