using Evacuation.Silo.Embedded;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace Evacuation.Grains.Tests;

/// <summary>The real file store, whose writes a test can make fail.</summary>
internal sealed class FaultyStorage(TemporaryFolder folder) : IGrainStorage, IDisposable
{
    private readonly FileGrainStorage _files = new(new DataFolder(folder.Path));

    /// <summary>Takes the name of the record that is about to be written.</summary>
    public Func<string, Exception?> Fault { get; set; } = _ => null;

    public void Install(IServiceCollection services) => services.AddSingleton<IGrainStorage>(this);

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        _files.ReadStateAsync(stateName, grainId, grainState);

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Fault(stateName) is { } fault
            ? Task.FromException(fault)
            : _files.WriteStateAsync(stateName, grainId, grainState);

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        _files.ClearStateAsync(stateName, grainId, grainState);

    public void Dispose() => _files.Dispose();
}
