using Evacuation.Grains.Faults;
using Evacuation.Simulation;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Evacuation.Grains.Messages;

/// <summary>
/// Outcomes as they travel between silos. Every release reads this layout, so it must not follow changes to
/// <see cref="Outcome"/>: more figures need another field of <see cref="BatchReply"/>.
/// </summary>
internal static class OutcomeCodec
{
    public const int Size = 32;

    public static byte[] Encode(ReadOnlySpan<Outcome> outcomes)
    {
        var bytes = new byte[outcomes.Length * Size];
        for (var i = 0; i < outcomes.Length; i++)
        {
            var one = bytes.AsSpan(i * Size, Size);
            WriteDoubleLittleEndian(one, outcomes[i].Objective);
            WriteInt32LittleEndian(one[8..], outcomes[i].People);
            WriteInt32LittleEndian(one[12..], outcomes[i].NonEvacuees);
            WriteDoubleLittleEndian(one[16..], outcomes[i].LastExitTime);
            WriteDoubleLittleEndian(one[24..], outcomes[i].MeanExitTime);
        }

        return bytes;
    }

    /// <exception cref="WorkFailedException">There are not so many, or one cannot be ranked.</exception>
    public static Outcome[] Decode(ReadOnlySpan<byte> bytes, int count)
    {
        if (bytes.Length != count * Size)
        {
            throw new WorkFailedException(
                "The silos run releases that simulate differently. Upgrade them all, and resume.");
        }

        var outcomes = new Outcome[count];
        for (var i = 0; i < count; i++)
        {
            var one = bytes.Slice(i * Size, Size);
            outcomes[i] = new Outcome(
                ReadDoubleLittleEndian(one),
                ReadInt32LittleEndian(one[8..]),
                ReadInt32LittleEndian(one[12..]),
                ReadDoubleLittleEndian(one[16..]),
                ReadDoubleLittleEndian(one[24..]));
            if (!double.IsFinite(outcomes[i].Objective))
            {
                throw new WorkFailedException($"A simulation scored {outcomes[i].Objective}, which cannot be ranked.");
            }
        }

        return outcomes;
    }
}
