using System.Net;
using Evacuation.Grains.Dispatch;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

public sealed class DispatcherTests
{
    private readonly List<Worker> _workers = [Worker(1, cores: 1)];
    private readonly Dispatcher _dispatcher;

    public DispatcherTests() => _dispatcher = new Dispatcher(() => _workers);

    [Fact]
    public async Task A_lone_silo_takes_whole_proposals_and_the_oldest_ticket_goes_first()
    {
        Assert.Equal(1, (await _dispatcher.AcquireAsync(1, Cancellation)).Share);
        await _dispatcher.AcquireAsync(2, Cancellation);
        using var cancelled = new CancellationTokenSource();
        var (late, gone, early) = (
            _dispatcher.AcquireAsync(5, Cancellation),
            _dispatcher.AcquireAsync(3, cancelled.Token),
            _dispatcher.AcquireAsync(4, Cancellation));
        await cancelled.CancelAsync();

        _dispatcher.Release(_workers[0]);
        await early;
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => gone);
        Assert.False(late.IsCompleted);
    }

    [Fact]
    public async Task A_silo_with_more_cores_gets_more_and_larger_batches()
    {
        _workers.Add(Worker(2, cores: 3));
        var slots = new List<WorkerSlot>();
        for (var i = 0; i < 6; i++)
        {
            slots.Add(await _dispatcher.AcquireAsync(1, Cancellation));
        }

        Assert.Equal([1, 3, 3, 3, 1, 3], slots.Select(slot => slot.Worker.Cores));
        Assert.All(slots, slot => Assert.Equal(slot.Worker.Cores / 8.0, slot.Share));

        var waiting = _dispatcher.AcquireAsync(1, Cancellation);
        Assert.False(waiting.IsCompleted);
        _workers.Add(Worker(3, cores: 2));
        _dispatcher.Serve();
        Assert.Same(_workers[2], (await waiting).Worker);
    }

    private static Worker Worker(int number, int cores) =>
        new(SiloAddress.New(IPAddress.Loopback, number, 1), _ => null!, isLocal: number == 1, cores);
}
