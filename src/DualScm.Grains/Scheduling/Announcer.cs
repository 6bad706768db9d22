using DualScm.Grains.Contracts;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Timers;

namespace DualScm.Grains.Scheduling;

/// <summary>
/// Makes a sweep known to the catalog and the dispatcher. A reminder repeats that while the sweep runs, which mends a
/// crash between storing its state and announcing it.
/// </summary>
internal sealed class Announcer(GrainId sweep, IServiceProvider services)
{
    private const string ReminderName = "announce";

    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);

    private readonly IGrainFactory grains = services.GetRequiredService<IGrainFactory>();

    // An embedded silo has no reminders, and its sweep does not outlive it.
    private readonly IReminderRegistry? reminders = services.GetService<IReminderRegistry>();

    private string Id => sweep.Key.ToString()!;

    public Task StartRemindingAsync() =>
        reminders?.RegisterOrUpdateReminder(sweep, ReminderName, ReminderPeriod, ReminderPeriod) ?? Task.CompletedTask;

    public Task ListAsync(SweepState state) =>
        grains.Catalog().PutAsync(new CatalogEntry(Id, state.Fingerprint, state.Closing is null));

    public Task WakeWorkersAsync() => grains.Dispatcher().WakeAsync(Id);

    /// <summary>The state is null for a sweep that was never stored, or is deleted.</summary>
    public async Task AnnounceAsync(SweepState? state)
    {
        if (state is not null)
        {
            await ListAsync(state);
        }

        if (state is { Closing: null })
        {
            await WakeWorkersAsync();
        }
        else if (reminders is not null && await reminders.GetReminder(sweep, ReminderName) is { } reminder)
        {
            await reminders.UnregisterReminder(sweep, reminder);
        }
    }
}
