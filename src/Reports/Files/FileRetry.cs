using Polly;
using Polly.Retry;

namespace Evacuation.Reports.Files;

/// <summary>
/// Windows refuses to replace a file that is open, however it is shared, and to open one that is being replaced.
/// Other commands and virus scanners hold a file only briefly, so such a call is tried again for about five seconds.
/// </summary>
public static class FileRetry
{
    private const int SharingViolation = unchecked((int)0x80070020);

    public static void Run(Action action)
    {
        if (OperatingSystem.IsWindows())
        {
            WhileInUse(TimeSpan.FromMilliseconds(20)).Execute(action);
        }
        else
        {
            action();
        }
    }

    public static ResiliencePipeline WhileInUse(TimeSpan delay) => new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder()
                .Handle<UnauthorizedAccessException>()
                .Handle<IOException>(exception => exception.HResult == SharingViolation),
            MaxRetryAttempts = 250,
            Delay = delay,
        })
        .Build();
}
