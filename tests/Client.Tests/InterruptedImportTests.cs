namespace Evacuation.Client.Tests;

public sealed class InterruptedImportTests
{
    [Theory]
    [InlineData("check plan.dxf")]
    [InlineData("convert plan.dxf")]
    [InlineData("simulate plan.dxf")]
    [InlineData("optimize plan.dxf --exits 1")]
    [InlineData("study study.yaml")]
    [InlineData("compare plan.dxf")]
    public async Task The_first_signal_ends_a_read(string command)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs named pipes and POSIX signals.");
        using var evac = new Evac();
        evac.Folder.Write("study.yaml", "{ plans: plan.dxf, exits: 1, algorithms: ea }");
        await Tools.RunAsync(new(Tools.Require("mkfifo"), [evac.Folder["plan.dxf"]]));
        var process = evac.Start(command.Split());

        // A pipe opens once the command reads it, and that read cannot end while the pipe stays open.
        var opening = Task.Run(() =>
            File.OpenHandle(evac.Folder["plan.dxf"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite));
        Assert.Same(opening, await Task.WhenAny(opening, process.WaitAsync()));
        using var pipe = await opening;
        await process.SignalAsync("TERM");

        Assert.Equal(new EvacResult(130, "", "Interrupted.\n"), await process.WaitAsync());
    }
}
