using System.Security.Cryptography;

namespace Evacuation.Reports.Files;

/// <summary>
/// Lists a result's files with their hashes, as sha256sum does. It lets the next result in the folder remove what is
/// stale, and never a file that the user made or changed.
/// </summary>
internal sealed class OutManifest(string folder)
{
    public const string Name = ".evac-files";

    private readonly string[] _earlier =
        Path.Combine(folder, Name) is var path && File.Exists(path) ? File.ReadAllLines(path) : [];

    public string TextFor(IEnumerable<FileDraft> drafts) =>
        string.Concat(drafts.Select(draft => $"{HashOf(draft.Location)}  {NameOf(draft.Target)}\n"));

    /// <summary>Removes the earlier result's files that the new one lacks, and the folders left empty.</summary>
    /// <returns>The stale files that have been changed since, and so are kept.</returns>
    public List<string> RemoveStale(IEnumerable<FileDraft> drafts, IEnumerable<string> inputs)
    {
        // Where names ignore case, another spelling is the same file.
        var kept = drafts.Select(draft => draft.Target).Concat(inputs.Where(File.Exists).Select(Path.GetFullPath))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var changed = new List<string>();
        foreach (var line in _earlier)
        {
            if (line.Split("  ", 2) is not [var hash, var name] || Find(name) is not { } file
                || kept.Contains(file.FullName))
            {
                continue;
            }

            if (HashOf(file.FullName) != hash)
            {
                changed.Add(Path.Combine(folder, name));
                continue;
            }

            file.Delete();
            if (!file.Directory!.EnumerateFileSystemInfos().Any())
            {
                file.Directory.Delete();
            }
        }

        return changed;
    }

    private static string HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private string NameOf(string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    // Anyone can edit the list, so it counts only for plain files in the folder or one level below.
    private FileInfo? Find(string name) =>
        name.Split('/') is { Length: <= 2 } parts && !parts.Contains("..")
        && new FileInfo(Path.Combine(folder, name.Replace('\0', '_'))) is { Exists: true, LinkTarget: null } file
        && !Path.IsPathRooted(name) && NameOf(file.FullName) == name
        && (parts.Length == 1 || file.Directory!.LinkTarget is null)
            ? file
            : null;
}
