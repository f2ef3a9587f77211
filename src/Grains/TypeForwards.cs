using System.Runtime.CompilerServices;
using Evacuation.Grains;

// These were released in this assembly, where compiled programs still look for them.
[assembly: TypeForwardedTo(typeof(ExperimentRequest))]
[assembly: TypeForwardedTo(typeof(ExperimentResult))]
[assembly: TypeForwardedTo(typeof(ExperimentState))]
[assembly: TypeForwardedTo(typeof(ExperimentStatus))]
[assembly: TypeForwardedTo(typeof(Findings))]
[assembly: TypeForwardedTo(typeof(RunRecord))]
[assembly: TypeForwardedTo(typeof(StudyDesign))]
[assembly: TypeForwardedTo(typeof(StudyPlan))]
[assembly: TypeForwardedTo(typeof(StudyResult))]
[assembly: TypeForwardedTo(typeof(StudyRun))]
[assembly: TypeForwardedTo(typeof(StudyStatus))]
[assembly: TypeForwardedTo(typeof(StudyVariant))]
