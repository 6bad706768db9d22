using System.Text;
using DualScm.Sweeps.GeometryFiles;

namespace DualScm.Sweeps.Tests.GeometryFiles;

/// <summary>Damages a file at random, in its bytes, words and lines.</summary>
internal static class Mutations
{
    private static readonly string[] Words =
    [
        "0", "1", "2", "3", "-1", "0.5", "99999999", "2147483647", "-9223372036854775808", "1e308", "1e-320", "NaN", "",
        "(", ")", ",", "[", "\"", "#", "\n", "$Nodes", "EMPTY", "\xFF\xFF\xFF\x7F", "\0\0\0\0",
    ];

    /// <summary>Asserts that each mutant is read or refused as bad input, with little memory.</summary>
    public static void Try(string name, byte[] original, int trials)
    {
        var random = new Random(10);
        for (int trial = 0; trial < trials; trial++)
        {
            string text = Encoding.Latin1.GetString(original);
            for (int left = random.Next(1, 4); left > 0 && text.Length > 0; left--)
            {
                text = Mutate(text, random);
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? fault = Record.Exception(() => GeometryFile.Read(name, Encoding.Latin1.GetBytes(text)));
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.True(fault is null or BadInputException { Errors.Count: > 0 }, $"Trial {trial}: {fault}\n{text}");
            Assert.InRange(allocated, 0, 16 << 20);
        }
    }

    private static string Mutate(string text, Random random)
    {
        int at = random.Next(text.Length);
        (int Start, int End) Around(params char[] ends) => (
            text.AsSpan(0, at).LastIndexOfAny(ends) + 1,
            text.IndexOfAny(ends, at) is int end and >= 0 ? end : text.Length);
        (int start, int end) = Around(' ', '\n', ',');
        (int lineStart, int lineEnd) = Around('\n');
        string word = Words[random.Next(Words.Length)];
        return random.Next(8) switch
        {
            0 => text.Remove(at, 1).Insert(at, ((char)random.Next(256)).ToString()),
            1 => text.Remove(at, Math.Min(word.Length, text.Length - at)).Insert(at, word),
            2 => text.Remove(at, Math.Min(random.Next(20), text.Length - at)),
            3 => text[..lineStart] + text[lineEnd..],
            4 => text.Insert(random.Next(text.Length), text[lineStart..lineEnd] + "\n"),
            _ => text[..start] + word + text[end..],
        };
    }
}
