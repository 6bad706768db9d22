namespace DualScm.Grains.Contracts;

/// <summary>The one place where workers ask for work. It shares them among the running sweeps.</summary>
[Alias("dispatcher")]
internal interface IDispatcherGrain : IGrainWithIntegerKey
{
    /// <summary>A job for the worker, if it has room for one. The request is also the worker's heartbeat.</summary>
    Task<Assignment> RequestAsync(WorkerStatus worker);

    /// <summary>Returns when there may be more work than at that assignment, or after a heartbeat.</summary>
    Task WaitForWorkAsync(Guid epoch);

    /// <summary>Says that this sweep has work to lease.</summary>
    Task WakeAsync(string sweepId);

    /// <summary>Forgets a worker that stops, so that others need not wait for its claims to lapse.</summary>
    Task LeaveAsync(string workerId);

    Task<WorkerStatus[]> ListWorkersAsync();
}

/// <summary>A silo's room for work.</summary>
[Immutable]
internal sealed record WorkerStatus
{
    /// <summary>The silo's address and generation, which a restart changes.</summary>
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required int NumericsVersion { get; init; }

    public required int Threads { get; init; }

    public required int FreeThreads { get; init; }

    /// <summary>The memory that its solves share.</summary>
    public required long Bytes { get; init; }

    public required long FreeBytes { get; init; }

    public long RowsDone { get; init; }

    /// <summary>The claims of its jobs.</summary>
    public IReadOnlyList<string> Claims { get; init; } = [];

    /// <summary>The error that it keeps meeting, if any.</summary>
    public string? Problem { get; init; }
}

[Immutable]
internal sealed record Assignment(Job? Job, Guid Epoch);

/// <summary>
/// A worker's request, with the threads of all like workers and the field solves that they have claimed.
/// </summary>
[Immutable]
internal sealed record LeaseRequest(WorkerStatus Worker, int ClusterThreads, IReadOnlyList<string> Claims);

/// <summary>A sweep's answer to a request.</summary>
/// <param name="Job">The job, if there is one for this worker.</param>
/// <param name="NeedsRoom">There will be one once the worker has finished what it holds for other sweeps.</param>
/// <param name="Ended">There will never be one.</param>
[Immutable]
internal sealed record LeaseAnswer(Job? Job = null, bool NeedsRoom = false, bool Ended = false);
