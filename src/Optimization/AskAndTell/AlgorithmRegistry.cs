using System.Collections.Concurrent;
using System.Reflection;
using Evacuation.Simulation;

namespace Evacuation.Optimization.AskAndTell;

/// <summary>The search algorithms that this process knows by name. Add to it before reading any settings.</summary>
public static class AlgorithmRegistry
{
    private static readonly ConcurrentDictionary<string, RegisteredAlgorithm> Added = new();

    /// <summary>The built-in algorithms, and then those that were added.</summary>
    public static IEnumerable<string> Names =>
        Enum.GetValues<Algorithm>().Select(NameOf).Concat(Added.Keys.Order(StringComparer.Ordinal));

    public static IEnumerable<RegisteredAlgorithm> External => Added.Values;

    /// <summary>Null for a built-in algorithm, and for an unknown one.</summary>
    public static RegisteredAlgorithm? Find(string name) => Added.GetValueOrDefault(name);

    /// <summary>Adds each public class that has a <see cref="SearchAlgorithmAttribute"/>.</summary>
    /// <returns>How many there are.</returns>
    /// <exception cref="InputException">One of them cannot serve, or its name is taken.</exception>
    public static int Add(Assembly assembly)
    {
        var types =
            assembly.GetExportedTypes().Where(type => type.IsDefined(typeof(SearchAlgorithmAttribute))).ToList();
        types.ForEach(Add);
        return types.Count;
    }

    /// <exception cref="InputException">The class cannot serve, or its name is taken.</exception>
    public static void Add(Type type)
    {
        var name = type.GetCustomAttribute<SearchAlgorithmAttribute>()?.Name ?? "";
        var problem =
            name.Length is 0 or > 60 || !name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-')
                ? $"Its [SearchAlgorithm] needs a name of lower-case letters, digits and hyphens, but has \"{name}\"."
            : !type.IsAssignableTo(typeof(ISearchAlgorithm)) || type.IsAbstract
                ? $"It must be a concrete class that implements {nameof(ISearchAlgorithm)}."
            : type.GetConstructor([typeof(IslandContext)]) is null
                ? $"It needs a public constructor that takes an {nameof(IslandContext)}."
            : BuiltInNamed(name) is not null || Added.GetOrAdd(name, new RegisteredAlgorithm(name, type)).Type != type
                ? $"Another algorithm is called \"{name}\"."
            : null;
        if (problem is not null)
        {
            throw new InputException(type.Module.Name, type.FullName, problem);
        }
    }

    internal static Algorithm? BuiltInNamed(string name) =>
        Enum.GetValues<Algorithm>().Cast<Algorithm?>().FirstOrDefault(one => NameOf(one!.Value) == name);

    private static string NameOf(Algorithm algorithm) => algorithm.ToString().ToLowerInvariant();
}

public sealed record RegisteredAlgorithm(string Name, Type Type)
{
    /// <summary>
    /// The name and the build. Another build may search differently, so it takes none of this one's work.
    /// </summary>
    public string Identity => $"{Name}@{$"{Type.Module.ModuleVersionId:N}"[..12]}";
}
