using System.Text.Json;
using Evacuation.Optimization.AskAndTell;
using Evacuation.Optimization.Placements;
using Evacuation.Simulation;
using Evacuation.Simulation.Scenarios;

namespace Evacuation.Optimization.Demes;

/// <summary>
/// Hosts a user's algorithm: it counts the budget, keeps the best placements, and checks what is asked.
/// </summary>
internal sealed class ExternalDeme : IDeme
{
    private readonly string _name;
    private readonly IslandContext _context;
    private readonly ISearchAlgorithm _algorithm;
    private State _state;
    private double[][] _asked = [];

    public ExternalDeme(RegisteredAlgorithm algorithm, IslandContext context, JsonElement? saved)
    {
        (_name, _context) = (algorithm.Name, context);
        _state = saved?.Deserialize<State>(JsonSerializerOptions.Web) ?? new State([], 0, 0, false, null);
        _algorithm = Guard(() =>
            (ISearchAlgorithm)Activator.CreateInstance(algorithm.Type, context with { Saved = _state.Own })!);
    }

    public bool IsFinished => _state.HasStopped || _state.Spent >= _context.Budget;

    public double Progress => IsFinished ? 1 : _state.Spent / (double)_context.Budget;

    public long Generation => _state.Generation;

    public Candidate? Best => _state.Best.FirstOrDefault();

    public IReadOnlyList<Candidate> Population => _state.Best;

    public Proposal Propose()
    {
        var affordable = (int)Math.Min(int.MaxValue, _context.Budget - _state.Spent);
        _asked = Guard<double[][]>(() => [.. _algorithm.Ask().Take(affordable).Select(PositionsOf)]);
        return _asked.Length == 0 && _state.Spent == 0
            ? throw Error("It asked for no placement at all.")
            : new Proposal(_asked, 0, _context.Scenario.Settings.TrainingCrowds);
    }

    public void Accept(IReadOnlyList<double> scores)
    {
        var scored = _asked.Zip(scores, (positions, score) => new Candidate(positions, score));
        _state =
            new State(Shortlist(scored), Generation + 1, _state.Spent + scores.Count, scores.Count == 0, _state.Own);

        // The last placements may have been cut short, and nothing would come of telling them.
        if (!IsFinished)
        {
            Update(() => _algorithm.Tell([.. scores.Select(score => new Fitness(score))]));
        }
    }

    public void Immigrate(IReadOnlyList<Candidate> arrivals)
    {
        _state = _state with { Best = Shortlist(arrivals) };
        Update(() =>
            _algorithm.Immigrate([.. arrivals.Select(one => (Placement.At(one.Positions), new Fitness(one.Score)))]));
    }

    public JsonElement Save() => JsonSerializer.SerializeToElement(_state, JsonSerializerOptions.Web);

    private Candidate[] Shortlist(IEnumerable<Candidate> more) =>
        Candidate.Rank(new PlacementSimilarity(_context.Scenario).Finalists([.. _state.Best, .. more]));

    // Saved now, because a checkpoint may be taken after the next placements have been asked for.
    private void Update(Action change) => _state = Guard(() =>
    {
        change();
        return _state with { Own = _algorithm.Save().Clone() };
    });

    private double[] PositionsOf(Placement placement) =>
        placement.Exits.Count != _context.Exits
            ? throw new ArgumentException($"It asked for {placement.Exits.Count} exits, and not {_context.Exits}.")
            : [.. placement.Exits.Select(exit => exit is { Width: null, Storey: 0 } && double.IsFinite(exit.Position)
                ? _context.Scenario.Perimeter.Wrap(exit.Position)
                : throw new ArgumentException($"It asked for {exit}, but a search takes only a finite position."))];

    /// <summary>The algorithm would only throw the same again, so its faults are reported and not retried.</summary>
    private T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw Error(exception.GetBaseException().Message);
        }
    }

    private InputException Error(string cause) => new($"The algorithm \"{_name}\"", $"island {_context.Island}", cause);

    /// <param name="Own">What the algorithm last saved.</param>
    private sealed record State(Candidate[] Best, long Generation, long Spent, bool HasStopped, JsonElement? Own);
}
