namespace DualScm.Sweeps.Input;

/// <summary>Where the user wrote something: a key on a line of a file, or a flag.</summary>
/// <param name="File">The file's path as it was given, or null on the command line.</param>
/// <param name="Line">The line, counted from 1, or 0 for the whole file.</param>
/// <param name="Key">The key, column or flag, or empty.</param>
internal sealed record Place(string? File, int Line = 0, string Key = "")
{
    public string Describe(string message) => Where.Length > 0 ? $"{Where}: {message}" : message;

    public BadInputException Error(string message) => new(Describe(message)) { Origin = (File, Line) };

    private string Where => (File, Line > 0 ? $":{Line}" : "", Key.Length > 0 ? $": {Key}" : "") switch
    {
        (null, _, _) => Key,
        (string file, string line, string key) => file + line + key,
    };
}
