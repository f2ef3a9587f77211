using Evacuation.Optimization;
using Evacuation.Optimization.Searches;
using Evacuation.Simulation;
using static Evacuation.Grains.Tests.Requests;

namespace Evacuation.Grains.Tests;

public sealed class SerialRunnerTests
{
    [Theory]
    [InlineData("""{ "algorithm": "iea" }""")]
    [InlineData("""{ "algorithm": "iea", "topology": "complete", "islands": 3, "evaluations": 401 }""")]
    [InlineData("""{ "algorithm": "ea", "lostExit": "mean" }""")]
    [InlineData("""{ "algorithm": "greedy" }""")]
    [InlineData("""{ "algorithm": "racing" }""")]
    [InlineData("""{ "algorithm": "racing", "lostExit": "worst", "minDistance": "50%" }""")]
    public async Task It_finds_every_bit_that_the_grains_find(string settings)
    {
        using var folder = new TemporaryFolder();
        var request = Small(SearchJson.From(JsonInput.Parse(settings, "settings"), Iea with { Alternatives = 2 }));
        await using var experiments = await Silo.Experiments.OpenAsync(folder.Path, Cancellation);

        var serial = await SerialRunner.RunAsync(
            Search.For(request.Search, new Scenario(request.Plan, request.Settings)), Cancellation);

        Assert.Equal((await experiments.FindAsync(request with { KeepTestObjectives = true })).Bits(), serial.Bits());
    }
}
