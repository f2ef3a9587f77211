using Evacuation.Simulation;

namespace Evacuation.Optimization.Operators;

internal static class GaussianMutation
{
    /// <summary>
    /// A copy with one position scaled. As published, the step grows with the distance from the origin.
    /// </summary>
    public static double[] Mutate(double[] positions, double amplitude, Perimeter perimeter, RandomStream random)
    {
        double[] mutant = [.. positions];
        var exit = random.NextInt(mutant.Length);
        mutant[exit] = perimeter.Wrap(mutant[exit] * (1 + amplitude * random.NextGaussian()));
        return mutant;
    }
}
