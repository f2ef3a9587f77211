using System.Globalization;
using Evacuation.Grains.Configuration;
using Evacuation.Optimization.AskAndTell;
using Microsoft.Extensions.Options;
using Orleans.Metadata;

namespace Evacuation.Grains.Capacity;

/// <summary>What a silo has to offer. It travels in Orleans' manifest, which silos of every release exchange.</summary>
/// <param name="Memory">In bytes, for jobs.</param>
internal sealed record SiloProfile(SiloAddress Address, string Release, long Memory, int Cores)
{
    private const string Prefix = "evacuation.";
    private static readonly GrainType Carrier = GrainType.Create("evaluator");

    /// <summary>The identities of the algorithms that its plug-ins add.</summary>
    public string[] Algorithms { get; init; } = [];

    /// <summary>Null for a silo of the first release.</summary>
    public static SiloProfile? From(SiloAddress address, GrainManifest manifest)
    {
        var properties = manifest.Grains.GetValueOrDefault(Carrier)?.Properties;
        return properties?.GetValueOrDefault(Prefix + nameof(Release)) is { } release
            ? new SiloProfile(address, release, Number(nameof(Memory)), (int)Number(nameof(Cores)))
            {
                Algorithms = properties[Prefix + nameof(Algorithms)].Split(' ', StringSplitOptions.RemoveEmptyEntries),
            }
            : null;

        long Number(string name) => long.Parse(properties[Prefix + name], CultureInfo.InvariantCulture);
    }

    public bool Computes(Requirements work) => Releases.Covers(Release, work.Release)
        && (work.Algorithm is null
        || Algorithms.Any(one => one == work.Algorithm || one.Split('@')[0] == work.Algorithm));

    internal sealed class Publisher(IOptions<GrainOptions> options) : IGrainPropertiesProvider
    {
        public void Populate(Type grainClass, GrainType grainType, Dictionary<string, string> properties)
        {
            if (grainType.Equals(Carrier))
            {
                properties[Prefix + nameof(Release)] = Releases.Current;
                properties[Prefix + nameof(Memory)] = $"{options.Value.MemoryMegabytes << 20}";
                properties[Prefix + nameof(Cores)] = $"{options.Value.Cores}";
                properties[Prefix + nameof(Algorithms)] =
                    string.Join(' ', AlgorithmRegistry.External.Select(algorithm => algorithm.Identity));
            }
        }
    }
}
