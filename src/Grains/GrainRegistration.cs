using Evacuation.Simulation;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Metadata;
using Orleans.Serialization;

namespace Evacuation.Grains;

internal static class GrainRegistration
{
    // Rare messages travel as JSON, which spares the plain classes any knowledge of Orleans.
    private static readonly HashSet<Type> SentAsJson =
    [
        typeof(ExperimentStatus), typeof(ExperimentRecord), typeof(IslandReport), typeof(Migrants),
        typeof(StudyStatus), typeof(StudyInputs), typeof(RunRecord), typeof(RangeStatus),
    ];

    /// <summary>What silos and clients both need.</summary>
    public static IServiceCollection AddEvacuationMessages(this IServiceCollection services) => services
        .AddSerializer(serializer => serializer.AddJsonSerializer(SentAsJson.Contains, StoreFormat.Json))
        .AddSingleton<SiloDirectory>()

        // So that a caller on another silo can tell that Redis is at fault, and waits for it.
        .Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add("StackExchange"));

    /// <summary>The host adds grain storage, an <see cref="ICatalog"/> and an <see cref="IJobLease"/>.</summary>
    public static ISiloBuilder AddEvacuationGrains(this ISiloBuilder silo)
    {
        silo.Services
            .AddEvacuationMessages()
            .AddMetrics()
            .AddSingleton<Func<Simulate>>(() => new Simulator().Run)
            .AddSingleton<Metrics>()
            .AddSingleton<ExperimentGauges>()
            .AddSingleton<IGrainPropertiesProvider, SiloProfile.Publisher>()
            .AddTransient<RetryPolicy>()
            .AddSingleton<Func<RetryPolicy>>(services => services.GetRequiredService<RetryPolicy>)
            .AddSingleton<SimulationPool>()
            .AddSingleton<WorkerList>()
            .AddSingleton<BatchSender>()
            .AddSingleton<ScoreCache>()
            .AddSingleton<Scorer>()
            .AddSingleton<ExperimentCache>()
            .AddSingleton<JobServices>();

        // An idle grain holds a whole plan or population, and is cheap to bring back.
        return silo.Configure<GrainCollectionOptions>(collection =>
        {
            collection.CollectionQuantum = TimeSpan.FromSeconds(20);
            collection.CollectionAge = TimeSpan.FromMinutes(1);
        });
    }
}
