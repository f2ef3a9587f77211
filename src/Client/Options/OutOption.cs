using System.CommandLine;

namespace Evacuation.Client;

/// <summary><c>--out DIR</c>, and what it holds for a placement.</summary>
internal sealed class OutOption
{
    private const string EveryStep = "--every-step";
    private const string GeoJsonExits = "exits.geojson", DxfExits = "exits.dxf";

    private readonly Flag _folder;

    private readonly Option<bool> _everyStep = new(EveryStep)
    {
        Description = "With --out, do not thin the trajectories of a large crowd.",
    };

    /// <summary>For a command that may end in a placement.</summary>
    public OutOption(Command command)
        : this(command, "report.html and the result's other files") => command.Add(_everyStep);

    public OutOption(Command command, string contents)
    {
        _folder = new Flag("--out", "DIR", $"Write {contents} into this folder.");
        command.Add(_folder);
    }

    /// <summary>Writes the files of an assessed placement, if there is a folder, and says where they went.</summary>
    public static IEnumerable<string> Write(OutFolder? folder, PlacementResult result, CancellationToken cancellation)
    {
        if (folder is null)
        {
            return [];
        }

        folder.Replace(() => WriteFiles(folder, result, cancellation));

        // No manifest lists them if an older release wrote them, and they would pass for this result's.
        foreach (var name in result.Positions.Count > 0 ? [] : new[] { GeoJsonExits, DxfExits })
        {
            if (Path.Combine(folder.Location, name) is var path && File.Exists(path))
            {
                OutManifest.WarnOfLeftover(path);
            }
        }

        return folder.WrittenNote();
    }

    /// <summary>Makes the folder. Call it before the work, so that a bad path costs the user nothing.</summary>
    public OutFolder? Open(ParseResult args) =>
        args.GetValue(_folder) is { } path ? new OutFolder(path) { WantsEveryStep = args.GetValue(_everyStep) } : null;

    private static void WriteFiles(OutFolder folder, PlacementResult result, CancellationToken cancellation)
    {
        folder.Write(ResultFile.Name, JsonText.Of(ResultFile.Of(result)));
        folder.Write("plan.svg", Svg.Document(PlanDrawing.Of(result)));
        if (result.Positions.Count > 0)
        {
            folder.Write(GeoJsonExits, JsonText.Of(ExitExports.GeoJson(result)));
            folder.Write(DxfExits, ExitExports.Dxf(result));
        }

        var stride = LiveProgress.ShowAsync(tell =>
        {
            tell(new WorkProgress(0, "watching the crowds for the report"));
            var report = new PlacementReport(result, cancellation);
            tell(new WorkProgress(0.4, "writing the report"));
            folder.Write(Page.Name, report.ToHtml());
            tell(new WorkProgress(0.7, "writing the trajectories"));
            return Task.FromResult(TrajectoryFiles.Write(folder, result, report.Crowd, cancellation));
        }).GetAwaiter().GetResult();
        if (stride > 1)
        {
            Terminal.Note($"The trajectories hold one step in {stride:N0}. Add {EveryStep} for them all.");
        }
    }
}
