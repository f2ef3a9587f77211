using Evacuation.Simulation;

namespace Evacuation.Optimization.Operators;

internal static class SetCrossover
{
    /// <summary>Draws a child without replacement from the parents' positions. Null if too few are distinct.</summary>
    public static double[]? Cross(double[] first, double[] second, RandomStream random)
    {
        var union = new double[first.Length + second.Length];
        var count = 0;
        foreach (var position in (ReadOnlySpan<double>)[.. first, .. second])
        {
            if (!union.AsSpan(0, count).Contains(position))
            {
                union[count++] = position;
            }
        }

        if (count < first.Length)
        {
            return null;
        }

        var child = new double[first.Length];
        for (var i = 0; i < child.Length; i++)
        {
            var pick = random.NextInt(count);
            child[i] = union[pick];
            union[pick] = union[--count];
        }

        return child;
    }
}
