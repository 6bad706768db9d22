namespace DualScm.Reports.Folders;

/// <summary>A single file that the user has named, and so wants replaced.</summary>
internal sealed class NamedFile(string path)
{
    // Renaming over a link, a pipe or a device would destroy it. The last two have no length, and nothing to lose.
    private bool IsWrittenInPlace =>
        new FileInfo(path) is { Exists: true } and ({ Length: 0 } or { LinkTarget: not null });

    /// <summary>Fails now, before any work, if the file could not be written later.</summary>
    public void RequireWritable()
    {
        if (!IsWrittenInPlace)
        {
            StagedFile.RequireWritable(path);
        }
    }

    public void Write(Action<Stream> write, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsWrittenInPlace)
        {
            StagedFile.Explain(path, () =>
            {
                using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
                write(stream);
            });
            return;
        }

        using var staged = new StagedFile(path, write);
        cancellation.ThrowIfCancellationRequested();
        staged.Commit();
    }
}
