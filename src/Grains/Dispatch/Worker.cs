using Evacuation.Grains.Messages;

namespace Evacuation.Grains.Dispatch;

/// <summary>
/// What this silo knows of one that it can send batches to. It takes no lock: a data race only makes an estimate
/// slightly stale.
/// </summary>
/// <param name="evaluatorOf">The grain that has a key.</param>
internal sealed class Worker(SiloAddress address, Func<string, IEvaluatorGrain> evaluatorOf, bool isLocal, int cores)
{
    private long _pausedUntil;
    private int _refusals;
    private int _keys;

    public SiloAddress Address => address;

    public IEvaluatorGrain Evaluator { get; private set; } = evaluatorOf($"{address.ToParsableString()}/0");

    public bool IsLocal => isLocal;

    public int Cores { get; private set; } = cores;

    public bool IsPaused => Environment.TickCount64 < _pausedUntil;

    public void Answered(int cores) => (Cores, _refusals) = (cores, 0);

    /// <summary>
    /// Sends nothing to a busy or silent silo for a while, so that a busy cluster gets 50 offers a second in all.
    /// </summary>
    public void Pause(int silos) =>
        _pausedUntil = Environment.TickCount64 + Math.Min(1L << Math.Min(++_refusals, 20), 20L * silos);

    /// <summary>
    /// Orleans ignores a hint at a silo that has only just joined, and then remembers where the grain went instead.
    /// Only a new key gets it placed afresh.
    /// </summary>
    public void ChangeKey() => Evaluator = evaluatorOf($"{address.ToParsableString()}/{++_keys}");
}
