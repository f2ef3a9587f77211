using Evacuation.Silo.Jobs;

namespace Evacuation.Client.Jobs;

/// <summary>An open data folder or cluster.</summary>
/// <param name="Arguments">What another command line needs to reach the same store, without any secret.</param>
internal sealed record Backend(JobClient Jobs, bool IsCluster, IReadOnlyList<string> Arguments) : IAsyncDisposable
{

    public ValueTask DisposeAsync() => Jobs.DisposeAsync();
}
