namespace Evacuation.Simulation.Kernel.State;

/// <summary>What this kernel keeps with a scenario. A scenario that another model simulates never makes it.</summary>
internal static class KernelData
{
    extension(Scenario scenario)
    {
        public CellLayout Layout => scenario.Shared(static scenario => new CellLayout(scenario.Grid));

        public CrowdCache PackedCrowds => scenario.Shared(
            static scenario => new CrowdCache(scenario.Crowds, scenario.Layout, scenario.Settings.TrainingCrowds));
    }
}
