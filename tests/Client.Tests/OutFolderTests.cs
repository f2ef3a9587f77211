using System.Security.Cryptography;
using Evacuation.Reports.Files;

namespace Evacuation.Client.Tests;

public sealed class OutFolderTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Fact]
    public async Task A_result_removes_the_stale_files_of_the_last_but_none_that_the_user_made_changed_or_gave()
    {
        var plan = _evac.Room(accesses: Samples.Box("door", 0, 0, 2, 0.5));
        await _evac.JsonAsync(
            "optimize", plan, "--exits", "1..2", "--evaluations", "20", "--test-crowds", "2", "--out", "out");
        _evac.Folder.Write("out/notes.txt", "mine");
        _evac.Folder.Write("out/exits.geojson", "edited");
        _evac.Folder.Write($"out/trace.json.1{OutFile.DraftExtension}", "of a killed command");

        var run = await _evac.RunAsync(
            "simulate", plan, "--config", "out/2-exits/result.json", "--crowds", "2", "--out", "out");

        Assert.Equal(
            ".evac-files 2-exits 2-exits/result.json exits.geojson notes.txt plan.svg report.html result.json "
            + "trace.json trajectories.csv trajectories.txt",
            Entries("out"));
        Assert.Contains("exits.geojson is not part of this result", run.Error);
    }

    [Fact]
    public void A_full_disk_leaves_the_earlier_result_whole_and_no_draft()
    {
        Replace(folder => folder.Write("a", "old"));

        var error = Assert.Throws<IOException>(() => Replace(folder =>
        {
            folder.Write("a", "new");
            folder.Write("b", _ => throw new IOException("No space left on device", hresult: 28));
        }));

        Assert.Contains("b\": the disk is full", error.Message);
        Assert.Equal(".evac-files a", Entries("out"));
        Assert.Equal("old", File.ReadAllText(_evac.Folder["out/a"]));
    }

    [Fact]
    public void An_edited_manifest_removes_nothing_outside_the_folder()
    {
        var outside = _evac.Folder.Write("mine", "");
        var hash = Convert.ToHexStringLower(SHA256.HashData([]));
        Directory.CreateDirectory(_evac.Folder["out"]);
        _evac.Folder.Write($"out/{OutManifest.Name}", $"{hash}  ../mine\n{hash}  {outside}\n{hash}  \nnonsense\n");

        Replace(folder => folder.Write("a", "new"));

        Assert.Equal("mine out out/.evac-files out/a", Entries("."));
    }

    [Fact]
    public async Task A_plan_is_written_through_a_link_and_into_a_pipe()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs symbolic links and named pipes.");
        var link = File.CreateSymbolicLink(_evac.Folder["link"], _evac.Folder.Write("target", "old"));
        await Tools.RunAsync(new(Tools.Require("mkfifo"), [_evac.Folder["pipe"]]));

        await _evac.JsonAsync("generate", "--density", "low", "--out", "link");
        var writer = _evac.Start("generate", "--density", "low", "--out", "pipe");
        var piped = await Tools.RunAsync(new("cat", [_evac.Folder["pipe"]]));

        Assert.Equal(0, (await writer.WaitAsync()).Status);
        Assert.NotNull(new FileInfo(link.FullName).LinkTarget);
        Assert.Equal(piped, File.ReadAllText(_evac.Folder["target"]));
    }

    [Fact]
    public void A_private_plan_stays_private_when_it_is_replaced()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix file modes.");
        var (path, mode) = (_evac.Folder.Write("plan.json", "old"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, mode);
        }

        OutFile.Write(path, "new");

        Assert.Equal(("new", mode), (File.ReadAllText(path), new FileInfo(path).UnixFileMode));
    }

    private void Replace(Action<OutFolder> write)
    {
        var folder = new OutFolder(_evac.Folder["out"]);
        folder.Replace(() => write(folder));
    }

    private string Entries(string folder) => string.Join(
        ' ',
        Directory.GetFileSystemEntries(_evac.Folder[folder], "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(_evac.Folder[folder], path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal));
}
