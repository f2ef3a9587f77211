using System.Text.Json.Nodes;
using System.Xml.Linq;
using Evacuation.Cluster.Tests;
using Evacuation.Reports.Reading;

namespace Evacuation.Client.Tests;

public sealed class StudyTests : IDisposable
{
    private readonly Evac _evac = new();

    public StudyTests()
    {
        _evac.Room("a.json");
        _evac.Room("b.json", obstacles: Samples.Box("wall", 5, 0, 1, 6));
    }

    public void Dispose() => _evac.Dispose();

    [Fact]
    public async Task Each_run_is_the_search_that_optimize_makes_and_the_tables_follow_from_the_runs()
    {
        var study = await _evac.JsonAsync("study", Study(runs: 3), "--out", "out");

        var runs = Rows("out/runs.csv");
        Assert.Equal(24, runs.Length);
        var cell = runs.Where(run => run is ["b", "2", "pair", ..]).ToList();
        Assert.Equal(["1", "2", "3"], cell.Select(run => run[3]));
        var best = cell.MinBy(run => Number(run[5]))!;
        var alone = await _evac.JsonAsync(
            "optimize", "b.json", "--exits", "2", "--algorithm", "iea", "--islands", "2", "--seed", best[3],
            "--evaluations", "200", "--test-crowds", "25", "--people", "20", "--training-crowds", "5");
        Assert.Equal(string.Join(' ', alone["exits"]!.AsArray().Select(exit => exit!["position"])), best[4]);
        Assert.Equal((double)alone["trainingObjective"]!, Number(best[5]));

        var summary = Rows("out/summary.csv");
        var training = summary.Single(row => row is ["training", "b", "2", "pair", ..]);
        var test = summary.Single(row => row is ["test", "b", "2", "pair", ..]);
        Assert.Equal(best[5], training[4]);
        Assert.Equal(cell.Average(run => Number(run[5])), Number(training[6]), 1e-12);
        Assert.Equal((double)alone["test"]!["objective"]!["median"]!, Number(test[5]));
        Assert.True(JsonNode.DeepEquals(study["sets"], (await _evac.JsonAsync("compare", "out/summary.csv"))["sets"]));
    }

    [Fact]
    public async Task A_study_that_is_killed_and_started_again_ends_as_one_left_alone()
    {
        var file = Study(runs: 10);
        await _evac.JsonAsync("study", file, "--out", "alone", "--data", "other");
        var firstRun = new TaskCompletionSource();
        var store = Directory.CreateDirectory(_evac.Folder["store"]);
        using var watcher = new FileSystemWatcher(store.FullName, "run-*.json") { IncludeSubdirectories = true };
        watcher.Renamed += (_, _) => firstRun.TrySetResult();
        watcher.EnableRaisingEvents = true;

        var process = _evac.Start("study", file);
        await Task.WhenAny(firstRun.Task, process.WaitAsync());
        process.Kill();
        var finished = StoredRuns();
        await _evac.JsonAsync("study", file, "--out", "killed");

        Assert.InRange(finished.Count, 1, 79);
        Assert.Subset(StoredRuns(), finished);
        Assert.Equal(Contents("alone"), Contents("killed"));
    }

    [Fact]
    public async Task Two_silos_give_the_same_files_and_the_commands_show_no_password()
    {
        using var redis = new RedisServer();
        await redis.StartAsync();
        string[] cluster = ["--cluster", redis.ConnectionString];
        string[] silo = ["silo", .. cluster, "--silo-port", "0", "--gateway-port", "0", "--http-port", "0"];
        EvacProcess[] silos = [_evac.Start(silo), _evac.Start(silo)];
        await _evac.JsonAsync("study", Study(runs: 2), "--out", "embedded");
        await Task.WhenAll(silos.Select(process => process.SaysAsync("Joined the cluster")));

        var detached = await _evac.RunAsync(["study", Study(runs: 2), "--detach", "--json", .. cluster]);
        var id = (string)Assert.Single(detached.Json.AsObject()).Value!;
        await _evac.JsonAsync(["watch", id, "--out", "cluster", .. cluster]);

        Assert.Equal(Contents("embedded"), Contents("cluster"));
        Assert.Contains($"evac watch {id} --cluster REDIS", detached.Error);
        Assert.DoesNotContain(RedisServer.Password, detached.Error);
    }

    [Fact]
    public async Task A_study_that_was_interrupted_in_format_1_carries_on()
    {
        var stored = Repository.File("tests/Client.Tests/Stores/format-1");
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(_evac.Folder["store"], Path.GetRelativePath(stored, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        await _evac.JsonAsync("resume", "study-96d297fcb04b", "--out", ".");

        Assert.Equal(File.ReadAllText(Repository.File("tests/Client.Tests/Stores/runs.csv")), Text("runs.csv"));
    }

    [Fact]
    public async Task More_runs_extend_a_study_and_fewer_take_its_first()
    {
        var id = (string)(await _evac.JsonAsync("study", Study(runs: 1), "--out", "first"))["id"]!;
        var finished = StoredRuns();

        var extended = await _evac.JsonAsync("study", Study(runs: 4));
        await _evac.JsonAsync("study", Study(runs: 1), "--out", "again");

        Assert.Equal((id, 32), ((string)extended["id"]!, (int)extended["runs"]!));
        Assert.Subset(StoredRuns(), finished);
        Assert.Equal(Contents("first"), Contents("again"));
        Assert.Equal(id, (string)Assert.Single((await _evac.JsonAsync("list")).AsArray())!["id"]!);
        await _evac.JsonAsync("delete", id);
        Assert.Empty(Directory.GetFiles(_evac.Folder["store"], "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Names_stay_text_in_every_file()
    {
        _evac.Room("=1+1,a_b%.json");
        _evac.Folder.Write("names.yaml", """
            { plans: ["=*.json", a.json], exits: 1, evaluations: 30, testCrowds: 2,
              algorithms: [ea, { name: '@\input{x}|<b>', algorithm: greedy }] }
            """);

        await _evac.JsonAsync("study", "names.yaml", "--out", ".");

        Assert.Contains("""
            "'=1+1,a_b%",1,'@\input{x}|<b>,
            """, Text("runs.csv"));
        Assert.Contains(@"{=1+1,a\_b\%} &", Text("tables.tex"));
        Assert.Contains(@"@\textbackslash{}input\{x\}\textbar{}\textless{}b\textgreater{}", Text("tables.tex"));
        Assert.Contains(@"\@\\input{x}\|&lt;b>", Text("tables.md"));
        Assert.Contains(@"@\input{x}|<b>", XElement.Parse(Text("ranks.svg")).Value);
        Assert.Contains(@"@\input{x}|<b>", XElement.Parse(Text("convergence.svg")).Value);
        Assert.Contains(@"@\input{x}|<b>", SummaryReader.Read(_evac.Folder["summary.csv"])[0].Algorithms);
    }

    [Fact]
    public async Task A_dry_run_of_the_example_counts_the_work_and_stores_nothing()
    {
        var estimate = await _evac.JsonAsync("study", Repository.File("examples/study/study.yaml"), "--dry-run");

        Assert.Equal((90, 90 * (4000 * 20 + 980)), ((int)estimate["runs"]!, (int)estimate["simulations"]!));
        Assert.True((double)estimate["estimatedSeconds"]! > 0);
        Assert.False(Directory.Exists(_evac.Folder["store"]));
    }

    [Theory]
    [InlineData("plans: [a.json, bad.json]\nexits: 2\nalgorithms: ea", "bad.json: line 1")]
    [InlineData("plans: a.json\nexits: 2\nalgorithms: ea\nrnus: 3", "4, rnus: Unknown key. Did you mean \"runs\"?")]
    [InlineData("plans: a.json\nexits: 2\nalgorithms: [{ ilands: 2 }]", "algorithms[0].ilands: Unknown key")]
    [InlineData("plans: a.json\nexits: 2\nalgorithms: [ea, { algorithm: ea }]", "\"ea\" is in the list twice")]
    [InlineData("plans: c*.json\nexits: 2\nalgorithms: ea", "line 1, plans: No file matches")]
    [InlineData("plans: a.json\nexits: [1, 9]\nalgorithms: greedy\nevaluations: 50", "On a with 9 exits, evaluations")]
    [InlineData("plans: a.json\nexits: [1, 2]\nalgorithms: ea\nruns: 200000", "over the limit")]
    [InlineData("plans: [a.json\nexits: 2", "not valid YAML")]
    [InlineData("plans:\n\t- a.json", "Indent with spaces")]
    [InlineData("plans: &all [*all]", "over the limit")]
    public async Task A_bad_study_is_refused_before_any_work(string yaml, string message)
    {
        _evac.Folder.Write("bad.json", "{}");
        _evac.Folder.Write("study.yaml", yaml);

        (await _evac.RunAsync("study", "study.yaml")).AssertRefused(message);

        Assert.False(Directory.Exists(_evac.Folder["store"]));
    }

    private static double Number(string text) => (double)JsonNode.Parse(text)!;

    private string Study(int runs) => _evac.Folder.Write("study.yaml", $$"""
        plans: ["*.json"]
        config: { numSimulations: 4, crowd: { numPedestrians: 20 } }
        exits: [1, 2]
        algorithms:
          - greedy
          - { name: pair, algorithm: iea, islands: 2, trainingCrowds: 5 }
        runs: {{runs}}
        evaluations: 200
        testCrowds: 25
        """);

    private string Text(string file) => File.ReadAllText(_evac.Folder[file]);

    private string[][] Rows(string file) =>
        [.. File.ReadLines(_evac.Folder[file]).Skip(1).Select(row => row.Split(','))];

    private IEnumerable<string> Contents(string folder) =>
        Directory.GetFiles(_evac.Folder[folder]).Order().Select(File.ReadAllText);

    // A run that was repeated would have been written again.
    private HashSet<(string, DateTime)> StoredRuns() =>
    [
        .. new DirectoryInfo(_evac.Folder["store"]).GetFiles("run-*.json", SearchOption.AllDirectories)
            .Select(file => (file.Name, file.LastWriteTimeUtc)),
    ];
}
