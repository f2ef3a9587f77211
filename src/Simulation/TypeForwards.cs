using System.Runtime.CompilerServices;
using Evacuation.Simulation;
using Evacuation.Simulation.Import;

// These were released in this assembly, where compiled programs still look for them.
[assembly: TypeForwardedTo(typeof(Circle))]
[assembly: TypeForwardedTo(typeof(Drawing))]
[assembly: TypeForwardedTo(typeof(Feature))]
[assembly: TypeForwardedTo(typeof(Frame))]
[assembly: TypeForwardedTo(typeof(ImportOptions))]
[assembly: TypeForwardedTo(typeof(InputException))]
[assembly: TypeForwardedTo(typeof(InputNode))]
[assembly: TypeForwardedTo(typeof(JsonInput))]
[assembly: TypeForwardedTo(typeof(Layer))]
[assembly: TypeForwardedTo(typeof(LayerRole))]
[assembly: TypeForwardedTo(typeof(Limits))]
[assembly: TypeForwardedTo(typeof(Plan))]
[assembly: TypeForwardedTo(typeof(PlanFile))]
[assembly: TypeForwardedTo(typeof(PlanJson))]
[assembly: TypeForwardedTo(typeof(Point))]
[assembly: TypeForwardedTo(typeof(Polygon))]
[assembly: TypeForwardedTo(typeof(Rectangle))]
[assembly: TypeForwardedTo(typeof(Shape))]
[assembly: TypeForwardedTo(typeof(Spelling))]
[assembly: TypeForwardedTo(typeof(TextFile))]
[assembly: TypeForwardedTo(typeof(WallRun))]
[assembly: TypeForwardedTo(typeof(WallStretch))]
[assembly: TypeForwardedTo(typeof(Zone))]
