using System.CommandLine;
using System.Text.Json.Nodes;
using Evacuation.Simulation;
using Evacuation.Simulation.Settings;

namespace Evacuation.Client.Options;

/// <summary>An option whose value is checked by the same readers, and refused in the same words, as a file's.</summary>
internal sealed class Flag : Option<string>
{
    /// <param name="key">The setting that it overrides, if any, as a path such as <c>crowd.seed</c>.</param>
    public Flag(string name, string value, string description, string? key = null)
        : base(name)
    {
        HelpName = value;
        Description = description;
        Key = key;
        CompletionSources.Add(value.Contains('|') ? value.Split('|') : []);
    }

    public string? Key { get; }

    /// <summary>A flag for each setting that has an option.</summary>
    public static IEnumerable<Flag> AllOf<T>(SettingTable<T> table, T defaults) =>
        from row in table.Rows
        where row.Option is not null
        let words = row.Option!.Split(' ')
        let usual = row.DefaultText ?? Describe(row.Write(defaults))
        let description = string.IsNullOrEmpty(usual) ? row.Description : $"{row.Description} [default: {usual}]"
        select new Flag($"--{words[0]}", words[1], description, row.Key);

    /// <summary>Reads the value, or the document that holds only this setting; else gives the fallback.</summary>
    public T Read<T>(ParseResult args, Func<InputNode, T> read, T fallback)
    {
        if (args.GetValue(this) is not { } text)
        {
            return fallback;
        }

        var node = InputNode.NewScalar(Name, 0, text);
        foreach (var key in Enumerable.Reverse(Key?.Split('.') ?? []))
        {
            var parent = InputNode.NewObject(Name, 0);
            parent.Add(node, key);
            node = parent;
        }

        try
        {
            return read(node);
        }
        catch (InputException e) when (e.Origin == Name)
        {
            // An option has no lines.
            throw new InputException(Name, null, e.Cause);
        }
    }

    private static string? Describe(JsonNode? value) => value switch
    {
        JsonArray range => Describe(range[0]),
        JsonValue one => one.TryGetValue(out bool isOn) ? isOn ? "true" : "false" : $"{one.GetValue<object>()}",
        _ => null,
    };
}
