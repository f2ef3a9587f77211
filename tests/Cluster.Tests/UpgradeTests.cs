namespace Evacuation.Cluster.Tests;

public sealed class UpgradeTests
{
    /// <summary>It needs a build of the earlier release, so it runs only when asked for, as by upgrade.sh.</summary>
    [Fact(Explicit = true)]
    public async Task A_rolling_upgrade_finishes_searches_and_studies_with_the_same_answers()
    {
        using var cluster = new TestCluster();
        using var upgrade = new RollingUpgrade(cluster);
        await cluster.Redis.StartAsync();

        await upgrade.RunAsync();

        Assert.Equal([false, false], cluster.Silos.Select(silo => silo.Process.HasExited));
    }
}
