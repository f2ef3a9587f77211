using System.Text.Json.Nodes;

namespace Evacuation.Simulation;

internal static class GroupJson
{
    private const int MaxGroups = 100;

    public static IReadOnlyList<Group> From(InputNode list)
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
                SpeedShare = SettingsJson.Range(item["velocityFactor"], end => end.Number(0, 1)),
                Delay = SettingsJson.Range(item["delay"], end => end.Number(0, 1e9)),
            });
        }

        return groups.Sum(group => group.Share) is var total and > 1 + 1e-9
            ? throw list.Error($"The shares add up to {total:0.######}, which is more than 1.")
            : groups;
    }

    public static JsonArray ToJson(IEnumerable<Group> groups) => new([.. groups.Select(group => new JsonObject
    {
        ["name"] = group.Name,
        ["share"] = group.Share,
        ["velocityFactor"] = group.SpeedShare is { } speed ? SettingsJson.ToJson(speed) : null,
        ["delay"] = group.Delay is { } delay ? SettingsJson.ToJson(delay) : null,
    }.WithoutNulls())]);
}
