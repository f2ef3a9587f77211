using Evacuation.Simulation;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

public sealed class RangeTests : IDisposable
{
    private static readonly ExperimentRequest[] Counts = [Small(Iea with { Exits = 1 }), Small()];
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_range_is_listed_cancelled_resumed_and_deleted_as_one_job()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var hold = silo.HoldAfter(trials: 50);
        await silo.Jobs.SubmitAsync("a+b", Counts, Cancellation);
        await hold.Reached;

        Assert.Equal(["a", "b", "a+b"], (await silo.Jobs.ListAsync(Cancellation)).Select(job => job.Id));
        await Assert.ThrowsAsync<InputException>(() => silo.Jobs.DeleteAsync("a+b", Cancellation));
        Assert.Equal(ExperimentState.Cancelled, (await silo.Jobs.CancelAsync("A+B", Cancellation)).State);

        hold.Release();
        await silo.Jobs.ResumeAsync("a+b", Cancellation);
        var end = await silo.Jobs.WatchAsync("a+b", Cancellation).LastAsync(Cancellation);
        Assert.Equal((ExperimentState.Completed, 1), (end.State, end.Progress));

        await silo.Jobs.DeleteAsync("a+b", Cancellation);
        Assert.Empty(Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_range_says_when_one_of_its_experiments_has_been_deleted()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        await silo.Jobs.SubmitAsync("a+b", Counts, Cancellation);
        await silo.Jobs.WatchAsync("a+b", Cancellation).LastAsync(Cancellation);

        await silo.Jobs.DeleteAsync("a", Cancellation);
        Assert.Equal("Its experiment a has been deleted.", (await silo.Jobs.StatusAsync("a+b", Cancellation)).Failure);

        await silo.Jobs.DeleteAsync("b", Cancellation);
        Assert.Empty(await silo.Jobs.ListAsync(Cancellation));
        await Assert.ThrowsAsync<InputException>(() => silo.Jobs.StatusAsync("b+c", Cancellation));
    }
}
