namespace DualScm.Sweeps;

/// <summary>The user's input cannot be used. Each error is one message that names the place and the cause.</summary>
internal sealed class BadInputException(params IReadOnlyList<string> errors) : Exception(string.Join('\n', errors))
{
    public IReadOnlyList<string> Errors => errors;

    /// <summary>The file and line that the errors are about, by which they are sorted among others.</summary>
    public (string? File, int Line) Origin { get; init; }
}
