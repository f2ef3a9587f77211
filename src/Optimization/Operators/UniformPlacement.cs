using Evacuation.Simulation;

namespace Evacuation.Optimization.Operators;

internal static class UniformPlacement
{
    public static double[] Draw(int exits, Perimeter perimeter, RandomStream random)
    {
        var positions = new double[exits];
        for (var i = 0; i < exits; i++)
        {
            positions[i] = perimeter.Wrap(random.NextDouble() * perimeter.Length);
        }

        return positions;
    }
}
