namespace Evacuation.Optimization.AskAndTell;

/// <summary>How good a placement is: a value for each objective. Lower is better.</summary>
public sealed record Fitness(params IReadOnlyList<double> Objectives)
{
    /// <summary>Whether it is no worse in any objective, and better in one.</summary>
    public bool Dominates(Fitness other)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Objectives.Count, Objectives.Count, nameof(other));
        var pairs = Objectives.Zip(other.Objectives);
        return pairs.All(pair => pair.First <= pair.Second) && pairs.Any(pair => pair.First < pair.Second);
    }

    public bool Equals(Fitness? other) => other is not null && Objectives.SequenceEqual(other.Objectives);

    public override int GetHashCode() => Objectives.Aggregate(0, HashCode.Combine);
}
