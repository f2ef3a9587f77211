using Evacuation.Reports.Studies;
using Evacuation.Reports.Text;
using Evacuation.Simulation;

namespace Evacuation.Reports.Reading;

/// <summary>Reads a table in the layout of summary.csv. Only plan, algorithm and mean are needed.</summary>
public static class SummaryReader
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public static IReadOnlyList<Comparison> Read(string path)
    {
        var table = CsvInput.Read(path, "plan", "algorithm", "mean");
        if (table.Rows.Count == 0)
        {
            throw new InputException(path, null, "There are no rows under the header.");
        }

        var entries = table.Rows.Zip(CsvNumbers.Read(table, "mean"), (row, mean) => new Entry(
            row,
            table.Cell(row, "set") ?? "all",
            table.Cell(row, "plan") + (table.Cell(row, "exits") is { } exits ? $" with {exits} exits" : ""),
            table.Cell(row, "algorithm")!,
            mean));
        return [.. entries.GroupBy(entry => entry.Set, AnyCase).Select(set => Compare(table, set))];
    }

    private static Comparison Compare(CsvInput table, IGrouping<string, Entry> set)
    {
        string[] algorithms = [.. set.Select(entry => entry.Algorithm).Distinct(AnyCase)];
        var comparison = new Comparison(set.Key, algorithms, [.. set.GroupBy(entry => entry.Instance).Select(Means)]);
        return comparison.IsTestable ? comparison : throw table.Error(
            set.First().Row,
            null,
            $"The set \"{set.Key}\" has {TextFormat.Count(algorithms.Length, "algorithm")} and "
            + $"{TextFormat.Count(comparison.Means.Count, "instance")}, but the tests need at least two of each.");

        double[] Means(IGrouping<string, Entry> instance)
        {
            var entries = instance.ToLookup(entry => entry.Algorithm, AnyCase);
            return Array.ConvertAll(algorithms, algorithm => entries[algorithm].ToList() switch
            {
                [var only] => only.Mean,
                [var first, var second, ..] => throw table.Error(
                    second.Row, null, $"{algorithm} on {instance.Key} is also on line {first.Row.Line}."),
                _ => throw table.Error(
                    instance.First().Row, null, $"{instance.Key} has no row for {algorithm} in the set \"{set.Key}\"."),
            });
        }
    }

    private sealed record Entry(CsvRow Row, string Set, string Instance, string Algorithm, double Mean);
}
