using System.Diagnostics;
using Evacuation.Reports.Results;
using Evacuation.Reports.Text;

namespace Evacuation.Client.Output;

/// <summary>Shows progress on standard error: a bar on a terminal, and a line now and then in a log.</summary>
internal sealed class LiveProgress
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private WorkProgress _latest = new(0, "starting");
    private (double Share, long Time)? _first;

    /// <summary>Runs the work. If it is quick, nothing is shown and the terminal library is never loaded.</summary>
    public static async Task<T> ShowAsync<T>(Func<Action<WorkProgress>, Task<T>> start)
    {
        var progress = new LiveProgress();
        var work = Task.Run(() => start(progress.Report));
        if (Terminal.IsInteractive && !await EndsWithinAsync(work, Timeout))
        {
            await ProgressBar.ShowUntilAsync(work, progress.Read);
        }

        while (!await EndsWithinAsync(work, LogInterval))
        {
            var (share, text) = progress.Read();
            Terminal.Note($"{Math.Floor(100 * share)}%  {text}");
        }

        return await work;
    }

    public static async Task<bool> EndsWithinAsync(Task work, TimeSpan time)
    {
        await work.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return work.IsCompleted;
    }

    private void Report(WorkProgress progress)
    {
        lock (_lock)
        {
            _latest = progress;

            // The pace is measured from here, as neither start-up nor the work before a resume says anything of it.
            _first ??= progress.Share > 0 ? (progress.Share, Stopwatch.GetTimestamp()) : null;
        }
    }

    private WorkProgress Read()
    {
        lock (_lock)
        {
            if (_first is not var (share, time) || _latest.Share <= share || _latest.Share >= 1)
            {
                return _latest;
            }

            var left = Stopwatch.GetElapsedTime(time) * ((1 - _latest.Share) / (_latest.Share - share));
            return _latest with { Text = $"{_latest.Text}, {TextFormat.Duration(left)} left" };
        }
    }
}
