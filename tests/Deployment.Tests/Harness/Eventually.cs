using System.Runtime.CompilerServices;

namespace Evacuation.Deployment.Tests;

/// <summary>Probes and scrapes give no event to await, so they are asked again.</summary>
internal static class Eventually
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(90);

    public static async Task TrueAsync(
        Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "")
    {
        var deadline = DateTime.UtcNow + Timeout;
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(200));
        while (!await holds())
        {
            Assert.True(DateTime.UtcNow < deadline, $"Never true: {what}");
            await timer.WaitForNextTickAsync();
        }
    }

    public static Task TrueAsync(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "") =>
        TrueAsync(() => Task.FromResult(holds()), what);
}
