using Evacuation.Silo.Configuration;
using Evacuation.Simulation;

namespace Evacuation.Silo.Hosting;

/// <summary>From the "Evacuation" section of a silo's configuration.</summary>
internal sealed class ShutdownOptions
{
    /// <summary>How long a silo may drain. The default fits the 30 s that Kubernetes usually gives a pod.</summary>
    public TimeSpan DrainTimeout { get; set; } = TimeSpan.FromSeconds(25);

    public ShutdownOptions Validated() => DrainTimeout > TimeSpan.Zero && DrainTimeout <= TimeSpan.FromHours(1)
        ? this
        : throw new InputException(
            "configuration",
            $"{ClusterSettings.Section}:{nameof(DrainTimeout)}",
            $"Expected a time such as 00:00:25, above zero and at most an hour, but found {DrainTimeout}.");
}
