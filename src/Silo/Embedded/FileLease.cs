using System.Collections.Concurrent;
using Evacuation.Grains.Storage;

namespace Evacuation.Silo.Embedded;

/// <summary>A lock on a file, which the operating system releases however the process ends.</summary>
internal sealed class FileLease(DataFolder data) : IJobLease, IDisposable
{
    private const int Attempts = 10;

    private readonly ConcurrentDictionary<GrainId, FileStream> _locks = new();

    public LeaseHolder HolderOf(GrainId grain) =>
        _locks.ContainsKey(grain) ? LeaseHolder.Us
        : data.Use(() => IsLocked(LockOf(grain))) ? LeaseHolder.Other
        : LeaseHolder.Nobody;

    public async Task<bool> TryTakeAsync(GrainId grain)
    {
        // A process that only looks at the lock holds it for a moment too.
        for (var attempt = 1;
            !_locks.ContainsKey(grain) && !data.Use(() => TryLock(grain, attempt == Attempts));
            attempt++)
        {
            if (attempt == Attempts)
            {
                return false;
            }

            await Task.Delay(20);
        }

        return true;
    }

    public Task ReleaseAsync(GrainId grain)
    {
        if (_locks.TryRemove(grain, out var file))
        {
            file.Dispose();
        }

        return Task.CompletedTask;
    }

    public void AskToCancel(GrainId grain) => data.Use(() => File.WriteAllBytes(RequestOf(grain), []));

    public bool IsAskedToCancel(GrainId grain) => File.Exists(RequestOf(grain));

    public void Dispose()
    {
        foreach (var file in _locks.Values)
        {
            file.Dispose();
        }
    }

    private static bool IsLocked(string path)
    {
        try
        {
            File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (IOException exception)
        {
            return exception is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }

    private bool TryLock(GrainId grain, bool isLastAttempt)
    {
        Directory.CreateDirectory(data.Locks);
        try
        {
            _locks[grain] = new FileStream(
                LockOf(grain), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (!isLastAttempt || File.Exists(LockOf(grain)))
        {
            return false;
        }

        // Any request was meant for the last holder.
        File.Delete(RequestOf(grain));
        return true;
    }

    private string LockOf(GrainId grain) => Path.Combine(data.Locks, grain.Key.ToString());

    private string RequestOf(GrainId grain) => $"{LockOf(grain)}.cancel";
}
