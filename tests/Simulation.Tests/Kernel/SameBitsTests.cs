using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using Evacuation.Simulation.Kernel.Vectors;

namespace Evacuation.Simulation.Tests;

public class SameBitsTests
{
    private const string Calibrated = """{"model": "calibrated"}""";
    private const string Crowded = """{"model": "calibrated", "crowd": {"numPedestrians": 900, "delay": [0, 5]}}""";

    private const string Groups =
        """{"crowd": {"groups": [{"name": "slow", "share": 0.3, "velocityFactor": 0.3, "delay": [2, 9]}]}}""";

    private static readonly Plan Room = PlanGenerator.Generate(ObstacleDensity.Mid, 1);

    [Fact]
    public void Outcomes_depend_on_neither_the_vector_width_nor_the_batch_nor_earlier_work()
    {
        Simulator[] simulators = [.. StepKernel.Widths.Select(width => new Simulator(width))];
        RandomCase.Check(150, (scenario, _) =>
        {
            var exits = scenario.ExitCellsOf();
            var oneByOne = Enumerable.Range(0, 12)
                .Select(crowd => new Simulator(128).Outcomes(scenario, exits, 1, crowd)[0]).ToList();
            Assert.All(simulators, simulator => Assert.Equal(oneByOne, simulator.Outcomes(scenario, exits, 12)));
        });
    }

    // Stored experiments resume on later releases and other machines, so these bits must not drift.
    [Theory]
    [InlineData(2, 100, "FC60F91F40EA80B4")]
    [InlineData(50, 100, "855C775DF8479739")]
    [InlineData(2, 3000, "28B9982A049EDA7A")]
    public void Outcomes_are_the_same_on_every_machine(double attraction, int people, string digest)
    {
        var scenario = new Scenario(Room, new() { Attraction = new(1.5, attraction), People = new(people, people) });
        AssertDigest(digest, scenario, null, 6000 / people);
    }

    [Theory]
    [InlineData(Calibrated, false, "564E4302BD6D3490")]
    [InlineData(Calibrated, true, "1BD58E9BAABC36C2")]
    [InlineData(Groups, false, "446AAE578B024BE1")]
    [InlineData(Groups, true, "EF738866E71B530C")]
    [InlineData(Crowded, false, "1E5BFD5524DDC76E")]
    [InlineData(Crowded, true, "0DA1920E4262635D")]
    public void So_are_those_of_the_calibrated_model_of_groups_and_of_closures(string json, bool closes, string digest)
    {
        var scenario = new Scenario(Room, SettingsJson.Parse(json, "settings"));
        AssertDigest(digest, scenario, closes ? new ExitClosure(12, scenario.ExitCellsOf(100)) : null, crowds: 12);
    }

    // Without this, a machine could pass the tests above with one width under three names.
    [Fact]
    public void Every_width_that_the_processor_has_is_run()
    {
        int[] expected = Avx512BW.IsSupported ? [128, 256, 512] : Avx2.IsSupported ? [128, 256] : [128];

        Assert.Equal(expected, StepKernel.Widths.Select(width => new Simulator(width).Bits));
        TestContext.Current.TestOutputHelper!.WriteLine($"Vector widths: {string.Join(", ", expected)} bits.");
    }

    [Fact]
    public void A_warm_simulator_allocates_nothing()
    {
        var (scenario, simulator, outcomes) = (new Scenario(Room, new()), new Simulator(), new Outcome[20]);
        var (exits, cancellation) = (scenario.ExitCellsOf(10, 55.5, 100), TestContext.Current.CancellationToken);
        simulator.Run(scenario, exits, 0, outcomes, cancellation);
        var before = GC.GetAllocatedBytesForCurrentThread();
        simulator.Run(scenario, exits, 0, outcomes, cancellation);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_cancelled_simulator_can_be_used_again()
    {
        var (scenario, simulator) = (new Scenario(Room, new()), new Simulator());
        var exits = scenario.ExitCellsOf(10);
        using var cancellation = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => simulator.Replay(
            scenario, exits, null, 0, (step, _) => (step == 40 ? cancellation : null)?.Cancel(), cancellation.Token));
        Assert.Equal(new Simulator().Outcomes(scenario, exits, 3), simulator.Outcomes(scenario, exits, 3));
    }

    [Fact]
    public void Another_grids_exit_cells_are_refused()
    {
        var small = new Scenario(new Plan(10, 10), new());
        Assert.Throws<ArgumentException>(
            () => new Simulator().Outcomes(small, new Scenario(Room, new()).ExitCellsOf(70, 80, 90, 100), 1));
    }

    private static void AssertDigest(string digest, Scenario scenario, ExitClosure? closure, int crowds) =>
        Assert.All(StepKernel.Widths, width =>
        {
            var (simulator, outcomes) = (new Simulator(width), new Outcome[crowds]);
            simulator.Run(scenario, scenario.ExitCellsOf(10, 55.5, 100), closure, 0, outcomes);
            double[] figures = [.. outcomes.SelectMany(outcome => new[] { outcome.Objective, outcome.MeanExitTime })];
            Assert.Equal(width, simulator.Bits);
            Assert.Equal(digest, Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(figures.AsSpan())))[..16]);
        });
}
