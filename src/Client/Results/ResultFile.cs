using System.Text.Json.Nodes;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>result.json: what <c>--json</c> prints, and all that is needed to repeat the run.</summary>
internal static class ResultFile
{
    public const string Name = "result.json";

    private const int Format = 1;

    public static string Version => typeof(ResultFile).Assembly.GetName().Version!.ToString(3);

    public static JsonObject Of(PlacementResult result)
    {
        var config = JsonNode.Parse(SettingsJson.Write(result.Scenario.Settings))!;
        if (result.Search is { } search)
        {
            config[SearchJson.Section] = search.Settings;
        }

        var json = ResultJson.Of(result);
        json["format"] = Format;
        json["version"] = result.Search?.Version ?? Version;
        json["command"] = Command(result);
        json["inputs"] = new JsonObject
        {
            ["planFile"] = result.Scenario.Plan.Origin,
            ["config"] = config,
            ["plan"] = JsonNode.Parse(PlanJson.Write(result.Scenario.Plan)),
        };
        return json;
    }

    /// <summary>The command that repeats the run from this file alone.</summary>
    public static string Command(PlacementResult result)
    {
        var at = result.Positions.Count > 0 ? $" --at {string.Join(',', result.Positions)}" : "";
        var loss = result switch
        {
            { Closing: var (exit, time) } =>
                $" --close {TextFormat.ShellWord(exit.Handle(result.AllExits))} --close-at {time}",
            { Losses.Mode: var mode } => $" --lost-exit {SearchJson.NameOf(mode)}",
            _ => "",
        };
        var range = result.Counts is [var first, .., var last] ? $" --exits {first.Exits}..{last.Exits}" : "";
        return result.Search is null
            ? $"evac simulate {Name} --config {Name}{at}{loss} --crowds {result.Test.Crowds}"
            : $"evac optimize {Name} --config {Name}{range}";
    }

    /// <summary>Lets a result stand in for the plan or the settings that it came from.</summary>
    public static InputNode InputOrSelf(InputNode root, string input)
    {
        if (root["inputs"] is not { } inputs || root["format"] is not { } format)
        {
            return root;
        }

        return format.WholeNumber(1, int.MaxValue) <= Format
            ? inputs.Required(input)
            : throw format.Error($"A newer evac wrote this file. Version {Version} reads up to format {Format}.");
    }
}
