using System.Runtime.InteropServices;
using Evacuation.Grains.Dispatch;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Messages;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Grains.Tests;

public sealed class TrialPartitionTests
{
    private static readonly Proposal Three = new([[0], [1], [2]], FirstCrowd: 100, Crowds: 10) { Lost = 1 };

    [Fact]
    public void Every_placement_meets_a_range_of_crowds_before_the_next_range()
    {
        var partition = new TrialPartition(Three, crowdsPerTrial: 4, (_, _) => { });

        var trials = partition.Take((int)partition.Left);

        Assert.Equal([0, 1, 2, 0, 1, 2, 0, 1, 2], trials.Select(trial => trial.Positions[0]));
        Assert.Equal([100, 100, 100, 104, 104, 104, 108, 108, 108], trials.Select(trial => trial.FirstCrowd));
        Assert.Equal([4, 4, 4, 4, 4, 4, 2, 2, 2], trials.Select(trial => trial.Crowds));
        Assert.All(trials, trial => Assert.Equal(1, trial.Lost));
        Assert.Equal(0, partition.Left);
    }

    [Theory]
    [InlineData(1, 7)]
    [InlineData(4, 1)]
    [InlineData(4, 2)]
    [InlineData(5, 4)]
    [InlineData(64, 9)]
    public void Each_placement_gets_its_outcomes_in_crowd_order_however_they_were_cut(int crowdsPerTrial, int perBatch)
    {
        List<double>[] got = [[], [], []];
        var partition = new TrialPartition(
            Three,
            crowdsPerTrial,
            (placement, outcomes) => got[placement].AddRange(outcomes.ToArray().Select(one => one.Objective)));

        var batches = new List<Trial[]>();
        while (partition.Left > 0)
        {
            batches.Add(partition.Take((int)Math.Min(perBatch, partition.Left)));
        }

        batches.ForEach(batch => partition.Return(batch.Length, Reply(batch)));

        Assert.All(got, (objectives, placement) =>
            Assert.Equal(Enumerable.Range(100, 10).Select(crowd => 1000.0 * placement + crowd), objectives));
    }

    [Theory]
    [InlineData(-32)]
    [InlineData(8)]
    [InlineData(32)]
    public void A_reply_of_another_size_fails_the_work(int extraBytes)
    {
        var partition = new TrialPartition(Three, crowdsPerTrial: 4, (_, _) => { });
        var reply = Reply(partition.Take(2));
        Array.Resize(ref reply, reply.Length + extraBytes);

        Assert.Contains("Upgrade", Assert.Throws<WorkFailedException>(() => partition.Return(2, reply)).Message);
    }

    // Each outcome names its placement and its crowd.
    private static byte[] Reply(Trial[] trials) => MemoryMarshal.AsBytes(trials
        .SelectMany(trial => Enumerable.Range(trial.FirstCrowd, trial.Crowds)
            .Select(crowd => new Outcome(1000 * trial.Positions[0] + crowd, 0, 0, 0, 0)))
        .ToArray().AsSpan()).ToArray();
}
