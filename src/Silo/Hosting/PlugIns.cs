using System.Reflection;
using Evacuation.Optimization.AskAndTell;
using Evacuation.Simulation;

namespace Evacuation.Silo.Hosting;

/// <summary>
/// Loads users' algorithms into the <see cref="AlgorithmRegistry"/>. A plug-in runs with the rights of the process, so
/// only whoever starts the process names them, and no request can.
/// </summary>
public static class PlugIns
{
    /// <summary>Holds the paths of assemblies, separated as in <c>PATH</c>.</summary>
    public const string Variable = "EVAC_PLUGINS";

    /// <summary>Loads these assemblies and those of <see cref="Variable"/>. Call it before a silo starts.</summary>
    /// <exception cref="InputException">One cannot be loaded, or holds no algorithm.</exception>
    public static void Load(params IEnumerable<string> paths)
    {
        var named = Environment.GetEnvironmentVariable(Variable)?.Split(Path.PathSeparator) ?? [];
        foreach (var path in paths.Concat(named.Where(path => path.Length > 0)))
        {
            try
            {
                var assembly = File.Exists(path)
                    ? Assembly.LoadFrom(Path.GetFullPath(path))
                    : throw new InputException(path, null, "There is no such file.");
                if (AlgorithmRegistry.Add(assembly) == 0)
                {
                    throw new InputException(path, null, "It has no public class that is marked [SearchAlgorithm].");
                }
            }
            catch (Exception e) when (e is IOException or BadImageFormatException or TypeLoadException
                or ReflectionTypeLoadException or UnauthorizedAccessException)
            {
                throw new InputException(path, null, $"It cannot be loaded as a plug-in. {e.Message.Trim()}");
            }
        }
    }
}
