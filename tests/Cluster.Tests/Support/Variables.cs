using System.Globalization;

namespace Evacuation.Cluster.Tests;

/// <summary>The environment variables by which the scripts ask for long runs.</summary>
internal static class Variables
{
    public static int? Number(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
