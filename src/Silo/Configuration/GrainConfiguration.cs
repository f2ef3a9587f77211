using Evacuation.Grains.Configuration;
using Evacuation.Simulation;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Evacuation.Silo.Configuration;

internal static class GrainConfiguration
{
    /// <exception cref="InputException">A value is malformed or out of range.</exception>
    public static IServiceCollection AddGrainOptions(this IServiceCollection services, IConfiguration configuration) =>
        ClusterSettings.Read(configuration, new GrainOptions()).Problem is { } problem
            ? throw new InputException("configuration", ClusterSettings.Section, problem)
            : services.Configure<GrainOptions>(configuration.GetSection(ClusterSettings.Section));
}
