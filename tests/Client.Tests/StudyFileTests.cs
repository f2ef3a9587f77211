using Evacuation.Grains;
using Evacuation.Optimization;
using Evacuation.Reports.Reading;
using Evacuation.Simulation;

namespace Evacuation.Client.Tests;

public sealed class StudyFileTests : IDisposable
{
    private const string Start = "plans: room.json\nexits: 2\n";

    private readonly Evac _evac = new();

    public StudyFileTests() => _evac.Room();

    public void Dispose() => _evac.Dispose();

    [Fact]
    public async Task The_config_option_changes_only_the_keys_that_it_names()
    {
        _evac.Folder.Write("study.yaml", Start + """
            algorithms: ea
            config: { numSimulations: 3, crowd: { numPedestrians: 5 }, search: { evaluations: 10, testCrowds: 7 } }
            """);
        _evac.Folder.Write("over.json", """{ "search": { "testCrowds": 2 } }""");

        var estimate = await _evac.JsonAsync("study", "study.yaml", "--config", "over.json", "--dry-run");

        Assert.Equal(10 * 3 + 2, (int)estimate["simulations"]!);
    }

    [Theory]
    [InlineData("config: { model: ~, exitWidth: ~, numSimulations: ~, simulator: ~, crowd: ~, search: ~ }")]
    [InlineData("config: null, minDistance: null, islands: Null, simulations: NULL")]
    [InlineData("""
        trainingCrowds: ~, seed: ~, minDistance: ~, islands: ~, simulations: ~, config: {
          exitWidth: ~, exactExitWidth: ~, crowd: { attractionBias: ~, groups: ~ }, simulator: {
            timeLimit: ~, cellularAutomatonParameters: { flowLimit: ~, steering: ~, trueDiagonalSpeed: ~ } } }
        """)]
    public void Null_resets_what_the_study_set(string resets)
    {
        var variants = Read($$"""
            config:
              model: calibrated
              exitWidth: 1
              numSimulations: 3
              simulator: { timeLimit: 90 }
              crowd: { groups: [{ name: slow, share: 0.5 }] }
              search: { seed: 5 }
            minDistance: 4
            islands: 2
            simulations: 900
            algorithms: [ea, { {{resets.ReplaceLineEndings(" ")}} }]
            """).Variants;

        Assert.Equal((1.3, 2), (variants[0].Settings.FlowLimit, variants[0].Search.Islands));
        Assert.Equal(SettingsJson.Write(new SimulationSettings()), SettingsJson.Write(variants[1].Settings));
        Assert.Equal(new SearchSettings(), variants[1].Search);
    }

    [Fact]
    public void Beside_a_model_null_gives_the_models_value_but_lifts_its_flow_limit()
    {
        var settings = Read("""
            algorithms: ea
            config: { model: calibrated, crowd: ~, simulator: { cellularAutomatonParameters: { flowLimit: ~ } } }
            """).Variants[0].Settings;

        Assert.Equal((new Interval<double>(12, 16), null), (settings.Attraction, settings.FlowLimit));
    }

    [Fact]
    public void Grouped_digits_words_for_truth_and_lists_of_merges_are_read_and_names_stay_text()
    {
        var design = Read("""
            name: no
            evaluations: 30_000
            algorithms:
              - &a { name: a, algorithm: iea, islands: 2, cache: no }
              - &b { name: b, algorithm: ea, islands: 3, population: 9 }
              - { <<: [*a, *b], name: 2_000 }
            """);

        Assert.Equal(("no", "2_000"), (design.Name, design.Variants[2].Name));
        Assert.Equal(
            new() { Algorithm = Algorithm.Iea, Islands = 2, Population = 9, Cache = false, Evaluations = 30_000 },
            design.Variants[2].Search);
    }

    [Theory]
    [InlineData("runs: 2\nalgorithms:\n\t- ea", "line 5, column 1", "not tabs")]
    [InlineData("runs: 2\nalgorithms: ea\n\tseed: 1", "line 5, column 1", "not tabs")]
    [InlineData("algorithms:\r\n  - ea\r\n\r\n  \t- iea", "line 6, column 3", "not tabs")]
    [InlineData("config:\n  exitWidth: 1\n\tcrowd: {}", "line 5, column 1", "not tabs")]
    [InlineData("algorithms: [ea]\n\tseed: 1", "line 4, column 1", "not tabs")]
    [InlineData("algorithms: ea: iea\nconfig:\n\tcrowd: {}", "line 3", "mapping")]
    [InlineData("algorithms: [{ <<: [ea] }]", "line 3", "list of mappings")]
    [InlineData("algorithms: [ea, *other]", "line 3, column 18", "&other")]
    [InlineData("algorithms: [ea\nruns: 2", "line 3", "not closed")]
    [InlineData("algorithms: ea\n\t\n\t# A comment\nruns: x", "line 6", "whole number")]
    [InlineData("algorithms: ea\nruns: _2", "line 4", "whole number")]
    public void A_fault_is_reported_on_its_own_line(string yaml, string place, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(yaml));

        Assert.StartsWith(place, error.Place);
        Assert.Contains(cause, error.Cause);
    }

    private StudyDesign Read(string yaml) =>
        new StudyFile(_evac.Folder.Write("study.yaml", Start + yaml)).Read();
}
