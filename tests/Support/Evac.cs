using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Evacuation.Testing;

/// <summary>
/// Runs the built <c>evac</c> as a user would, in a scratch folder that also holds its store. A test project that
/// uses this references src/Client, so that it is built.
/// </summary>
internal sealed class Evac : IDisposable
{
    private readonly List<EvacProcess> _started = [];

    public Evac()
    {
        Environment["EVAC_DATA"] = Folder["store"];

        // These cost a short-lived process much of its time, and change nothing that is tested.
        Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Environment["DOTNET_TieredPGO"] = "0";
    }

    /// <summary>The command's own build, whose libraries are precompiled, unlike the copies beside the tests.</summary>
    public static string Built { get; } = Repository.File(
        $"src/Client/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name}/net10.0");

    /// <summary>The working directory.</summary>
    public TemporaryFolder Folder { get; } = new();

    /// <summary>Variables for the processes that start from now on.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    public string Program { get; set; } = Path.Combine(Built, "evac.dll");

    public EvacProcess Start(params string[] arguments)
    {
        var host = System.Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Program, .. arguments]) { WorkingDirectory = Folder.Path };
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        _started.Add(new EvacProcess(start));
        return _started[^1];
    }

    public Task<EvacResult> RunAsync(params string[] arguments) => Start(arguments).WaitAsync();

    /// <summary>Runs with <c>--json</c>, and expects success.</summary>
    public async Task<JsonNode> JsonAsync(params string[] arguments) => (await RunAsync([.. arguments, "--json"])).Json;

    public void Dispose()
    {
        _started.ForEach(process => process.Dispose());
        Folder.Dispose();
    }
}

internal sealed record EvacResult(int Status, string Output, string Error)
{
    /// <summary>Standard output, once it is known that the command succeeded.</summary>
    public string Text
    {
        get
        {
            Assert.True(Status == 0, $"Exit status {Status}: {Error}");
            return Output;
        }
    }

    public JsonNode Json => JsonNode.Parse(Text)!;

    /// <summary>Bad input gets status 2 and one line, which must hold each of the given parts.</summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.True(Status == 2, $"Exit status {Status}: {Error}");
        Assert.Empty(Output);
        var message = Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(parts, part => Assert.Contains(part, message));
    }
}
