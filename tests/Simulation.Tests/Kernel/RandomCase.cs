namespace Evacuation.Simulation.Tests;

/// <summary>Small cluttered rooms with awkward settings, the same ones every time.</summary>
internal static class RandomCase
{
    public static void Check(int cases, Action<Scenario, RandomStream> property)
    {
        for (var seed = 0; seed < cases; seed++)
        {
            var random = new RandomStream(seed, "case");
            if (Record.Exception(() => property(Make(seed, random), random)) is { } failure)
            {
                Assert.Fail($"Case {seed}: {failure}");
            }
        }
    }

    private static Scenario Make(long seed, RandomStream random)
    {
        int rows = random.NextInt(1, 30), columns = random.NextInt(2, 40);
        double clutter = 0.4 * random.NextDouble(), exits = 0.03 * random.NextDouble();
        string[] sketch =
        [
            .. Enumerable.Range(0, rows).Select(_ => ' ' + string.Concat(Enumerable.Range(1, columns).Select(_ =>
                random.NextDouble() < clutter ? '#' : random.NextDouble() < exits ? 'E' : ' '))),
        ];
        var floor = sketch.Sum(row => row.Count(cell => cell != '#'));
        var settings = new SimulationSettings
        {
            TimeLimit = 12,
            CrowdSeed = seed,
            People = new(1, random.NextInt(1, floor)),
            SpeedShare = new(0, 1),
            Attraction = new(0, OneOf(0, 0.001, 2, 2, 2, 20, 100)),
            Repulsion = new(0, OneOf(0, 0.25, 0.5, 0.5, 5, 100)),
            Movement = OneOf(Neighbourhood.Moore, Neighbourhood.Moore, Neighbourhood.VonNeumann),
            Field = OneOf(Neighbourhood.Moore, Neighbourhood.Moore, Neighbourhood.VonNeumann),
            Steering = OneOf(Steering.Field, Steering.Field, Steering.Field, Steering.Slope),
            Delay = new(0, OneOf(0, 0, 5)),
            FlowLimit = OneOf<double?>(null, null, 1.3),
            TrueDiagonalSpeed = OneOf(false, false, true),
        };
        return TextPlan.Scenario(settings, sketch);

        T OneOf<T>(params T[] choices) => choices[random.NextInt(choices.Length)];
    }
}
