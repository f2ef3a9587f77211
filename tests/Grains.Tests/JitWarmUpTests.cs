using Evacuation.Silo.Embedded;

namespace Evacuation.Grains.Tests;

public sealed class JitWarmUpTests
{
    // Nobody awaits it in the product, so a break would show only as a slower start.
    [Fact]
    public void The_warm_up_gets_as_far_as_storing_a_result()
    {
        var findings = JitWarmUp.Run().Findings!;

        Assert.Single(findings.Winner.Positions);
        Assert.True(findings.Winner.Score > 0);
    }
}
