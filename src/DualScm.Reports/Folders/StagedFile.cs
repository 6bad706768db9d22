using DualScm.Sweeps;

namespace DualScm.Reports.Folders;

/// <summary>
/// New content, written in full beside its destination. Until <see cref="Commit"/> renames it into place, neither a
/// full disk nor a crash can harm the file that is there.
/// </summary>
internal sealed class StagedFile : IDisposable
{
    private const string Prefix = ".dualscm-";
    private const string Suffix = ".tmp";

    // No write takes this long, so an older staged file was left by a process that was killed.
    private static readonly TimeSpan Abandoned = TimeSpan.FromHours(1);

    private readonly string destination;
    private readonly string temporary;

    public StagedFile(string destination, Action<Stream> write)
    {
        this.destination = destination;
        string folder = Path.GetDirectoryName(Path.GetFullPath(destination)) ?? destination;
        temporary = Path.Combine(folder, Prefix + Path.GetRandomFileName() + Suffix);
        try
        {
            Explain(destination, () =>
            {
                Directory.CreateDirectory(folder);
                using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
                write(stream);
                stream.Flush(flushToDisk: true);
            });
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Fails now, before any work, if <paramref name="destination"/> could not be written later.</summary>
    public static void RequireWritable(string destination)
    {
        if (Directory.Exists(destination) || Path.EndsInDirectorySeparator(destination))
        {
            throw new BadInputException($"Cannot write {destination}: it is a folder.");
        }

        new StagedFile(destination, stream => stream.WriteByte(0)).Dispose();
    }

    public static void RemoveAbandoned(string folder)
    {
        var files = new DirectoryInfo(folder);
        foreach (FileInfo file in files.Exists ? files.EnumerateFiles(Prefix + "*" + Suffix) : [])
        {
            if (DateTime.UtcNow - file.LastWriteTimeUtc > Abandoned)
            {
                file.Delete();
            }
        }
    }

    /// <summary>Runs a file operation, and turns its failure into a message about <paramref name="path"/>.</summary>
    public static void Explain(string path, Action operation)
    {
        try
        {
            operation();
        }
        catch (Exception error) when (CauseOf(error) is string cause)
        {
            throw new BadInputException($"Cannot write {path}: {cause}.");
        }
    }

    public void Commit() => Explain(destination, () => File.Move(temporary, destination, overwrite: true));

    public void Dispose()
    {
        if (File.Exists(temporary))
        {
            File.Delete(temporary);
        }
    }

    private static string? CauseOf(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        DirectoryNotFoundException => "its folder cannot be made",

        // The system's words come first, and then the path of the temporary file, which means nothing to a user.
        IOException => error.Message.Split(" : '")[0].TrimEnd('.'),

        // This is how .NET reports a limit on the size of files.
        ArgumentOutOfRangeException { ParamName: "value" } => "the file is larger than the system allows",
        _ => null,
    };
}
