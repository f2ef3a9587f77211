using Evacuation.Simulation;
using Microsoft.Extensions.Configuration;
using Orleans.Configuration;

namespace Evacuation.Silo.Configuration;

/// <summary>What silos and their clients must agree on, from the "Evacuation" section of the configuration.</summary>
internal sealed class ClusterSettings
{
    public const string Section = "Evacuation";

    /// <summary>Clusters with different names can share a Redis.</summary>
    public string Name { get; set; } = "evacuation";

    public MutualTls Tls { get; set; } = new();

    /// <summary>A call that takes longer is repeated. Calls that wait on purpose have their own limits.</summary>
    public static TimeSpan ResponseTimeout { get; } = TimeSpan.FromSeconds(10);

    /// <summary>Reads the section into any options type, and reports a value of the wrong kind as bad input.</summary>
    public static T Read<T>(IConfiguration configuration, T options, string section = Section)
    {
        try
        {
            configuration.GetSection(section).Bind(options);
            return options;
        }
        catch (InvalidOperationException exception)
        {
            throw new InputException("configuration", null, exception.Message);
        }
    }

    public void Apply(ClusterOptions cluster) => cluster.ServiceId = cluster.ClusterId = Name;

    public static void Apply(ConnectionOptions connections) =>
        connections.OpenConnectionTimeout = TimeSpan.FromSeconds(4);
}
