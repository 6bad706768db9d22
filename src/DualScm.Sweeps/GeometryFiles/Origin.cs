namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Where a node or an element stands in its file.</summary>
/// <param name="Tag">Its number there.</param>
/// <param name="Line">Its line, or 0 in a binary file.</param>
internal readonly record struct Origin(long Tag, int Line)
{
    /// <summary>Names each of these by its index, as in "element 17 (line 240)".</summary>
    public static Func<int, string> Namer(string word, IReadOnlyList<Origin> origins) =>
        index => origins[index].Name(word);

    public string Name(string word) => Line > 0 ? $"{word} {Tag} (line {Line})" : $"{word} {Tag}";
}
