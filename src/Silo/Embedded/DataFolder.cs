using Evacuation.Grains.Faults;

namespace Evacuation.Silo.Embedded;

/// <summary>
/// The layout of the embedded store: a folder for each experiment, and a lock file for each one running.
/// </summary>
internal sealed class DataFolder(string path)
{
    public string Path { get; } = System.IO.Path.GetFullPath(path);

    public string Experiments => System.IO.Path.Combine(Path, "experiments");

    public string Locks => System.IO.Path.Combine(Path, "locks");

    public string FolderOf(string id) => System.IO.Path.Combine(Experiments, id);

    /// <summary>A grain's key starts with its experiment's id. Any further parts go into the file's name.</summary>
    public string FileOf(string stateName, GrainId grain)
    {
        var parts = grain.Key.ToString().Split('/');
        return System.IO.Path.Combine(FolderOf(parts[0]), $"{string.Join('-', [stateName, .. parts[1..]])}.json");
    }

    /// <summary>Turns a failure of the file system into one that is reported, and not retried for ever.</summary>
    public T Use<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StoreException($"The data folder {Path} cannot be used: {exception.Message}");
        }
    }

    public void Use(Action action) => Use(() =>
    {
        action();
        return true;
    });
}
