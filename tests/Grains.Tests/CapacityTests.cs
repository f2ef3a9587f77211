using System.Text.Json.Nodes;
using Evacuation.Grains.Configuration;
using Evacuation.Grains.Messages;
using Evacuation.Simulation;
using Microsoft.Extensions.DependencyInjection;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

/// <summary>A silo takes only work that it has the memory and the release for.</summary>
public sealed class CapacityTests : IDisposable
{
    // About 23 MB: one fits in the 40 MB of these silos, and two do not.
    private static readonly ExperimentRequest Large =
        Small(Iea with { Islands = 1, Population = 34_000, Evaluations = 1, Cache = false });

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Work_that_no_silo_can_hold_is_refused_by_name_and_not_stored()
    {
        await using var silo = await StartAsync();
        var wide = Small() with { Plan = new Plan(600, 600) { Origin = "wide.json" } };
        var study = new StudyDesign("s", [new("wide", wide.Plan)], [2], [new("iea", wide.Settings, Iea)], Runs: 2);

        Assert.Matches(
            @"The search of wide.json needs about \d+ MB of memory .* 1,440,000 cells.* has 40 MB",
            await RefusalAsync(silo.Experiments.SubmitAsync(wide, Cancellation)));
        Assert.Contains(
            "40 × 100,000 placements",
            await RefusalAsync(silo.Experiments.SubmitAsync(
                Small(Iea with { Islands = 40, Population = 100_000 }), Cancellation)));
        Assert.Contains("iea on wide needs", await RefusalAsync(silo.Jobs.SubmitAsync(study, Cancellation)));
        Assert.Empty(await silo.Jobs.ListAsync(Cancellation));
    }

    [Fact]
    public async Task Work_that_does_not_fit_yet_waits_while_smaller_work_passes()
    {
        await using var silo = await StartAsync();
        var hold = new Hold();
        silo.BeforeTrial = (scenario, stop) =>
        {
            if (scenario.Settings.CrowdSeed == 7)
            {
                hold.Wait(stop);
            }
        };
        var first = await silo.Experiments.SubmitAsync(
            Large with { Settings = Large.Settings with { CrowdSeed = 7 } }, Cancellation);
        await hold.Reached;
        var second = await silo.Experiments.SubmitAsync(Large, Cancellation);

        var queued = await silo.Experiments.WatchAsync(second, Cancellation)
            .FirstAsync(status => status.Waiting is not null, Cancellation);
        Assert.Contains("enough memory", queued.Waiting);
        Assert.Equal(1200, (await silo.Experiments.FindAsync(Small())).Evaluations);
        Assert.Equal(0, (await silo.Experiments.StatusAsync(second, Cancellation)).Evaluations);

        await silo.Experiments.CancelAsync(first, Cancellation);
        Assert.Equal(1, (await silo.Experiments.FindingsOfAsync(second)).Evaluations);
    }

    [Theory]
    [InlineData("requiredRelease")]
    [InlineData("version")]
    public async Task Work_that_needs_a_newer_release_is_left_as_it_is(string key)
    {
        string id;
        await using (var first = await StartAsync())
        {
            var hold = first.HoldAfter(trials: 100);
            id = await first.Experiments.SubmitAsync(Small(), Cancellation);
            await hold.Reached;
        }

        var path = _folder[$"experiments/{id}/inputs.json"];
        var stored = JsonNode.Parse(await File.ReadAllTextAsync(path, Cancellation))!;
        stored["value"]!.AsObject().Remove("requiredRelease");
        stored["value"]![key] = "99.0.0";
        await File.WriteAllTextAsync(path, stored.ToJsonString(), Cancellation);
        await using var silo = await StartAsync();

        Assert.Contains("needs release 99.0.0", await RefusalAsync(silo.Experiments.ResumeAsync(id, Cancellation)));
        Assert.Equal(ExperimentState.Queued, (await silo.Experiments.StatusAsync(id, Cancellation)).State);
    }

    [Fact]
    public void Outcomes_keep_the_first_releases_layout_on_the_wire()
    {
        const string Bytes = "000000000000F83F" + "64000000" + "03000000" + "0000000000003440" + "0000000000002440";
        var outcome = new Outcome(Objective: 1.5, People: 100, NonEvacuees: 3, LastExitTime: 20, MeanExitTime: 10);

        Assert.Equal(Bytes, Convert.ToHexString(OutcomeCodec.Encode([outcome])));
        Assert.Equal([outcome], OutcomeCodec.Decode(Convert.FromHexString(Bytes), 1));
    }

    private static async Task<string> RefusalAsync(Task call) =>
        (await Assert.ThrowsAsync<InputException>(() => call)).Message;

    private Task<TestSilo> StartAsync() => TestSilo.StartAsync(
        _folder, configure: services => services.Configure<GrainOptions>(options => options.MemoryMegabytes = 40));
}
