using System.Security.Cryptography;
using System.Text;

namespace DualScm.Reports.Folders;

/// <summary>The checksums of what was written to a folder. Any other content there is the user's.</summary>
internal sealed class Ledger(string directory)
{
    public const string FileName = ".dualscm-files";

    private const string Header = "# Version 1. dualscm replaces or removes a file only if its SHA-256 stands here.";

    private readonly HashSet<string> entries = File.Exists(Path.Combine(directory, FileName))
        ? [.. File.ReadLines(Path.Combine(directory, FileName)).Where(line => !line.StartsWith('#'))]
        : [];

    public static string EntryOf(OutputFile file) => Entry(file.Name, SHA256.HashData(file.Content));

    /// <summary>The entry that describes the named file as it is now, or null if there is no such file.</summary>
    public string? EntryOnDisk(string name)
    {
        string path = Path.Combine(directory, name);
        if (!File.Exists(path))
        {
            return null;
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Entry(name, SHA256.HashData(stream));
    }

    public bool Holds(string? entry) => entry is not null && entries.Contains(entry);

    /// <summary>Whether a file of this name was ever written here.</summary>
    public bool Knows(string name) => entries.Any(entry => entry.EndsWith("  " + name, StringComparison.Ordinal));

    /// <summary>
    /// The ledger to store before <paramref name="names"/> change. It is given their old and their new entries, so it
    /// is true at whichever moment the process dies.
    /// </summary>
    public OutputFile Updated(IReadOnlyList<string> names, IEnumerable<string> namesEntries)
    {
        IEnumerable<string> lines = entries
            .Where(entry => !names.Any(name => entry.EndsWith("  " + name, StringComparison.Ordinal)))
            .Union(namesEntries)
            .Order(StringComparer.Ordinal);
        return new OutputFile(FileName, Encoding.UTF8.GetBytes(string.Join('\n', lines.Prepend(Header)) + "\n"));
    }

    private static string Entry(string name, byte[] hash) => $"{Convert.ToHexStringLower(hash)}  {name}";
}
