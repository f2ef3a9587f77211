using System.Text.Json;
using Evacuation.Simulation;

namespace Evacuation.Optimization.Demes;

/// <summary>The published greedy algorithm. Each proposal tries one more exit all round the perimeter.</summary>
/// <param name="firstRound">A round builds one placement. Its random numbers depend on its index alone.</param>
internal sealed class GreedyDeme(
    SearchSettings settings, Scenario scenario, long firstRound, long rounds, JsonElement? saved) : IDeme
{
    private State _state = saved?.Deserialize<State>(JsonSerializerOptions.Web) ?? new State([], [], 0);
    private double[][] _tries = [];

    public bool IsFinished => _state.Rounds >= rounds;

    public double Progress => (_state.Rounds + _state.Chosen.Length / (double)settings.Exits) / rounds;

    public long Generation => _state.Rounds;

    public Candidate? Best => _state.Built.FirstOrDefault();

    public IReadOnlyList<Candidate> Population => _state.Built;

    /// <summary>η: how many positions, one exit's width apart, go round the perimeter.</summary>
    public static long PositionsPerExit(Scenario scenario) =>
        (long)Math.Max(1, Math.Ceiling(Math.Round(scenario.Perimeter.Length / scenario.Settings.ExitWidth, 9)));

    public Proposal Propose()
    {
        var random = new RandomStream(settings.Seed, "greedy", firstRound + _state.Rounds, _state.Chosen.Length);
        var start = random.NextDouble() * scenario.Perimeter.Length;
        _tries = new double[PositionsPerExit(scenario)][];
        for (var i = 0; i < _tries.Length; i++)
        {
            _tries[i] = [.. _state.Chosen, scenario.Perimeter.Wrap(start + i * scenario.Settings.ExitWidth)];
        }

        return new Proposal(_tries, 0, scenario.Settings.TrainingCrowds);
    }

    public void Accept(IReadOnlyList<double> scores)
    {
        var best = _tries.Zip(scores, (positions, score) => new Candidate(positions, score)).MinBy(one => one.Score)!;
        _state = best.Positions.Length < settings.Exits
            ? _state with { Chosen = best.Positions }
            : new State([], Candidate.Shortlist([.. _state.Built, best], scenario), _state.Rounds + 1);
    }

    public void Immigrate(IReadOnlyList<Candidate> arrivals) =>
        _state = _state with { Built = Candidate.Shortlist([.. _state.Built, .. arrivals], scenario) };

    public JsonElement Save() => JsonSerializer.SerializeToElement(_state, JsonSerializerOptions.Web);

    private sealed record State(double[] Chosen, Candidate[] Built, long Rounds);
}
