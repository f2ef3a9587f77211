using System.Text.Json;
using Evacuation.Grains.Studies;
using Evacuation.Optimization;
using Evacuation.Silo;
using Evacuation.Simulation;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

public sealed class StudyTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_cancelled_or_failed_study_resumes_to_the_same_result()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var studies = Silo.Experiments.StudiesOf(silo.Experiments);
        var hold = silo.HoldAfter(trials: 300);
        var id = await studies.SubmitAsync(Design(runs: 8));
        await hold.Reached;

        await Assert.ThrowsAsync<InputException>(() => studies.DeleteAsync(id, Cancellation));
        Assert.Equal(ExperimentState.Cancelled, (await studies.CancelAsync(id, Cancellation)).State);
        await Assert.ThrowsAsync<InputException>(() => studies.ResultAsync(id, null, Cancellation));

        silo.BeforeTrial = (_, _) => throw new ArithmeticException("Bad sum.");
        await studies.ResumeAsync(id, Cancellation);
        Assert.Matches(@"^iea on room with 2 exits and seed \d: .* Bad sum.$", (await EndAsync(studies, id)).Failure);

        silo.BeforeTrial = null;
        await studies.ResumeAsync(id, Cancellation);
        var disturbed = await FiguresAsync(studies, id);
        await studies.DeleteAsync(id, Cancellation);
        Assert.Equal(await FiguresAsync(studies, await studies.SubmitAsync(Design(runs: 8))), disturbed);
    }

    [Fact]
    public async Task A_large_study_starts_only_a_few_runs_and_another_process_can_cancel_and_delete_it()
    {
        await using var silo = await TestSilo.StartAsync(_folder, cores: 2);
        var hold = silo.HoldAfter(trials: 0);
        var id = await Silo.Experiments.StudiesOf(silo.Experiments).SubmitAsync(Design(runs: 10_000));
        await hold.Reached;

        await using var other = await TestSilo.StartAsync(_folder);
        var studies = Silo.Experiments.StudiesOf(other.Experiments);
        Assert.Equal(ExperimentState.Cancelled, (await studies.CancelAsync(id, Cancellation)).State);

        Assert.InRange(Directory.GetDirectories(_folder["experiments"], $"{id}-*").Length, 1, 5);
        await studies.DeleteAsync(id, Cancellation);
        Assert.Empty(Directory.GetDirectories(_folder["experiments"]));
    }

    [Fact]
    public async Task An_unfinished_study_that_is_given_fewer_runs_stops_at_those()
    {
        await using var silo = await TestSilo.StartAsync(_folder);
        var studies = Silo.Experiments.StudiesOf(silo.Experiments);
        var hold = silo.HoldAfter(trials: 700);
        var id = await studies.SubmitAsync(Design(runs: 10_000));
        await hold.Reached;

        await studies.SubmitAsync(Design(runs: 2));
        hold.Release();

        var shortened = await FiguresAsync(studies, id);
        Assert.Equal(2, (await studies.StatusAsync(id, Cancellation)).Runs);
        await studies.DeleteAsync(id, Cancellation);
        Assert.Empty(Directory.GetDirectories(_folder["experiments"]));
        Assert.Equal(await FiguresAsync(studies, await studies.SubmitAsync(Design(runs: 2))), shortened);
    }

    [Fact]
    public void Every_run_gets_one_turn_and_an_extension_keeps_the_earlier_turns()
    {
        var first = new StudyRecord(new StudyStatus("id", default, "name", default, 6), Cells: 3, [2], 0, []);

        var extended = first.Resized(2).Resized(5).Resized(6);

        int[] turns = [.. Enumerable.Range(0, extended.Status.Runs).Select(extended.RunAtTurn)];
        Assert.Equal([0, 3, 1, 4, 2, 5], turns[..6]);
        Assert.Equal(Enumerable.Range(0, 18), turns.Order());
    }

    [Fact]
    public void Champions_do_not_depend_on_the_order_in_which_runs_finish()
    {
        BestRun[] runs = [new(0, 5, []), new(1, 6, []), new(2, 4, []), new(3, 4, []), new(4, 3, [])];

        Assert.Equal([0, 2, 4], Rounds(runs));
        Assert.Equal([0, 2, 4], Rounds([runs[4], runs[3], runs[1], runs[2], runs[0], runs[2]]));

        static IEnumerable<int> Rounds(BestRun[] order) =>
            order.Aggregate(new List<BestRun>(), BestRun.With).Select(bestRun => bestRun.Round);
    }

    private static StudyDesign Design(int runs)
    {
        var (plan, settings, search) = Small(Iea with { Evaluations = 100, Cache = false });
        return new StudyDesign(
            "small", [new("room", plan)], [2], [new(SearchJson.NameOf(search.Algorithm), settings, search)], runs);
    }

    private static ValueTask<StudyStatus> EndAsync(IStudies studies, string id) =>
        studies.WatchAsync(id, Cancellation).LastAsync(Cancellation);

    private static async Task<string> FiguresAsync(IStudies studies, string id)
    {
        await EndAsync(studies, id);
        var result = await studies.ResultAsync(id, null, Cancellation);
        return JsonSerializer.Serialize(new { result.Runs, result.TestObjectives, result.Status.Evaluations });
    }
}
