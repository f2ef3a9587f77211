using Evacuation.Grains.Evaluators;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Grains.Telemetry;
using Evacuation.Simulation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Logging.Abstractions;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

public sealed class ShutdownTests
{
    [Fact]
    public async Task A_pool_that_is_stopped_while_its_batches_complete_does_not_deadlock()
    {
        var scenario = new Scenario(Small().Plan, Small().Settings);
        await using var services = new ServiceCollection()
            .AddLogging().AddMetrics().AddSingleton<Metrics>()
            .AddSingleton<Func<Simulate>>(() => (_, _, _, _, _) => { })
            .BuildServiceProvider();
        for (var round = 0; round < 300; round++)
        {
            var lifetime = new ApplicationLifetime(NullLogger<ApplicationLifetime>.Instance);
            using var pool = ActivatorUtilities.CreateInstance<SimulationPool>(services, lifetime);
            var busy = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var senders = Enumerable.Range(0, 24).Select(_ => Task.Run(() => SendAsync(pool, busy, lifetime))).ToList();
            await busy.Task;

            var stopped = Task.WhenAll([Task.Run(lifetime.StopApplication, Cancellation), .. senders]);

            Assert.True(await stopped.EndsWithinAsync(TimeSpan.FromMinutes(1), Cancellation), $"Round {round} hangs.");
        }

        async Task SendAsync(SimulationPool pool, TaskCompletionSource busy, ApplicationLifetime lifetime)
        {
            for (var sent = 0; !lifetime.ApplicationStopping.IsCancellationRequested; sent++)
            {
                var batch = new EvaluationBatch(Guid.NewGuid(), "run", [new Trial([1], 0, 1)], IsRemote: false, null);
                await pool.RunAsync(batch, scenario, TimeSpan.FromSeconds(2));
                _ = sent == 3 && busy.TrySetResult();
            }
        }
    }
}
