namespace Evacuation.Client.Options;

internal static class Cancellable
{
    /// <summary>
    /// Waits for a read that cannot be cancelled, such as an import, but only until the command is. The read is then
    /// left to end with the process, so it must change nothing.
    /// </summary>
    public static T Read<T>(Func<T> read, CancellationToken cancellation) =>
        Task.Run(read, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
}
