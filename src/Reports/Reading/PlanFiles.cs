using Evacuation.Simulation;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Evacuation.Reports.Reading;

/// <summary>Finds the plans that a study names, in the same order on every machine.</summary>
internal static class PlanFiles
{
    /// <summary>A plan is named after its file, with as much of its path as tells it from the others.</summary>
    public static IReadOnlyList<(string Name, string Path)> Find(IEnumerable<InputNode> patterns, string folder)
    {
        string[] paths = [.. patterns.SelectMany(pattern => Expand(pattern, folder)).DistinctBy(Path.GetFullPath)];
        var namesakes = paths.ToLookup(Stem);
        return [.. paths.Select(path => (namesakes[Stem(path)].Count() == 1 ? Stem(path) : Relative(path), path))];

        static string Stem(string path) => Path.GetFileNameWithoutExtension(path);

        string Relative(string path) => Path.GetRelativePath(Path.Combine(folder, "."), path).Replace('\\', '/');
    }

    /// <summary>A path from the study's folder, whichever slashes it was written with.</summary>
    public static string Resolve(InputNode node, string folder) =>
        string.IsNullOrWhiteSpace(node.Text) || node.Text.Contains('\0')
            ? throw node.Error("Expected the path of a file.")
            : Path.Combine(folder, node.Text.Replace('\\', '/'));

    private static IEnumerable<string> Expand(InputNode pattern, string folder)
    {
        var path = Resolve(pattern, folder);
        var wildcard = path.IndexOf('*');
        if (wildcard < 0)
        {
            return File.Exists(path) ? [path] : throw pattern.Error($"There is no file \"{path}\".");
        }

        // The matcher takes only patterns below its folder.
        var start = path.LastIndexOfAny(['/', Path.DirectorySeparatorChar], wildcard) + 1;
        var root = Path.GetFullPath(path[..start] + ".");
        string[] found = path[start..].Split('/').Contains("..")
            ? throw pattern.Error("\"..\" cannot follow a wildcard.")
            : [.. new Matcher().AddInclude(path[start..]).GetResultsInFullPath(root)];
        return found.Length > 0
            ? found.Select(file => path[..start] + Path.GetRelativePath(root, file)).Order(StringComparer.Ordinal)
            : throw pattern.Error($"No file matches \"{path}\".");
    }
}
