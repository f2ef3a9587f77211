using System.Globalization;
using Evacuation.Simulation;

namespace Evacuation.Optimization;

/// <summary>
/// What a placement must meet to be built. Exits are apart by the straight line between their nearest ends.
/// </summary>
public sealed record ExitRules
{
    /// <summary>Between a new exit and every other exit.</summary>
    public Distance? MinDistance { get; init; }

    /// <summary>Between the two exits that are farthest apart, new or existing.</summary>
    public Distance? MinSpread { get; init; }

    /// <summary>The walk from any floor that an exit could serve to its nearest exit.</summary>
    public Distance? MaxTravel { get; init; }

    public bool Any => MinDistance is not null || MinSpread is not null || MaxTravel is not null;
}

/// <summary>A length in metres, or in hundredths of the plan's diagonal.</summary>
public readonly record struct Distance(double Value, bool IsPercent = false)
{
    public double MetresIn(Plan plan) => IsPercent ? Value / 100 * plan.Diagonal : Value;

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture) + (IsPercent ? "%" : " m");

    /// <summary>Reads 12, "12 m", "50%" or "1/3". Null and "none" lift the rule.</summary>
    internal static Distance? From(InputNode node)
    {
        if (node.IsNull || node.Text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var distance = node.Text.Trim() switch
        {
            [.. var percent, '%'] => new Distance(Number(percent), IsPercent: true),
            [.. var metres, 'm'] => new Distance(Number(metres)),
            var text when text.Split('/') is [var above, var below] =>
                new Distance(100 * Number(above) / Number(below), IsPercent: true),
            var text => new Distance(Number(text)),
        };
        return distance.Value > 0 && distance.Value <= Limits.Metres
            ? distance
            : throw node.Error(
                "Expected metres above 0, as in 12, or a share of the diagonal, as in 50% or 1/3, "
                + $"but found \"{node.Text}\".");

        static double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }
}
