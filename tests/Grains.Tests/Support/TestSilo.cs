using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Evacuation.Grains.Configuration;
using Evacuation.Grains.Evaluators;
using Evacuation.Grains.Telemetry;
using Evacuation.Silo.Embedded;
using Evacuation.Silo.Jobs;
using Evacuation.Simulation;
using Microsoft.Extensions.DependencyInjection;

namespace Evacuation.Grains.Tests;

/// <summary>A real embedded silo whose simulations a test can count, hold up or break.</summary>
internal sealed class TestSilo : IAsyncDisposable
{
    private readonly MeterListener _listener = new();
    private readonly ConcurrentDictionary<string, long> _counters = new();

    public Silo.Experiments Experiments { get; private set; } = null!;

    /// <summary>Runs on the simulation thread before each trial.</summary>
    public Action<Scenario, CancellationToken>? BeforeTrial { get; set; }

    /// <summary>May change each outcome.</summary>
    public Func<Outcome, Outcome>? AfterTrial { get; set; }

    public JobClient Jobs => Experiments.Jobs;

    public static async Task<TestSilo> StartAsync(
        TemporaryFolder folder, int cores = 2, Action<IServiceCollection>? configure = null)
    {
        var silo = new TestSilo();
        silo.Experiments = new Silo.Experiments(await EmbeddedSilo.StartAsync(
            folder.Path,
            services =>
            {
                services.AddSingleton<Func<Simulate>>(silo.NewSimulator).Configure<GrainOptions>(options =>
                    (options.Cores, options.CheckpointInterval) = (cores, TimeSpan.FromMilliseconds(10)));
                configure?.Invoke(services);
            },
            Requests.Cancellation));

        var meters = silo.Experiments.Services.GetRequiredService<IMeterFactory>();
        silo._listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Meter.Name == TelemetryNames.Source)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        silo._listener.SetMeasurementEventCallback<long>(
            (instrument, value, _, _) => silo._counters.AddOrUpdate(instrument.Name, value, (_, sum) => sum + value));
        silo._listener.Start();
        return silo;
    }

    public long Counter(string name) => _counters.GetValueOrDefault(name);

    /// <summary>The gauges' series that exist now, as "name{label}".</summary>
    public List<string> Series()
    {
        var series = new List<string>();
        _listener.SetMeasurementEventCallback<double>((instrument, _, tags, _) =>
        {
            if (instrument.IsObservable)
            {
                series.Add($"{instrument.Name}{{{string.Join(',', tags.ToArray().Select(tag => tag.Value))}}}");
            }
        });
        _listener.RecordObservableInstruments();
        return series;
    }

    /// <summary>Lets so many trials pass, and holds the rest until they are cancelled or released.</summary>
    public Hold HoldAfter(int trials)
    {
        var hold = new Hold();
        BeforeTrial = (_, cancellation) =>
        {
            if (Interlocked.Decrement(ref trials) < 0)
            {
                hold.Wait(cancellation);
            }
        };
        return hold;
    }

    public ValueTask DisposeAsync()
    {
        _listener.Dispose();
        return Experiments.DisposeAsync();
    }

    private Simulate NewSimulator()
    {
        var simulator = new Simulator();
        return (scenario, exits, firstCrowd, outcomes, cancellation) =>
        {
            BeforeTrial?.Invoke(scenario, cancellation);
            simulator.Run(scenario, exits, firstCrowd, outcomes, cancellation);
            foreach (ref var outcome in outcomes)
            {
                outcome = AfterTrial?.Invoke(outcome) ?? outcome;
            }
        };
    }
}

internal sealed class Hold
{
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new();

    public Task Reached => _reached.Task.WaitAsync(Requests.Cancellation);

    public void Release() => _released.SetResult();

    public void Wait(CancellationToken cancellation)
    {
        _reached.TrySetResult();
        _released.Task.Wait(cancellation);
    }
}
