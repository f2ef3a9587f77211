using System.Text.Json.Nodes;
using Evacuation.Grains;
using Evacuation.Reports.Files;
using Evacuation.Reports.Text;
using Evacuation.Simulation;

namespace Evacuation.Reports.Output;

/// <summary>A study file and its plans that repeat a study with nothing else: no config, flag or drawing.</summary>
internal static class ReproductionBundle
{
    public const string Path = $"{Folder}/{Name}";

    private const string Folder = "repeat", Name = "study.yaml";
    private const int LongestName = 100;

    /// <param name="json">What study.json holds.</param>
    public static void Write(OutFolder parent, StudyDesign design, JsonObject json)
    {
        var folder = parent.Subfolder(Folder);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var files = new JsonArray();
        foreach (var plan in design.Plans)
        {
            // A name must not act as a path or a pattern.
            var name = string.Concat(plan.Name.Take(LongestName).Select(letter =>
                char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-'));
            var file = Enumerable.Range(1, design.Plans.Count)
                .Select(n => n == 1 ? $"{name}.json" : $"{name}-{n}.json")
                .First(taken.Add);
            folder.Write(file, PlanJson.Write(plan.Plan) + "\n");
            files.Add((JsonNode)file);
        }

        // JSON is also YAML.
        folder.Write(Name, JsonText.Of(new JsonObject
        {
            ["name"] = design.Name,
            ["plans"] = files,
            ["exits"] = json["exits"]!.DeepClone(),
            ["runs"] = design.Runs,
            ["algorithms"] = json["algorithms"]!.DeepClone(),
        }));
    }
}
