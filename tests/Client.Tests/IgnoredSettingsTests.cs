namespace Evacuation.Client.Tests;

public sealed class IgnoredSettingsTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Fact]
    public async Task Flags_and_keys_are_named_as_they_were_given_but_defaults_in_a_file_pass()
    {
        _evac.Folder.Write("a.json", """{ "search": { "mutationRate": 0.2, "crossoverRate": 0.9, "migrants": 2 } }""");

        var run = await _evac.RunAsync([.. _evac.QuickSearch(), "--config", "a.json", "--elites", "1"]);

        Assert.Equal(0, run.Status);
        Assert.Equal(["warning: racing ignores --elites.", "warning: a.json: racing ignores mutationRate."], Said(run));
    }

    [Fact]
    public async Task A_study_names_the_variant()
    {
        _evac.Folder.Write("study.yaml", $$"""
            { plans: {{_evac.Room()}}, exits: 1, migrants: 2, algorithms: [iea, { name: lone, algorithm: ea }] }
            """);

        var run = await _evac.RunAsync("study", "study.yaml", "--dry-run");

        Assert.Equal(["warning: study.yaml: in \"lone\", ea on one island ignores migrants."], Said(run));
    }

    private static IEnumerable<string> Said(EvacResult run) =>
        run.Error.Split('\n').Where(line => line.Contains(" ignores "));
}
