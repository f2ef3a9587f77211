using System.Reflection;

namespace Evacuation.Client.Commands;

/// <summary>The files that are built into the command, by their paths.</summary>
internal static class Resources
{
    private static Assembly Assembly => typeof(Resources).Assembly;

    /// <summary>The paths from a folder to the files in and below it.</summary>
    public static IEnumerable<string> Under(string folder) => Assembly.GetManifestResourceNames()
        .Select(Portable)
        .Where(path => path.StartsWith($"{folder}/", StringComparison.Ordinal))
        .Select(path => path[(folder.Length + 1)..])
        .Order(StringComparer.Ordinal);

    public static string Text(string path)
    {
        var name = Assembly.GetManifestResourceNames().Single(name => Portable(name) == path);
        using var reader = new StreamReader(Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    // A build on Windows names subfolders with its own slash.
    private static string Portable(string name) => name.Replace('\\', '/');
}
