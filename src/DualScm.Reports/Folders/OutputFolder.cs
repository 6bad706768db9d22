using System.Text;
using DualScm.Sweeps;

namespace DualScm.Reports.Folders;

/// <summary>Writes into a folder that may also hold the user's files, and never loses one of those.</summary>
internal static class OutputFolder
{
    private const int MaxNameLength = 60;

    private static readonly string[] WindowsDevices =
        ["con", "prn", "aux", "nul", .. "123456789".SelectMany(digit => new[] { $"com{digit}", $"lpt{digit}" })];

    /// <summary>Any text as one harmless segment of a path, on every system.</summary>
    public static string SafeName(string name)
    {
        var safe = new StringBuilder();
        foreach (char letter in name)
        {
            bool harmless = char.IsLetterOrDigit(letter) || letter is '.' or '_' or '-';
            if (harmless || (safe.Length > 0 && safe[^1] != '-'))
            {
                safe.Append(harmless ? letter : '-');
            }
        }

        string text = safe.ToString().TrimStart('.', '-');
        text = text[..Math.Min(text.Length, MaxNameLength)].TrimEnd('.', '-');
        bool isDevice = WindowsDevices.Contains(text.Split('.')[0], StringComparer.OrdinalIgnoreCase);
        return text.Length == 0 ? "sweep" : isDevice ? "sweep-" + text : text;
    }

    /// <summary>
    /// Call this before any work. It makes the folder, and refuses one that cannot be written, or that holds no
    /// results yet but files of the user's under the names that results have.
    /// </summary>
    public static void Prepare(string directory)
    {
        if (File.Exists(directory))
        {
            throw new BadInputException($"{directory} is a file, not a folder. Name another folder with --out.");
        }

        StagedFile.RequireWritable(Path.Combine(directory, FileNames.Convergence));
        IEnumerable<string> obstacles = FileNames.Fixed.Where(name => Directory.Exists(Path.Combine(directory, name)));
        if (File.Exists(Path.Combine(directory, FileNames.Plots)))
        {
            obstacles = obstacles.Append(FileNames.Plots);
        }

        if (!HoldsResults(directory))
        {
            obstacles = obstacles
                .Concat(FileNames.Fixed.Where(name => File.Exists(Path.Combine(directory, name))))
                .Concat(PlotsIn(directory, FileNames.ErrorPlot, FileNames.OrderPlot));
        }

        Refuse(directory, obstacles);
    }

    /// <summary>Refuses a folder in which the user's own files have names that this sweep's results need.</summary>
    public static void RequireFree(string directory, IEnumerable<string> names)
    {
        var ledger = new Ledger(directory);
        bool hasLostLedger = HoldsResults(directory) && !File.Exists(Path.Combine(directory, Ledger.FileName));
        Refuse(
            directory,
            names.Where(name => Path.Exists(Path.Combine(directory, name)) && !hasLostLedger && !ledger.Knows(name)));
    }

    /// <summary>
    /// Writes all the files in full, and only then renames them into place. A file that the user has changed is first
    /// given another name.
    /// </summary>
    /// <param name="directory">The folder.</param>
    /// <param name="files">What to write.</param>
    /// <param name="removeOtherPlots">Whether the unchanged plots of an earlier report go.</param>
    /// <returns>A notice for each file that was given another name.</returns>
    public static IReadOnlyList<string> Write(
        string directory, IReadOnlyList<OutputFile> files, bool removeOtherPlots = false)
    {
        var notices = new List<string>();
        var staged = new List<StagedFile>();
        try
        {
            StagedFile.Explain(directory, () =>
            {
                Changes changes = FindChanges(directory, files, removeOtherPlots);
                foreach (OutputFile file in changes.ToWrite)
                {
                    staged.Add(new StagedFile(Path.Combine(directory, file.Name), to => to.Write(file.Content)));
                }

                notices.AddRange(changes.ToKeep.Select(name => KeepAside(Path.Combine(directory, name))));
                staged.Reverse();
                staged.ForEach(file => file.Commit());
                changes.ToRemove.ForEach(name => File.Delete(Path.Combine(directory, name)));
                StagedFile.RemoveAbandoned(directory);
                StagedFile.RemoveAbandoned(Path.Combine(directory, FileNames.Plots));
            });
            return notices;
        }
        finally
        {
            staged.ForEach(file => file.Dispose());
        }
    }

    private static void Refuse(string directory, IEnumerable<string> obstacles)
    {
        string[] errors = [.. obstacles.Select(name =>
            $"{Path.Combine(directory, name)} is not from dualscm, and the results need its name. "
            + "Move it, or name another folder with --out.")];
        if (errors.Length > 0)
        {
            throw new BadInputException(errors);
        }
    }

    private static Changes FindChanges(string directory, IReadOnlyList<OutputFile> files, bool removeOtherPlots)
    {
        var ledger = new Ledger(directory);
        var changes = new Changes([], [], []);
        var entries = new List<string>();
        foreach (OutputFile file in files)
        {
            // Names can come from a cluster.
            if (file.Name.Split('/').Any(segment => SafeName(segment) != segment))
            {
                throw new BadInputException($"'{file.Name}' is not the name of a result file.");
            }

            string entry = Ledger.EntryOf(file);
            string? present = ledger.EntryOnDisk(file.Name);
            entries.Add(entry);
            if (present == entry)
            {
                continue;
            }

            changes.ToWrite.Add(file);
            if (ledger.Holds(present))
            {
                entries.Add(present!);
            }
            else if (present is not null)
            {
                changes.ToKeep.Add(file.Name);
            }
        }

        string[] names = [.. files.Select(file => file.Name)];
        string[] plots = [FileNames.ErrorPlot, FileNames.OrderPlot, FileNames.DomainPlot, FileNames.QuantityPlot];

        // A new manifest outdates the tables of the earlier sweep that do not come with it.
        IEnumerable<string> outdated = (removeOtherPlots ? PlotsIn(directory, plots) : [])
            .Concat(names.Contains(FileNames.Manifest) ? FileNames.Optional : []);
        changes.ToRemove.AddRange(outdated.Except(names).Where(name => ledger.Holds(ledger.EntryOnDisk(name))));

        // Files are renamed last to first, so the ledger is in place before any file that it lists.
        changes.ToWrite.AddRange(entries.All(ledger.Holds) ? [] : [ledger.Updated(names, entries)]);
        return changes;
    }

    private static string KeepAside(string path)
    {
        string kept = Enumerable.Range(1, int.MaxValue)
            .Select(copy => Path.ChangeExtension(path, $"kept-{copy}{Path.GetExtension(path)}"))
            .First(candidate => !Path.Exists(candidate));
        File.Move(path, kept);
        return $"{path} was not as dualscm wrote it, so it is kept as {Path.GetFileName(kept)}.";
    }

    // Copying a folder's files often leaves the hidden ledger behind, so the manifest counts as well.
    private static bool HoldsResults(string directory)
    {
        string manifest = Path.Combine(directory, FileNames.Manifest);
        return File.Exists(Path.Combine(directory, Ledger.FileName)) || (File.Exists(manifest)
            && File.ReadLines(manifest).Take(3).Any(line => line.Contains(FileNames.Format, StringComparison.Ordinal)));
    }

    private static IEnumerable<string> PlotsIn(string directory, params string[] starts)
    {
        var plots = new DirectoryInfo(Path.Combine(directory, FileNames.Plots));
        return starts.SelectMany(start => plots.Exists ? plots.EnumerateFiles(start + "*.svg") : [])
            .Select(file => $"{FileNames.Plots}/{file.Name}");
    }

    private sealed record Changes(List<OutputFile> ToWrite, List<string> ToKeep, List<string> ToRemove);
}
