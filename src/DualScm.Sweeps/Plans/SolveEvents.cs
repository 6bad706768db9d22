namespace DualScm.Sweeps.Plans;

/// <summary>Lets an observer inside the process see solves start. Tests hold one open by not returning.</summary>
internal static class SolveEvents
{
    /// <summary>Raised on the thread that will solve, with the solve's level and its cancellation.</summary>
    public static event Action<int, CancellationToken>? Starting;

    public static void OnStarting(int level, CancellationToken cancellation) => Starting?.Invoke(level, cancellation);
}
