using System.Text.Json.Nodes;
using Evacuation.Plans.Json;
using static Evacuation.Simulation.Settings.SimulationSettingTable;

namespace Evacuation.Simulation.Settings;

internal static class GroupJson
{
    private const int MaxGroups = 100;

    public static SettingType<IReadOnlyList<Group>> Type() => new(
        From,
        groups => groups.Count == 0 ? null : ToJson(groups),
        () => $$"""
            {
              "type": ["array", "null"], "maxItems": {{MaxGroups}},
              "items": {
                "type": "object", "additionalProperties": false, "required": ["name"],
                "properties": {
                  "name": { "type": "string" }, "share": {{SettingTypes.Number(0, 1).Schema()}},
                  "velocityFactor": {{SpeedShare.Schema()}}, "delay": {{Delay.Schema()}}
                }
              }
            }
            """);

    private static List<Group> From(InputNode list)
    {
        if (list.Items.Count > MaxGroups)
        {
            throw list.Error($"There are more than {MaxGroups} groups.");
        }

        var groups = new List<Group>();
        foreach (var item in list.Items)
        {
            var name = item.Allow("name", "share", "velocityFactor", "delay").Required("name");
            if (groups.Exists(other => other.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase)))
            {
                throw name.Error("Another group has this name.");
            }

            groups.Add(new Group(name.Text, item["share"]?.Number(0, 1) ?? 0)
            {
                SpeedShare = item["velocityFactor"] is { } speed ? SpeedShare.Read(speed) : null,
                Delay = item["delay"] is { } delay ? Delay.Read(delay) : null,
            });
        }

        return groups.Sum(group => group.Share) is var total and > 1 + 1e-9
            ? throw list.Error($"The shares add up to {total:0.######}, which is more than 1.")
            : groups;
    }

    private static JsonArray ToJson(IEnumerable<Group> groups) => new([.. groups.Select(group => new JsonObject
    {
        ["name"] = group.Name,
        ["share"] = group.Share,
        ["velocityFactor"] = group.SpeedShare is { } speed ? SpeedShare.Write(speed) : null,
        ["delay"] = group.Delay is { } delay ? Delay.Write(delay) : null,
    }.WithoutNulls())]);
}
