using System.Net.Sockets;
using Evacuation.Simulation;

namespace Evacuation.Grains.Faults;

/// <summary>Sorts faults into permanent, transient and unknown ones, and words them for the user.</summary>
internal static class Fault
{
    /// <summary>The fault that no retry can mend, if the exception is or wraps one.</summary>
    public static Exception? PermanentCause(Exception? exception) => Chain(exception)
        .FirstOrDefault(
            cause => cause is JobRefusedException or StoreException or WorkFailedException or InputException);

    /// <summary>Whether it comes from the network, a silo that is going or gone, or a store that is down.</summary>
    public static bool IsTransient(Exception exception) =>
        Chain(exception).Any(cause => cause is OrleansMessageRejectionException or SiloUnavailableException
            or StoreFullException or UnsuitableSiloException)
        || IsFromInfrastructure(Chain(exception).Last());

    public static string Describe(Exception exception) =>
        (PermanentCause(exception)
            ?? Chain(exception).FirstOrDefault(cause => cause is StoreFullException or UnsuitableSiloException)
            ?? Chain(exception).Last()) switch
        {
            OutOfMemoryException and not InsufficientMemoryException =>
                $"A silo ran out of its {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB of memory. "
                + "Give it more, or use larger cells or a smaller search.",
            TimeoutException => "A silo or the store did not answer in time.",
            var cause => cause.Message,
        };

    // By namespace, because Orleans and Redis have many exceptions with no common base, some of them internal.
    private static bool IsFromInfrastructure(Exception cause) =>
        cause is TimeoutException or OperationCanceledException or IOException or SocketException
        || cause.GetType().Namespace?.Split('.')
            is ["StackExchange", "Redis", ..] or (["Orleans", ..] and not [_, "Serialization", ..]);

    private static IEnumerable<Exception> Chain(Exception? exception)
    {
        for (; exception is not null; exception = exception.InnerException)
        {
            yield return exception;
        }
    }
}
