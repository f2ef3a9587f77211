namespace Evacuation.Client.Tests;

public sealed class MixedStudyTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Theory]
    [InlineData("iea", false)]
    [InlineData("{ name: unscreened, screen: false }", true)]
    public async Task Racing_is_ranked_in_training_only_against_racing(string rival, bool isRanked)
    {
        _evac.Folder.Write("study.yaml", $$"""
            { plans: {{_evac.Room()}}, exits: [1, 2], algorithms: [racing, {{rival}}], evaluations: 40, testCrowds: 5 }
            """);

        var text = (await _evac.RunAsync("study", "study.yaml", "--people", "10", "--out", "out")).Text;
        var compared = await _evac.JsonAsync("compare", "out/summary.csv");

        var sets = compared["sets"]!.AsArray().Select(set => $"{set!["set"]}");
        Assert.Equal(isRanked ? ["training", "test"] : ["test"], sets);
        Assert.Equal(isRanked, text.Contains("training, 2 instances"));
        Assert.All(Files("tables.md", "ranks.svg", "report.html"), file =>
            Assert.Equal(isRanked, file.Contains("The training set")));
        Assert.All([text, .. Files("tables.md", "tables.tex", "convergence.svg", "study.json", "report.html")], file =>
            Assert.Equal(!isRanked, file.Contains("on fresh crowds do not compare")));
    }

    private IEnumerable<string> Files(params string[] names) =>
        names.Select(name => File.ReadAllText(_evac.Folder[$"out/{name}"]));
}
