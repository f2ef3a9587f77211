using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Evacuation.Simulation;

namespace Evacuation.Cluster.Tests;

/// <summary>A signal ends a process within the documented time. signals.sh raises the counts.</summary>
public sealed class SignalTests(ITestOutputHelper output)
{
    private static readonly TimeSpan CommandLimit = TimeSpan.FromSeconds(10);

    private readonly RandomStream _random = new(1, "signals");

    [Fact]
    public async Task Every_interrupt_ends_the_embedded_command_in_time()
    {
        for (var round = 1; round <= (Variables.Number("EVAC_INTERRUPTS") ?? 3); round++)
        {
            using var evac = new Evac();
            var process = evac.Start(evac.EndlessSearch());
            await process.SaysAsync(@"(?i)experiment \w{10}\b");
            await RandomMomentAsync();

            var clock = Stopwatch.StartNew();
            await process.SignalAsync(round % 2 == 0 ? "TERM" : "INT");
            var end = await process.WaitAsync().WaitAsync(CommandLimit, Cancellation);

            output.WriteLine($"Interrupt {round}: ended in {clock.Elapsed.TotalSeconds:F1} s");
            Assert.True(end.Status == 130 && end.Error.Contains("Interrupted"), end.Error);
        }
    }

    [Fact]
    public async Task Every_SIGTERM_drains_a_busy_silo_in_time()
    {
        using var cluster = new TestCluster();
        await cluster.StartAsync(silos: 1);
        await cluster.Command.DetachAsync(cluster.Command.EndlessSearch());
        for (var round = 1; round <= (Variables.Number("EVAC_SIGTERMS") ?? 2); round++)
        {
            await cluster.AddSilosAsync(1);
            var silo = await BusySiloAsync(cluster);
            await RandomMomentAsync();

            var clock = Stopwatch.StartNew();
            var end = await cluster.DrainAsync(silo);

            output.WriteLine($"SIGTERM {round}: drained in {clock.Elapsed.TotalSeconds:F1} s");
            Assert.DoesNotContain("deadlock", end.Error);
        }
    }

    [Theory]
    [InlineData("00:00:01", false, 1)]
    [InlineData("00:10:00", true, 143)]
    public async Task A_silo_that_cannot_stop_ends_at_its_deadline_or_at_a_second_signal(
        string drainTimeout, bool signalTwice, int status)
    {
        // A collector that never answers holds the silo up for longer than any drain.
        using var collector = new TcpListener(IPAddress.Loopback, 0);
        collector.Start();
        using var cluster = new TestCluster();
        cluster.Launcher.Environment["Evacuation__DrainTimeout"] = drainTimeout;
        cluster.Launcher.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"http://{collector.LocalEndpoint}";
        await cluster.StartAsync(silos: 1);
        var silo = cluster.Silos[0].Process;

        await silo.SignalAsync("TERM");
        if (signalTwice)
        {
            // Signals within half a second count as one.
            await Task.Delay(TimeSpan.FromSeconds(1.5), Cancellation);
            await silo.SignalAsync("TERM");
        }

        var end = await silo.WaitAsync();
        Assert.True(end.Status == status && end.Error.Contains("did not stop within 4 s") != signalTwice, end.Error);
    }

    /// <summary>Orleans may restart the islands on either silo.</summary>
    private static async Task<SiloProcess> BusySiloAsync(TestCluster cluster)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        for (var clock = Stopwatch.StartNew(); ; await timer.WaitForNextTickAsync(Cancellation))
        {
            Assert.True(clock.Elapsed.TotalMinutes < 2, "The search carries on on neither silo.");
            foreach (var silo in cluster.Silos)
            {
                if (await silo.MetricAsync("evacuation_evaluations_total") > 0)
                {
                    return silo;
                }
            }
        }
    }

    private Task RandomMomentAsync() => Task.Delay(_random.NextInt(1500), Cancellation);
}
