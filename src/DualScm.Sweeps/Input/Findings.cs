namespace DualScm.Sweeps.Input;

/// <summary>Gathers errors and notices, so that the user learns of all at once.</summary>
internal sealed class Findings
{
    private const int MaxMessages = 50;

    private readonly List<BadInputException> errors = [];
    private readonly List<string> notices = [];
    private bool gaveUp;

    public int ErrorCount => errors.Count;

    public IReadOnlyList<string> Notices => notices;

    public void Error(Place place, string message) => Add(place.Error(message));

    public void Notice(Place place, string message)
    {
        if (notices.Count <= MaxMessages)
        {
            notices.Add(notices.Count < MaxMessages ? place.Describe(message) : "there are more notices.");
        }
    }

    public void Add(BadInputException error)
    {
        if (error.Errors.Count > 0 && !errors.Exists(known => known.Message == error.Message))
        {
            errors.Add(error);
        }

        if (errors.Count > MaxMessages)
        {
            throw GiveUp();
        }
    }

    /// <summary>Runs one piece of reading. If that finds bad input, notes the error and gives null.</summary>
    public T? Try<T>(Func<T> read)
        where T : class?
    {
        T? result = null;
        Try(() => { result = read(); });
        return result;
    }

    /// <summary>Runs one piece of reading, and notes the bad input that it finds.</summary>
    public void Try(Action read)
    {
        try
        {
            read();
        }
        catch (BadInputException bad) when (!gaveUp)
        {
            Add(bad);
        }
    }

    /// <summary>The exception that ends all reading, with the errors so far by file and line.</summary>
    public BadInputException GiveUp()
    {
        gaveUp = true;
        IEnumerable<string> sorted = errors.Take(MaxMessages)
            .GroupBy(error => error.Origin.File)
            .SelectMany(inFile => inFile.OrderBy(error => error.Origin.Line))
            .SelectMany(error => error.Errors);
        return new BadInputException(
            [.. errors.Count > MaxMessages ? sorted.Append("there are more errors.") : sorted]);
    }
}
