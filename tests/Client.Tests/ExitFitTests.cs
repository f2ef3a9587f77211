namespace Evacuation.Client.Tests;

/// <summary>Exits that overlap, that cannot fit, or whose size is absurd. The room's wall is 40 m long.</summary>
public sealed class ExitFitTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Theory]
    [InlineData("optimize --exits 3 --allow 2,0,5,0", "--exits: 3 new exits of 2 m cannot fit in room.json")]
    [InlineData("optimize --exits 2..3 --allow 2,0,5,0", "room for at most 1")]
    [InlineData("optimize --exits 3 --allow 1,0,4,0 --allow 6,0,9,0", "room for at most 2")]
    [InlineData("optimize --exits 21", "room for at most 20")]
    [InlineData("optimize --exits 1 --exit-width 1e9", "room for none")]
    [InlineData("simulate --at 3 --exit-width 41", "room.json: outer wall: It is 40 m long")]
    [InlineData("simulate --at 3 --exit-width 1e-10", "--exit-width: Expected a number from 0.001")]
    [InlineData("simulate --at 3 --time-limit 1e-300", "--time-limit: Expected a number from 0.001")]
    public async Task What_cannot_fit_is_refused(string line, string message)
    {
        var words = line.Split();

        (await _evac.RunAsync([words[0], _evac.Room(), .. words[1..]])).AssertRefused(message);
    }

    [Fact]
    public async Task A_study_of_exits_that_cannot_fit_is_refused()
    {
        _evac.Folder.Write("study.yaml", $"plans: [{_evac.Room()}]\nexits: [21]\nalgorithms: [ea]\n");

        (await _evac.RunAsync("study", "study.yaml")).AssertRefused("study.yaml", "cannot fit");
    }

    [Fact]
    public async Task A_range_keeps_the_counts_that_fit_even_if_only_just()
    {
        var run = await _evac.RunAsync(
            "optimize", _evac.Room(), "--exits", "1..3", "--allow", "2,0,6,0", "--evaluations", "20", "--json");

        Assert.Equal([1, 2], run.Json["counts"]!.AsArray().Select(count => (int)count!["count"]!));
        Assert.Contains("3 new exits of 2 m cannot fit", run.Error);
    }

    [Theory]
    [InlineData("3,4", "The exits at 3 m and 4 m overlap by 1 m")]
    [InlineData("3,3", "overlap by 2 m")]
    [InlineData("39.5,1", "overlap by 0.5 m")]
    [InlineData("8.7", "The exit at 8.7 m overlaps the exit \"Door\"")]
    [InlineData("3.2,5.2,9.2", null)]
    public async Task Exits_that_overlap_get_a_warning_and_those_that_touch_do_not(string at, string? warning)
    {
        var room = _evac.Room(accesses: Samples.Box("Door", 7.2, 0, 2, 0.1));

        var json = await _evac.JsonAsync("simulate", room, "--at", at, "--crowds", "1");

        Assert.Equal(warning is null ? 0 : 1, json["warnings"]!.AsArray().Count);
        Assert.All(json["warnings"]!.AsArray(), text => Assert.Contains(warning!, (string)text!));
    }

    [Fact]
    public async Task An_exit_narrower_than_a_cell_gets_a_warning()
    {
        var run = await _evac.RunAsync("simulate", _evac.Room(), "--at", "3", "--exit-width", "0.1", "--crowds", "1");

        Assert.Contains("narrower than a cell", run.Error);
    }
}
