namespace DualScm.Grains.Runtime;

/// <summary>All waits follow from one: how long a silo may be silent before its work goes to others.</summary>
internal sealed record Timeouts(TimeSpan Failure)
{
    public static Timeouts Default { get; } = new(TimeSpan.FromSeconds(30));

    /// <summary>A silo on its own cannot lose another, and must outlast the sleep of its laptop.</summary>
    public static Timeouts Alone { get; } = new(TimeSpan.FromDays(60));

    /// <summary>How often a job renews its lease, and so how soon it learns that its sweep was cancelled.</summary>
    public static TimeSpan Renewal { get; } = TimeSpan.FromSeconds(1);

    /// <summary>The pause before a call that failed is made again.</summary>
    public static TimeSpan Retry { get; } = TimeSpan.FromSeconds(0.5);

    /// <summary>How often silos give and look for signs of life.</summary>
    public TimeSpan Heartbeat => Failure / 6;

    /// <summary>How long a call may take. A wait for work lasts a heartbeat, and must fit into it.</summary>
    public TimeSpan Response => Failure / 3;

    /// <summary>How long a client waits: for the silos to declare one of them dead, or for all to restart.</summary>
    public TimeSpan Outage => 4 * (Failure > Default.Failure ? Failure : Default.Failure);
}
