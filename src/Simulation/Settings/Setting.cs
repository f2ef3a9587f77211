using System.Text.Json.Nodes;

namespace Evacuation.Simulation.Settings;

/// <summary>One row of a <see cref="SettingTable{TSettings}"/>: all that is known of one key.</summary>
/// <param name="key">Its path in a settings file, such as <c>crowd.seed</c>.</param>
public abstract class Setting<TSettings>(string key, string description)
{
    public string Key => key;

    public string Description => description;

    /// <summary>The option that sets it, if it has one, with a word for its value, as in <c>crowd-seed N</c>.</summary>
    public string? Option { get; init; }

    /// <summary>The default in words, where it depends on other settings. Empty if there is none to tell.</summary>
    public string? DefaultText { get; init; }

    /// <summary>Whether a written file leaves it out when its value is null.</summary>
    public bool OmitsNull { get; init; }

    /// <summary>What a null under this very key does, if not to restore the default.</summary>
    public Func<TSettings, TSettings>? OnNull { get; init; }

    public abstract JsonObject Schema();

    public abstract JsonNode? Write(TSettings settings);

    public abstract string? Check(TSettings settings);

    internal abstract TSettings Read(TSettings settings, InputNode node, bool isStored);

    internal abstract TSettings Copy(TSettings settings, TSettings source);
}

public sealed class Setting<TSettings, T>(
    string key, SettingType<T> type, Func<TSettings, T> get, Func<TSettings, T, TSettings> set, string description)
    : Setting<TSettings>(key, description)
{
    public override JsonObject Schema() => JsonNode.Parse(type.Schema())!.AsObject();

    public override JsonNode? Write(TSettings settings) => type.Write(get(settings));

    public override string? Check(TSettings settings) => type.Check(get(settings));

    internal override TSettings Read(TSettings settings, InputNode node, bool isStored) =>
        set(settings, (isStored ? type.ReadStored ?? type.Read : type.Read)(node));

    internal override TSettings Copy(TSettings settings, TSettings source) => set(settings, get(source));
}
