using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Evacuation.Simulation;
using Evacuation.Simulation.Kernel.Vectors;
using Evacuation.Simulation.Tests;

namespace Evacuation.Benchmarks;

/// <summary>
/// One evaluation on the kernel, at each vector width that this machine has, beside the plain simulator.
/// </summary>
[MemoryDiagnoser]
public class KernelBenchmark
{
    private readonly Scenario _scenario = new(Plans.Low, new());
    private readonly Dictionary<int, Simulator> _simulators = StepKernel.Widths.ToDictionary(
        bits => bits, bits => new Simulator(bits));
    private readonly Outcome[] _outcomes = new Outcome[20];

    internal static double[] Placement => [125.2, 85.8, 33.1];

    internal static Plans Plans { get; set; } = new(null);

    internal static IConfig Config => DefaultConfig.Instance
        .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .AddFilter(
            new NameFilter(name => name == nameof(Plain) || StepKernel.Widths.Any(bits => name == $"Kernel{bits}")));

    [Benchmark(Baseline = true)]
    public double Plain()
    {
        var simulator = new ReferenceSimulator(_scenario, _scenario.ExitCellsOf(Placement));
        return Enumerable.Range(0, _outcomes.Length).Average(crowd => simulator.Run(crowd).Objective);
    }

    [Benchmark]
    public double Kernel128() => Kernel(128);

    [Benchmark]
    public double Kernel256() => Kernel(256);

    [Benchmark]
    public double Kernel512() => Kernel(512);

    private double Kernel(int bits)
    {
        _simulators[bits].Run(_scenario, _scenario.ExitCellsOf(Placement), 0, _outcomes);
        return Outcome.MeanObjective(_outcomes);
    }
}
