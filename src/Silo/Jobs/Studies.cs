using Evacuation.Grains;

namespace Evacuation.Silo.Jobs;

internal sealed class Studies(JobClient jobs) : JobsOfKind<StudyStatus>(jobs, JobKind.Study), IStudies
{
    public Task<string> SubmitAsync(StudyDesign design) => Jobs.SubmitAsync(design);

    public Task<StudyResult> ResultAsync(string id, int? runs, CancellationToken cancellation) =>
        Jobs.StudyResultAsync(id, runs, cancellation);
}
