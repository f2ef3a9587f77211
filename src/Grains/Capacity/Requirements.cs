namespace Evacuation.Grains;

/// <summary>What a silo must have before it takes any part of an experiment.</summary>
/// <param name="Name">What messages call the experiment.</param>
/// <param name="Release">The oldest release that reads its inputs and computes the same from them.</param>
/// <param name="ScenarioHash">Equal for experiments that share a scenario.</param>
[GenerateSerializer, Immutable, Alias("requirements")]
internal sealed record Requirements(string Name, string Release, UInt128 ScenarioHash, MemoryEstimate Memory);
