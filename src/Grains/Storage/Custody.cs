namespace Evacuation.Grains;

/// <summary>How experiments and studies come by their <see cref="ICustody"/>.</summary>
internal static class Custody
{
    /// <exception cref="RefusalException">Another process has it.</exception>
    public static async Task TakeAsync(this ICustody custody, GrainId grain)
    {
        if (!await custody.TryTakeAsync(grain))
        {
            throw new RefusalException("Another process is running it.");
        }
    }

    /// <summary>Asks any other process that has it to cancel the work, and waits for it to let go.</summary>
    /// <exception cref="RefusalException">It has not done so in time.</exception>
    public static async Task TakeOverAsync(this ICustody custody, GrainId grain, TimeSpan patience)
    {
        for (var deadline = DateTime.UtcNow + patience; !await custody.TryTakeAsync(grain);)
        {
            custody.AskToCancel(grain);
            if (DateTime.UtcNow > deadline)
            {
                throw new RefusalException("The process that runs it was asked to stop, but has not done so yet.");
            }
        }
    }
}
