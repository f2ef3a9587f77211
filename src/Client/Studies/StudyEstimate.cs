using System.Diagnostics;
using System.Text.Json.Nodes;
using Evacuation.Grains;
using Evacuation.Optimization;
using Evacuation.Simulation;

namespace Evacuation.Client;

/// <summary>What <c>--dry-run</c> says: the size of a study, and its time from a few timed evaluations.</summary>
internal static class StudyEstimate
{
    private const int MaxCells = 48;
    private const int MaxCrowds = 20;

    // Storing a run and its checkpoints, whatever its budget.
    private const double SecondsPerRun = 0.02;

    private static readonly TimeSpan Sampling = TimeSpan.FromSeconds(2);

    public static CommandOutput Of(StudyDesign design, CancellationToken cancellation)
    {
        StudyRun[] cells = [.. Enumerable.Range(0, design.CellCount()).Select(design.RunAt)];
        var random = new RandomStream(0, "estimate");
        var simulator = new Simulator();

        // The first measurement is thrown away, as it mostly times the compiler.
        SecondsPerSimulation(cells[0], Sampling / 4);
        var sampled = cells.OrderBy(_ => random.NextBits()).Take(MaxCells).ToList();
        var pace = sampled.Sum(cell => Simulations(cell) * SecondsPerSimulation(cell, Sampling / sampled.Count))
            / sampled.Sum(Simulations);
        var simulations = cells.Sum(Simulations) * design.Runs;
        var coreSeconds = pace * simulations + SecondsPerRun * design.RunCount();
        var seconds = coreSeconds / Environment.ProcessorCount;
        var json = new JsonObject
        {
            ["runs"] = design.RunCount(),
            ["simulations"] = simulations,
            ["estimatedCoreSeconds"] = coreSeconds,
            ["estimatedSeconds"] = seconds,
        };
        return new CommandOutput(json,
        [
            $"{design.Name} is valid: {StudyAnalysis.Size(design)}.",
            $"That is {TextFormat.Count(design.RunCount(), "run")} and {simulations:N0} simulations.",
            $"They take about {TextFormat.Duration(TimeSpan.FromSeconds(Math.Min(seconds, 1e11)))} on this machine's "
            + $"{TextFormat.Count(Environment.ProcessorCount, "core")}, or less where searches reuse scores.",
        ]);

        double SecondsPerSimulation(StudyRun cell, TimeSpan time)
        {
            var scenario = new Scenario(cell.Plan.Plan, cell.Variant.Settings);
            var outcomes = new Outcome[Math.Min(MaxCrowds, scenario.Settings.TrainingCrowds)];
            var (clock, simulated) = (Stopwatch.StartNew(), 0);
            for (; simulated == 0 || clock.Elapsed < time; simulated += outcomes.Length)
            {
                var positions = new double[cell.Exits].Select(_ => random.NextDouble() * scenario.Perimeter.Length);
                simulator.Run(scenario, scenario.ExitCellsOf([.. positions]), 0, outcomes, cancellation);
            }

            return clock.Elapsed.TotalSeconds / simulated;
        }
    }

    private static double Simulations(StudyRun cell)
    {
        var (search, crowds) = (cell.Variant.Search, (double)cell.Variant.Settings.TrainingCrowds);
        var cases = search.LostExit == LostExit.None ? 1 : cell.Plan.Plan.Exits.Count + cell.Exits;
        var perEvaluation = search.Algorithm == Algorithm.Racing ? crowds : crowds * cases;
        return (search.Simulations ?? search.Evaluations * perEvaluation) + (double)search.TestCrowds * cases;
    }
}
