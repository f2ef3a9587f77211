using System.CommandLine;
using Evacuation.Simulation.Import;

namespace Evacuation.Client;

internal sealed class StudyCommand : EvacCommand
{
    private readonly Argument<string> _file = new("FILE.yaml") { Description = "What the study combines." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Only check, and estimate the time." };
    private readonly Flag _units = new("--units", "m|cm|mm|in|ft|deg", "The units that the drawings are really in.");
    private readonly SimulationOptions _simulation;
    private readonly OutOption _out;
    private readonly StoreOptions _backend;

    public StudyCommand()
        : base("study", "Run every combination of plans, exit counts and algorithms, and compare them.")
    {
        Add(_file);
        Add(_dryRun);
        Add(_units);
        _simulation = new SimulationOptions(this);
        _out = new OutOption(this, "report.html, the runs, tables and figures");
        _backend = new StoreOptions(this, detachable: true);
    }

    protected override async Task<CommandOutput> RunAsync(ParseResult args, CancellationToken cancellation)
    {
        var import = new ImportOptions { Units = args.GetValue(_units) };
        var design = Cancellable.Read(
            () => new StudyFile(args.GetRequiredValue(_file))
                .Read(path => PlanOptions.Load(path, import), config => _simulation.Override(args, config)),
            cancellation);
        if (args.GetValue(_dryRun))
        {
            return StudyEstimate.Of(design, cancellation);
        }

        var folder = _out.Open(args);
        await using var backend = await _backend.OpenAsync(args, cancellation);
        var job = new JobHandle(backend, Silo.JobId.Of(design)) { Runs = design.Runs };
        await job.SubmitAsync(jobs => jobs.SubmitAsync(design, cancellation), "The same command carries on with it.");
        return _backend.Detaches(args)
            ? job.Detach(folder)
            : await job.FollowAsync(started: true, folder, cancellation);
    }
}
