namespace Evacuation.Grains.Capacity;

internal static class Releases
{
    /// <summary>The first release. Its silos publish nothing about themselves, and check nothing.</summary>
    public const string First = "0.1.0";

    public const string WithPlugIns = "0.2.0";

    public static string Current { get; } = typeof(Releases).Assembly.GetName().Version!.ToString(3);

    /// <summary>A release whose number cannot be read is taken to be newer than any.</summary>
    public static bool Covers(string release, string required) =>
        Version.TryParse(release, out var have) && Version.TryParse(required, out var need) && have >= need;
}
