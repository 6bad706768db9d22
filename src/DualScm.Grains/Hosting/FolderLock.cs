using DualScm.Reports.Folders;
using DualScm.Sweeps;

namespace DualScm.Grains.Hosting;

/// <summary>The right to write results into a folder. The system frees it however the process ends.</summary>
internal sealed class FolderLock : IDisposable
{
    private const string FileName = ".dualscm-lock";

    private readonly FileStream file;

    /// <summary>Makes the folder, and refuses one that is busy or that results cannot be written to.</summary>
    public FolderLock(string directory)
    {
        OutputFolder.Prepare(directory);
        Directory = directory;
        string path = Path.Combine(directory, FileName);
        try
        {
            // NFS grants an exclusive lock only on a file that is open for writing, and .NET ignores its refusal.
            file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot lock {directory}: {path} may not be written. If no dualscm is using "
                + "the folder, delete that file. Or name another folder with --out.");
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new BadInputException(
                $"{directory} is in use by another dualscm. Wait for it to end, or name another folder with --out.");
        }
    }

    public string Directory { get; }

    public void Dispose() => file.Dispose();
}
