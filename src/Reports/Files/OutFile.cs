using Evacuation.Simulation;

namespace Evacuation.Reports.Files;

/// <summary>Writes a file whole or not at all, and words the failures.</summary>
public static class OutFile
{
    internal const string DraftExtension = ".evac-draft";

    public static void Write(string path, string text) => Guard(path, () =>
    {
        var given = new FileInfo(path);
        given.Directory?.Create();
        var file = given.LinkTarget is null ? given : (FileInfo)given.ResolveLinkTarget(returnFinalTarget: true)!;

        // A device or a pipe, such as /dev/stdout, must not be renamed over. It has no length, and so nothing to lose.
        if (given.Exists && file is not { Exists: true, Length: > 0 })
        {
            File.WriteAllText(path, text);
            return;
        }

        using var draft = Draft(file.FullName, writer => writer.Write(text));
        if (file.Exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft.Location, file.UnixFileMode);
        }

        draft.Commit();
    });

    internal static FileDraft Draft(string path, Action<TextWriter> write) =>
        FileDraft.Write(path, $".{Environment.ProcessId}{DraftExtension}", stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true);
            write(writer);
        });

    /// <summary>Runs a write. A full disk is a failure, and any other fault is a bad path.</summary>
    internal static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (IOException e) when (IsDiskFull(e))
        {
            throw new IOException($"Cannot write to \"{path}\": the disk is full. Make room, or write elsewhere.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.OfOption("out", $"Cannot write to \"{path}\". {e.Message}");
        }
    }

    // ENOSPC, and Windows' ERROR_DISK_FULL.
    private static bool IsDiskFull(IOException error) => error.HResult is 28 or unchecked((int)0x80070070);
}
