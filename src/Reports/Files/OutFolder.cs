using Evacuation.Plans.Diagnostics;

namespace Evacuation.Reports.Files;

/// <summary>A folder that is known to take files.</summary>
public sealed class OutFolder
{
    private readonly DateTime _opened = DateTime.UtcNow;
    private readonly List<string> _written = [];
    private readonly List<Diagnostic> _diagnostics;
    private readonly OutFolder? _parent;
    private readonly List<FileDraft> _drafts;
    private bool _isReplacing;

    public OutFolder(string path, OutFolder? parent = null)
    {
        (Location, _parent, _drafts) = (path, parent, parent?._drafts ?? []);
        _diagnostics = parent?._diagnostics ?? [];
        OutFile.Guard(path, () =>
        {
            var probe = Path.Combine(Directory.CreateDirectory(path).FullName, Path.GetRandomFileName());
            File.Create(probe, 1, FileOptions.DeleteOnClose).Dispose();
        });
    }

    public string Location { get; }

    /// <summary>
    /// Files that the result was made from. They are kept, though they may be part of an earlier one.
    /// </summary>
    public IReadOnlyCollection<string> Inputs { get; init; } = [];

    /// <summary>The names of the files and subfolders that have been written.</summary>
    public IReadOnlyList<string> Written => _written;

    /// <summary>What the user should know of the folder's other files.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    /// <summary>
    /// Puts a result in place of the folder's earlier one, once all its files are written, so that a failure leaves
    /// the earlier one whole. A subfolder's files wait for its parent's.
    /// </summary>
    public void Replace(Action writeFiles)
    {
        try
        {
            _isReplacing = true;
            writeFiles();
            if (_parent is null)
            {
                OutFile.Guard(Location, Commit);
            }
        }
        catch
        {
            _drafts.ForEach(draft => draft.Dispose());
            throw;
        }
    }

    public void Write(string name, string text) => Write(name, file => file.Write(text));

    /// <summary>Outside <see cref="Replace"/>, the file takes its place at once and no other is touched.</summary>
    public void Write(string name, Action<TextWriter> write)
    {
        var path = Path.Combine(Location, name);
        OutFile.Guard(path, () =>
        {
            _drafts.Add(Directory.Exists(path)
                ? throw new IOException("It is a folder.")
                : OutFile.Draft(path, write));
            if (!_isReplacing && _parent is null)
            {
                using var draft = _drafts[^1];
                _drafts.Remove(draft);
                draft.Commit();
            }
        });
        _written.Add(name);
    }

    public OutFolder Subfolder(string name)
    {
        _written.Add($"{name}/");
        return new OutFolder(Path.Combine(Location, name), this);
    }

    internal void WarnOfLeftover(string path) => _diagnostics.Add(new(
        "leftover-file", $"{path} is not part of this result. It may be your own work, so it was left as it is."));

    private void Commit()
    {
        var manifest = new OutManifest(Location);
        var list = manifest.TextFor(_drafts);
        _drafts.Add(OutFile.Draft(Path.Combine(Location, OutManifest.Name), file => file.Write(list)));
        _drafts.ForEach(draft => draft.Commit());
        manifest.RemoveStale(_drafts, Inputs).ForEach(WarnOfLeftover);

        // The drafts of a command that was killed.
        var abandoned = _drafts.Select(draft => Path.GetDirectoryName(draft.Target)!).Distinct()
            .SelectMany(folder => Directory.GetFiles(folder, $"*{OutFile.DraftExtension}"))
            .Where(path => File.GetLastWriteTimeUtc(path) < _opened);
        abandoned.ToList().ForEach(File.Delete);
    }
}
