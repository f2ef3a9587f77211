using Evacuation.Optimization.Settings;
using Evacuation.Simulation;

namespace Evacuation.Optimization.Rules;

/// <summary>
/// A check for new work. It is no part of making a search, so that stored work that fails it still finishes.
/// </summary>
public static class ExitFit
{
    /// <exception cref="InputException">So many new exits cannot lie on the wall without overlapping.</exception>
    public static void Require(Scenario scenario, int exits)
    {
        scenario.Perimeter.RequireRoom();
        var (width, room) = (scenario.Settings.BuiltExitWidth, scenario.MaxNewExits);
        if (exits > room)
        {
            throw SearchValidator.Error(
                "exits",
                $"{exits:N0} new {(exits == 1 ? "exit" : "exits")} of {width:0.###} m cannot fit in "
                + $"{scenario.Plan.Origin}: the wall where exits may go has room for "
                + (room == 0 ? "none. Ask for narrower exits." : $"at most {room:N0} without overlap. "
                    + "Ask for fewer or narrower exits, or allow more wall."));
        }
    }
}
