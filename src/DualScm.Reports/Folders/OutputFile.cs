namespace DualScm.Reports.Folders;

/// <summary>A file in memory. Its name is relative to the output folder, with forward slashes.</summary>
internal sealed record OutputFile(string Name, byte[] Content);
