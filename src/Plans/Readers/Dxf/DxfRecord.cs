using System.Globalization;
using Evacuation.Simulation;

namespace Evacuation.Plans.Readers.Dxf;

/// <summary>A group code and its value, which is kept as a range of the file's text until it is wanted.</summary>
internal readonly record struct DxfTag(int Code, int Line, int Start, int Length);

/// <summary>A sequence of tags: an entity, a section's head, or a part of either.</summary>
internal readonly struct DxfRecord(DxfFile file, int first, int end)
{
    public int Count => end - first;

    public int Characters => file.Tags[end - 1].Start + file.Tags[end - 1].Length - file.Tags[first].Start;

    /// <summary>The value of the first tag, such as LINE.</summary>
    public string Type => TextAt(0).ToUpperInvariant();

    public string Place => $"line {file.Tags[first].Line}";

    public int CodeAt(int index) => file.Tags[first + index].Code;

    public string TextAt(int index) => DxfFile.Unescape(ValueAt(index).ToString());

    public double NumberAt(int index)
    {
        var value = ValueAt(index);
        if (double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number))
        {
            return number;
        }

        var wanted = value.Contains(',') ? "a number with a decimal point" : "a number";
        throw new InputException(
            file.Origin,
            $"line {file.Tags[first + index].Line + 1}",
            $"Expected {wanted} for group code {CodeAt(index)}, but found \"{DxfFile.Quote(value)}\".");
    }

    /// <summary>The index of the first tag with a code, or −1.</summary>
    public int Find(int code)
    {
        for (var i = 0; i < Count; i++)
        {
            if (CodeAt(i) == code)
            {
                return i;
            }
        }

        return -1;
    }

    public string? Text(int code) => Find(code) is var i and >= 0 ? TextAt(i) : null;

    public double Number(int code) => Find(code) is var i and >= 0
        ? NumberAt(i)
        : throw Error($"The group code {code} is missing.");

    public double Number(int code, double absent) => Find(code) is var i and >= 0 ? NumberAt(i) : absent;

    public bool Flag(int code, int bits) => ((int)Number(code, 0) & bits) != 0;

    /// <summary>The point whose x has this code. Its y has the code ten above.</summary>
    public Point Point(int code) => new(Number(code), Number(code + 10));

    public IEnumerable<double> Numbers(int code) => Split(code).Select(part => part.NumberAt(0));

    /// <summary>The parts that each start at a tag with this code.</summary>
    public IEnumerable<DxfRecord> Split(int code)
    {
        for (int start = Find(code), next = start + 1; start >= 0 && next <= Count; next++)
        {
            if (next == Count || CodeAt(next) == code)
            {
                yield return new DxfRecord(file, first + start, first + next);
                start = next;
            }
        }
    }

    /// <summary>The tags before the first one with this code, which is not the very first.</summary>
    public DxfRecord Before(int code) => Find(code) is var i and > 0 ? new DxfRecord(file, first, first + i) : this;

    public InputException Error(string cause) => new(file.Origin, Place, cause);

    private ReadOnlySpan<char> ValueAt(int index) =>
        file.Text.AsSpan(file.Tags[first + index].Start, file.Tags[first + index].Length).Trim();
}
