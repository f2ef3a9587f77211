using Evacuation.Grains.Storage;
using Orleans.Timers;

namespace Evacuation.Silo.Cluster;

/// <summary>A reminder that keeps waking the grain. Orleans sees to it that there is only one of each grain.</summary>
internal sealed class ReminderLease(IReminderRegistry reminders) : IJobLease
{
    private const string Name = "drive";

    /// <summary>The longest that work lies idle after its silo is known to be gone.</summary>
    public static TimeSpan Period { get; } = TimeSpan.FromSeconds(4);

    public LeaseHolder HolderOf(GrainId grain) => LeaseHolder.Us;

    public async Task<bool> TryTakeAsync(GrainId grain)
    {
        await reminders.RegisterOrUpdateReminder(grain, Name, Period, Period);
        return true;
    }

    public async Task ReleaseAsync(GrainId grain)
    {
        if (await reminders.GetReminder(grain, Name) is { } reminder)
        {
            await reminders.UnregisterReminder(grain, reminder);
        }
    }

    public void AskToCancel(GrainId grain) => throw new InvalidOperationException("A cluster has no other custodian.");

    public bool IsAskedToCancel(GrainId grain) => false;
}
