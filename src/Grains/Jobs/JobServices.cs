using Evacuation.Grains.Capacity;
using Evacuation.Grains.Configuration;
using Evacuation.Grains.Faults;
using Evacuation.Grains.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Evacuation.Grains.Jobs;

/// <summary>What the life cycle of every job needs from its silo.</summary>
internal sealed record JobServices(
    IJobLease Lease,
    ICatalog Catalog,
    SiloDirectory Directory,
    IGrainFactory Grains,
    Func<RetryPolicy> NewRetryPolicy,
    IHostApplicationLifetime Lifetime,
    IOptions<GrainOptions> Options,
    ILogger<JobServices> Logger);
