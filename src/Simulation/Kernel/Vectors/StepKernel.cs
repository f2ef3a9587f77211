using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Evacuation.Simulation.Kernel.State;

namespace Evacuation.Simulation.Kernel.Vectors;

/// <summary>
/// The phases of a step that give each lane a pedestrian. They are written once, in the StepKernel128 files, and the
/// build makes the 256-bit and 512-bit copies. Lanes never mix, and the only float operations are IEEE's +, −, × and ÷
/// (no fused multiply-add, no estimate), so every width gives the same bits.
/// </summary>
internal abstract class StepKernel
{
    /// <summary>The vector widths that this machine can run, narrowest first. 128 bits can run in software.</summary>
    public static int[] Widths { get; } =
        Avx512BW.IsSupported ? [128, 256, 512] : Avx2.IsSupported ? [128, 256] : [128];

    /// <summary>The widest that the runtime recommends: some processors slow down on their widest.</summary>
    public static int BestWidth =>
        Avx512BW.IsSupported && Vector512.IsHardwareAccelerated ? 512
        : Avx2.IsSupported && Vector256.IsHardwareAccelerated ? 256
        : 128;

    /// <summary>The width of the vectors that this copy computes with.</summary>
    public abstract int Bits { get; }

    public static StepKernel OfWidth(int bits) => bits switch
    {
        512 => new StepKernel512(),
        256 => new StepKernel256(),
        _ => new StepKernel128(),
    };

    /// <summary>Closes the gaps left by people who are gone, keeping the order of the others.</summary>
    public abstract void Compact(PedestrianArrays people);

    /// <summary>Draws who tries to move in this step.</summary>
    public abstract void SelectMovers(PedestrianArrays people, MoverArrays movers, int step);

    /// <summary>Draws each mover's target, and lists those who may reach an exit.</summary>
    public abstract void ChooseTargets(MoverArrays movers, Occupancy floor, CellLayout layout, in TransitionRule rule);

    /// <summary>
    /// Moves everyone, even onto a place that another took earlier in this step, and lists those latecomers for
    /// <see cref="ConflictResolver"/>. Going back for the few is cheaper than a branch for each.
    /// </summary>
    public abstract void Move(MoverArrays movers, PedestrianArrays people, Occupancy floor);

    /// <summary>For each latecomer, the last mover before them who picked the same place.</summary>
    public abstract unsafe void FindRivals(MoverArrays movers, int* rivals);
}
