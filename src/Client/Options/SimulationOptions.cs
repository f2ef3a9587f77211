using System.CommandLine;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary><c>--config</c>, and the flags that override its simulation settings.</summary>
internal sealed class SimulationOptions
{
    private readonly Flag _config = new("--config", "FILE", "Settings as JSON, or a result.json. Flags override them.");

    private readonly Option<bool?> _exactWidth = new("--exact-width", "--exact-exit-width")
    {
        Description = "Let an exit cover just its width in whole cells, and not every cell that it touches.",
    };

    private readonly Flag[] _flags =
    [
        new("--model", "NAME", "How people move: published or calibrated. [default: published]", "model"),
        new("--exit-width", "M", "The width of each new exit, in metres. [default: 2]", "exitWidth"),
        new("--people", "N", "The people in a crowd. [default: 100]", "crowd.numPedestrians"),
        new("--time-limit", "S", "The seconds that people have to get out. [default: 60]", "simulator.timeLimit"),
        new(
            "--cell-size",
            "M",
            "The side of a grid cell, in metres. [default: 0.5]",
            "simulator.cellularAutomatonParameters.cellDimension"),
        new("--crowd-seed", "N", "Fixes the crowds. [default: 1]", "crowd.seed"),
        new("--training-crowds", "N", "The crowds that a search scores on. [default: 20]", "numSimulations"),
    ];

    public SimulationOptions(Command command)
    {
        command.Add(_config);
        Array.ForEach(_flags, command.Add);
        command.Add(_exactWidth);
    }

    public Config Load(ParseResult args) => Override(args, new Config(new SimulationSettings(), null));

    /// <summary>Lays <c>--config</c> and the flags over a config. The caller merges the search sections.</summary>
    public Config Override(ParseResult args, Config config)
    {
        if (args.GetValue(_config) is { } path)
        {
            config = Config.Read(path, config.Settings);
        }

        var settings = config.Settings;
        foreach (var flag in _flags)
        {
            settings = flag.Read(args, node => SettingsJson.From(node, settings), settings);
        }

        var isExact = args.GetValue(_exactWidth) ?? settings.ExactExitWidth;
        return config with { Settings = settings with { ExactExitWidth = isExact } };
    }
}

/// <summary>A settings file.</summary>
/// <param name="Search">Its <c>search</c> section, which is for the commands that search to read.</param>
internal sealed record Config(SimulationSettings Settings, InputNode? Search)
{
    public static Config Read(string path, SimulationSettings defaults)
    {
        OutManifest.Protect(path);
        return From(ResultFile.InputOrSelf(JsonInput.Read(path), "config"), defaults);
    }

    public static Config From(InputNode root, SimulationSettings defaults) =>
        new(SettingsJson.From(root, defaults, SearchJson.Section), root.Setting(SearchJson.Section));
}
