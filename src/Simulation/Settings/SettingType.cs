using System.Text.Json.Nodes;

namespace Evacuation.Simulation.Settings;

/// <summary>A kind of value: how it is read, written and checked, and what a JSON Schema says of it.</summary>
/// <param name="Write">Null is written as null.</param>
/// <param name="Schema">JSON text. Null is always allowed, since it resets a setting.</param>
public sealed record SettingType<T>(Func<InputNode, T> Read, Func<T, JsonNode?> Write, Func<string> Schema)
{
    /// <summary>What is wrong with a value that was made in code, or read without its bounds.</summary>
    public Func<T, string?> Check { get; init; } = _ => null;

    /// <summary>Reads stored work, which may hold values that new input must not.</summary>
    public Func<InputNode, T>? ReadStored { get; init; }
}

public static class SettingTypes
{
    public static SettingType<bool> OnOff { get; } =
        new(node => node.Boolean(), value => value, () => """{"type": ["boolean", "null"]}""");

    public static SettingType<long> Seed { get; } = new(
        node => node.WholeNumber(long.MinValue, long.MaxValue), value => value,
        () => """{"type": ["integer", "null"]}""");

    public static SettingType<int> Count(int min, int max) =>
        new(node => node.WholeNumber(min, max), value => value, () => Bounded("integer", min, max));

    public static SettingType<double> Number(double min, double max) =>
        new(node => node.Number(min, max), value => value, () => Bounded("number", min, max));

    public static SettingType<T> Choice<T>(params (string Name, T Value)[] choices)
    {
        return new(
            node => node.Choice(choices),
            NameOf,
            () => $$"""{"enum": [{{string.Concat(choices.Select(choice => $"\"{choice.Name}\", "))}}null]}""");

        // Without LINQ, which the JIT would have to compile for each type of choice at every start.
        JsonNode NameOf(T value)
        {
            foreach (var choice in choices)
            {
                if (Equals(choice.Value, value))
                {
                    return choice.Name;
                }
            }

            throw new ArgumentOutOfRangeException(nameof(value), value, "It is none of the choices.");
        }
    }

    public static SettingType<T?> Optional<T>(SettingType<T> type)
        where T : struct => new(
            node => type.Read(node), value => value is { } some ? type.Write(some) : null, type.Schema)
        {
            Check = value => value is { } some ? type.Check(some) : null,
        };

    /// <summary><c>[min, max]</c>, or a single number for both.</summary>
    public static SettingType<Interval<T>> Range<T>(SettingType<T> end)
        where T : IComparable<T>
    {
        return new(Read, range => new JsonArray(end.Write(range.Min), end.Write(range.Max)), Schema);

        // Bounds say nothing of a list, and the list's keywords say nothing of a number.
        string Schema()
        {
            var (schema, item) = (JsonNode.Parse(end.Schema())!, JsonNode.Parse(end.Schema())!);
            item["type"] = (string?)schema["type"]![0];
            schema["type"]!.AsArray().Insert(1, (JsonNode)"array");
            (schema["minItems"], schema["maxItems"], schema["items"]) = (2, 2, item);
            return schema.ToJsonString();
        }

        Interval<T> Read(InputNode node)
        {
            var (min, max) = !node.IsList ? (end.Read(node), end.Read(node))
                : node.Items is [var low, var high] ? (end.Read(low), end.Read(high))
                : throw node.Error($"Expected [min, max], but the list has {node.Items.Count} items.");
            return min.CompareTo(max) <= 0
                ? new Interval<T>(min, max)
                : throw node.Error($"The range [{min}, {max}] is reversed. Did you mean [{max}, {min}]?");
        }
    }

    /// <summary>The schema of a number between two bounds.</summary>
    public static string Bounded(string type, double min, double max) =>
        $$"""{"type": ["{{type}}", "null"], "minimum": {{min}}, "maximum": {{max}}}""";
}
