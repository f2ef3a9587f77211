using Evacuation.Grains.Faults;

namespace Evacuation.Grains.Storage;

/// <summary>How experiments and studies acquire their <see cref="IJobLease"/>.</summary>
internal static class JobLeaseExtensions
{
    /// <exception cref="JobRefusedException">Another process has it.</exception>
    public static async Task TakeAsync(this IJobLease lease, GrainId grain)
    {
        if (!await lease.TryTakeAsync(grain))
        {
            throw new JobRefusedException("Another process is running it.");
        }
    }

    /// <summary>Asks any other process that has it to cancel the work, and waits for it to release the lease.</summary>
    /// <exception cref="JobRefusedException">It has not done so in time.</exception>
    public static async Task TakeOverAsync(this IJobLease lease, GrainId grain, TimeSpan timeout)
    {
        for (var deadline = DateTime.UtcNow + timeout; !await lease.TryTakeAsync(grain);)
        {
            lease.AskToCancel(grain);
            if (DateTime.UtcNow > deadline)
            {
                throw new JobRefusedException("The process that runs it was asked to stop, but has not done so yet.");
            }
        }
    }
}
