using Evacuation.Optimization;
using Evacuation.Reports.Documents;
using Evacuation.Simulation;

namespace Evacuation.Reports.Reading;

/// <summary>A settings file, or the settings in a result.</summary>
/// <param name="Search">Its <c>search</c> section, which is for whoever searches to read.</param>
public sealed record SettingsFile(SimulationSettings Settings, InputNode? Search)
{
    public static SettingsFile Read(string path, SimulationSettings defaults) =>
        From(ResultFile.InputOrSelf(JsonInput.Read(path), "config"), defaults);

    public static SettingsFile From(InputNode root, SimulationSettings defaults) =>
        new(SettingsJson.From(root, defaults, SearchJson.Section), root.Setting(SearchJson.Section));
}
