namespace Evacuation.Grains.Faults;

/// <summary>The request does not suit the experiment's state, or there is no such experiment.</summary>
[GenerateSerializer, Alias("refusal")]
internal sealed class JobRefusedException(string message) : Exception(message)
{
    public static JobRefusedException Unknown(string kind) => new($"There is no such {kind}.");
}

/// <summary>
/// The store is unusable in a way that waiting will not mend, such as a full disk or a damaged record.
/// </summary>
[GenerateSerializer, Alias("store-failure")]
internal sealed class StoreException(string message) : OrleansException(message);

/// <summary>The work itself fails, wherever it runs. It ends the experiment.</summary>
[GenerateSerializer, Alias("work-failure")]
internal sealed class WorkFailedException(string message) : Exception(message);

/// <summary>The store has no room. Work waits until it has, and shows this message meanwhile.</summary>
[GenerateSerializer, Alias("store-full")]
internal sealed class StoreFullException(string message) : OrleansException(message);

/// <summary>This silo must not take the work, though another may. The caller tries again elsewhere.</summary>
[GenerateSerializer, Alias("unsuitable-silo")]
internal sealed class UnsuitableSiloException(string message) : OrleansException(message);

/// <summary>A simulation threw. That seldom passes, so the batch gets few attempts.</summary>
internal sealed class BatchFailedException(string message) : Exception(message);
