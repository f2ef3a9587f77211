namespace Evacuation.Optimization;

/// <summary>The migrants that an island sent in one epoch.</summary>
public sealed record Parcel(long Epoch, IReadOnlyList<Candidate> Migrants);

/// <summary>
/// Keeps each epoch's migrants for as long as a neighbour that falls back to a checkpoint could ask for them.
/// </summary>
public sealed class Outbox
{
    private readonly List<Parcel> _parcels;

    // The epochs that each neighbour may still ask for. Not saved: not knowing only keeps migrants longer.
    private readonly Dictionary<int, (long After, long Before)> _wanted;

    internal Outbox(IEnumerable<int> neighbours, IEnumerable<Parcel> saved)
    {
        _parcels = [.. saved];
        _wanted = neighbours.ToDictionary(neighbour => neighbour, _ => (0L, long.MaxValue));
    }

    internal IReadOnlyList<Parcel> Parcels => _parcels;

    public Parcel? Find(long epoch) => _parcels.FindLast(parcel => parcel.Epoch == epoch);

    /// <summary>Notes that a neighbour has a checkpoint that includes this epoch's migration.</summary>
    public void Acknowledge(int neighbour, long epoch) =>
        _wanted[neighbour] = (Math.Max(epoch, _wanted[neighbour].After), _wanted[neighbour].Before);

    /// <summary>Notes that a neighbour's budget ends before this epoch's migration.</summary>
    public void EndsBefore(int neighbour, long epoch) =>
        _wanted[neighbour] = (_wanted[neighbour].After, Math.Min(epoch, _wanted[neighbour].Before));

    internal void Post(Parcel parcel) => _parcels.Add(parcel);

    internal void Clear() => _parcels.Clear();

    internal void Prune() => _parcels.RemoveAll(
        parcel => !_wanted.Values.Any(wanted => parcel.Epoch > wanted.After && parcel.Epoch < wanted.Before));
}
