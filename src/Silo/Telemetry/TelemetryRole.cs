namespace Evacuation.Silo.Telemetry;

/// <summary>What a process is to the cluster. It gives the default service name.</summary>
internal enum TelemetryRole
{
    /// <summary>A silo of a cluster. Only this role serves Prometheus.</summary>
    Node,

    /// <summary>The silo inside the command.</summary>
    Embedded,

    /// <summary>The command, connected to a cluster.</summary>
    Client,
}
