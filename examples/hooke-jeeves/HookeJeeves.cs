using System.Text.Json;
using Evacuation.Optimization.AskAndTell;
using Evacuation.Simulation.Scenarios;

namespace Example;

/// <summary>
/// Hooke and Jeeves's pattern search. It tries a step each way for each exit, repeats a move that helped, and halves
/// the step when none does. Once the step is under a cell, it starts again from a random placement.
/// </summary>
[SearchAlgorithm("hooke-jeeves")]
public sealed class HookeJeeves : ISearchAlgorithm
{
    private readonly IslandContext _context;
    private State _state;

    public HookeJeeves(IslandContext context)
    {
        _context = context;
        _state = context.Saved?.Deserialize<State>() ?? Start(0);
    }

    public IReadOnlyList<Placement> Ask() => [.. Trials().Select(positions => Placement.At(positions))];

    public void Tell(IReadOnlyList<Fitness> fitness)
    {
        var (best, score) = Trials().Zip(fitness.Select(one => one.Objectives[0])).MinBy(trial => trial.Second);
        if (score < _state.Score)
        {
            // The pattern move: look next as far beyond the new base as it lies from the old one.
            double[] beyond = [.. best.Zip(_state.Base, (now, before) => 2 * now - before)];
            _state = _state with { Base = best, Score = score, Centre = beyond };
        }
        else if (!_state.Centre.SequenceEqual(_state.Base))
        {
            _state = _state with { Centre = _state.Base };
        }
        else
        {
            var step = _state.Step / 2;
            _state = step >= _context.Scenario.Settings.CellSize
                ? _state with { Step = step }
                : Start(_state.Restarts + 1);
        }
    }

    public JsonElement Save() => JsonSerializer.SerializeToElement(_state);

    private State Start(int restarts)
    {
        var (random, wall) = (_context.Random("start", restarts), _context.Scenario.Perimeter.Length);
        double[] positions = [.. Enumerable.Range(0, _context.Exits).Select(_ => wall * random.NextDouble())];
        return new State(positions, double.MaxValue, positions, wall / 8, restarts);
    }

    /// <summary>The centre, and its neighbours. The wall is a loop, and the host wraps positions round it.</summary>
    private IEnumerable<double[]> Trials()
    {
        yield return _state.Centre;
        for (var exit = 0; exit < _context.Exits; exit++)
        {
            foreach (var step in new[] { -_state.Step, _state.Step })
            {
                double[] moved = [.. _state.Centre];
                moved[exit] += step;
                yield return moved;
            }
        }
    }

    /// <param name="Base">The best placement since the last restart.</param>
    /// <param name="Centre">Where to look next.</param>
    private sealed record State(double[] Base, double Score, double[] Centre, double Step, int Restarts);
}
