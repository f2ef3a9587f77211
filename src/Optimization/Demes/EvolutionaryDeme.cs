using System.Text.Json;
using Evacuation.Optimization.Operators;
using Evacuation.Simulation;

namespace Evacuation.Optimization.Demes;

/// <summary>The published evolutionary algorithm: generational, with elites.</summary>
internal sealed class EvolutionaryDeme(
    SearchSettings settings, Scenario scenario, int island, long budget, JsonElement? saved) : IDeme
{
    // Without mutation a population can reach a point where it only copies itself, and would never spend its budget.
    private const int MaxIdleGenerations = 1_000;

    private State _state = saved?.Deserialize<State>(JsonSerializerOptions.Web) ?? new State([], null, 0, 0, 0);
    private List<Candidate> _unchanged = [];
    private List<double[]> _unscored = [];

    public bool IsFinished => _state.Spent >= budget || _state.IdleGenerations >= MaxIdleGenerations;

    public double Progress => IsFinished ? 1 : _state.Spent / (double)budget;

    public long Generation => _state.Generation;

    public Candidate? Best => _state.Best;

    public IReadOnlyList<Candidate> Population => _state.Population;

    private bool CanAffordMore => _state.Spent + _unscored.Count < budget;

    public Proposal Propose()
    {
        (_unchanged, _unscored) = ([.. Population.Take(settings.Elites)], []);
        var random = Population.Count == 0
            ? new RandomStream(settings.Seed, "founders", island)
            : new RandomStream(settings.Seed, "offspring", island, Generation);

        while (_unchanged.Count + _unscored.Count < settings.PopulationSize && CanAffordMore)
        {
            if (Population.Count == 0)
            {
                _unscored.Add(UniformPlacement.Draw(settings.Exits, scenario.Perimeter, random));
            }
            else
            {
                Breed(random);
            }
        }

        return new Proposal(_unscored, 0, scenario.Settings.TrainingCrowds);
    }

    public void Accept(IReadOnlyList<double> scores)
    {
        _state = _state with
        {
            Generation = Population.Count == 0 ? 0 : Generation + 1,
            Spent = _state.Spent + scores.Count,
            IdleGenerations = scores.Count == 0 ? _state.IdleGenerations + 1 : 0,
        };
        Populate(_unchanged.Concat(_unscored.Zip(scores, (positions, score) => new Candidate(positions, score))));
    }

    public void Immigrate(IReadOnlyList<Candidate> arrivals) =>
        Populate(WorstReplacement.Apply(Population, arrivals));

    public JsonElement Save() => JsonSerializer.SerializeToElement(_state, JsonSerializerOptions.Web);

    private void Breed(RandomStream random)
    {
        var first = Tournament.Select(Population, settings.TournamentSize, random);
        var second = Tournament.Select(Population, settings.TournamentSize, random);
        var child = random.NextDouble() < settings.CrossoverRate
            ? SetCrossover.Cross(first.Positions, second.Positions, random)
            : null;
        if (random.NextDouble() < settings.MutationRate)
        {
            child = GaussianMutation.Mutate(
                child ?? first.Positions, settings.MutationAmplitude, scenario.Perimeter, random);
        }

        if (child is null)
        {
            _unchanged.Add(first);
        }
        else
        {
            _unscored.Add(child);
        }
    }

    private void Populate(IEnumerable<Candidate> members)
    {
        var population = Candidate.Rank(members);
        _state =
            _state with { Population = population, Best = Best?.Score <= population[0].Score ? Best : population[0] };
    }

    private sealed record State(
        Candidate[] Population, Candidate? Best, long Generation, long Spent, int IdleGenerations);
}
