namespace DualScm.Sweeps;

/// <summary>The user's input cannot be used. Each error is one message that names the place and the cause.</summary>
internal sealed class BadInputException(params IReadOnlyList<string> errors) : Exception(string.Join('\n', errors))
{
    public IReadOnlyList<string> Errors => errors;
}
