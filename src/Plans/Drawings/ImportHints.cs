using Evacuation.Plans.Diagnostics;
using Evacuation.Simulation.Import;

namespace Evacuation.Plans.Drawings;

/// <summary>The <see cref="ImportOptions"/>, as messages refer to them.</summary>
internal static class ImportHints
{
    public static readonly OptionHint Units = new("units"), Property = new("property"), Level = new("level");
    public static readonly OptionHint Gap = new("gap"), Allow = new("allow"), Forbid = new("forbid");
}
