using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Evacuation.Reports.Files;

/// <summary>
/// A file's new contents, kept under another name until they are whole. A crash or a full disk therefore leaves the
/// old file or the new one. Disposing removes a draft that was not committed.
/// </summary>
public sealed class FileDraft : IDisposable
{
    private FileDraft(string target, string path) => (Target, Location) = (target, path);

    public string Target { get; }

    public string Location { get; }

    /// <param name="suffix">Added to the target's name. Writers that may overlap need different ones.</param>
    public static FileDraft Write(string target, string suffix, Action<Stream> write)
    {
        var draft = new FileDraft(Path.GetFullPath(target), target + suffix);
        try
        {
            using var file = File.Create(draft.Location);
            write(file);
            file.Flush(flushToDisk: true);
            return draft;
        }
        catch
        {
            draft.Dispose();
            throw;
        }
    }

    /// <summary>Makes a folder's new and renamed entries outlast a power cut. Windows has no such call.</summary>
    public static void SyncFolder(string folder)
    {
        // .NET refuses to open a folder. One that we may write but not read cannot be synced, which is no failure.
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), flags: 0) is >= 0 and var file)
        {
            using var handle = new SafeFileHandle(file, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    public void Commit()
    {
        FileRetry.Run(() => File.Move(Location, Target, overwrite: true));
        SyncFolder(Path.GetDirectoryName(Target)!);
    }

    public void Dispose()
    {
        if (File.Exists(Location))
        {
            File.Delete(Location);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
