using System.Text.Json;

namespace Evacuation.Optimization.Demes;

/// <summary>One island's part of a search. It proposes placements and is told their scores.</summary>
internal interface IDeme
{
    bool IsFinished { get; }

    /// <summary>The share of its budget that it has spent.</summary>
    double Progress { get; }

    /// <summary>The generations completed, not counting the initial one. Migration goes by this clock.</summary>
    long Generation { get; }

    /// <summary>The best complete placement so far.</summary>
    Candidate? Best { get; }

    /// <summary>Best first.</summary>
    IReadOnlyList<Candidate> Population { get; }

    /// <summary>Leaves the saved state as it is, so that a restored deme proposes the same again.</summary>
    Proposal Propose();

    /// <summary>Takes the scores of the last proposal, in its order.</summary>
    void Accept(IReadOnlyList<double> scores);

    void Immigrate(IReadOnlyList<Candidate> arrivals);

    JsonElement Save();
}
