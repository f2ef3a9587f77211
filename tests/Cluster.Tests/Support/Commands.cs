namespace Evacuation.Cluster.Tests;

/// <summary>Inputs and steps for tests that go through the command.</summary>
internal static class Commands
{
    /// <summary>Writes the plan of an empty square room, and returns its path.</summary>
    public static string Room(this Evac evac, int side) =>
        evac.Folder.Write($"room-{side}.json", $$"""{ "domains": [{ "width": {{side}}, "height": {{side}} }] }""");

    /// <summary>A search that never ends, with many islands and batches that are nearly free.</summary>
    public static string[] EndlessSearch(this Evac evac) =>
    [
        "optimize", evac.Room(12), "--exits=2", "--algorithm=iea", "--islands=24", "--population=4", "--people=10",
        "--training-crowds=1", "--evaluations=200000000", "--cache=false",
    ];

    /// <summary>Leaves the work on the cluster, and returns its id.</summary>
    public static async Task<string> DetachAsync(this Evac evac, params string[] arguments) =>
        (string)(await evac.JsonAsync([.. arguments, "--detach"]))["id"]!;
}
