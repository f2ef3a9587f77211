using Evacuation.Optimization.Settings;
using Evacuation.Simulation;

namespace Evacuation.Optimization;

/// <summary>Reads and writes a settings file's "search" section. Every key is optional, and null resets it.</summary>
public static class SearchJson
{
    /// <summary>The top-level key that the section stands under.</summary>
    public const string Section = "search";

    public static SearchSettings Parse(string text, string origin) => From(JsonInput.Parse(text, origin));

    /// <summary>As <see cref="Parse"/>, but the algorithm need not be one that this process has.</summary>
    public static SearchSettings ParseStored(string text, string origin) =>
        Read(JsonInput.Parse(text, origin), new SearchSettings(), isStored: true, []);

    /// <summary>Checks each value alone. Call <see cref="SearchSettings.Validate"/> once all are known.</summary>
    /// <param name="defaults">The values of absent keys, if not the paper's.</param>
    /// <param name="otherKeys">Keys of the section that the caller reads itself.</param>
    public static SearchSettings From(InputNode? section, SearchSettings? defaults = null, params string[] otherKeys) =>
        section switch
        {
            null => defaults ?? new SearchSettings(),
            { IsNull: true } => new SearchSettings(),
            _ => Read(section, defaults ?? new SearchSettings(), isStored: false, otherKeys),
        };

    /// <summary>Text that <see cref="Parse"/> turns back into the same search, with every default spelt out.</summary>
    public static string Write(SearchSettings settings) => SearchSettingTable.All.Write(settings).ToJsonString();

    /// <summary>How an algorithm or a topology is spelt in files and on the command line.</summary>
    public static string NameOf<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    private static SearchSettings Read(InputNode section, SearchSettings inherited, bool isStored, string[] otherKeys)
    {
        var settings = SearchSettingTable.All.Read(section, inherited, new SearchSettings(), isStored, otherKeys);
        foreach (var (key, cause) in SearchSettingTable.All.Check(settings))
        {
            throw section[key]?.Error(cause) ?? SearchValidator.Error(key, cause);
        }

        return settings;
    }
}
