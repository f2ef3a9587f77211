using Evacuation.Grains.Messages;
using Evacuation.Grains.Storage;
using Evacuation.Reports.Files;

namespace Evacuation.Silo.Embedded;

/// <summary>An empty file marks a listed experiment's folder, so that processes never write to a shared list.</summary>
internal sealed class FileCatalog(DataFolder data) : ICatalog
{
    private const string Marker = "listed";

    public Task AddAsync(string id) => Task.Run(() => data.Use(() =>
    {
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(data.FolderOf(id)).FullName, Marker), []);
        FileDraft.SyncFolder(data.FolderOf(id));
        FileDraft.SyncFolder(data.Experiments);
    }));

    public Task RemoveAsync(string id) => Task.Run(() => data.Use(() =>
    {
        if (Directory.Exists(data.FolderOf(id)))
        {
            FileRetry.Run(() => Directory.Delete(data.FolderOf(id), recursive: true));
        }
    }));

    public Task<IReadOnlyList<string>> ListAsync() => Task.Run(() => data.Use<IReadOnlyList<string>>(() =>
        Directory.Exists(data.Experiments)
            ? [.. new DirectoryInfo(data.Experiments).EnumerateDirectories()
                .Where(folder => ExperimentId.IsValid(folder.Name)
                    && File.Exists(Path.Combine(folder.FullName, Marker)))
                .Select(folder => folder.Name)]
            : []));
}
