using System.IO.Enumeration;

namespace Evacuation.Simulation;

/// <summary>Suggests what a misspelt word was meant to be.</summary>
public static class Spelling
{
    /// <summary>"Did you mean …?" when a choice is close to the word, and otherwise the list of choices.</summary>
    public static string Hint(string word, IReadOnlyCollection<string> choices) =>
        Closest(word, choices) is { } closest
            ? $"Did you mean \"{closest}\"?"
            : $"Expected one of: {string.Join(", ", choices)}.";

    /// <summary>The choice that is fewest edits away from the word, if any is near enough to be meant.</summary>
    public static string? Closest(string word, IEnumerable<string> choices)
    {
        var typed = word.ToUpperInvariant();
        return choices
            .Select(choice => (Choice: choice, Slips: EditDistance(typed, choice.ToUpperInvariant())))
            .Where(candidate => candidate.Slips <= Math.Max(1, candidate.Choice.Length / 3))
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Choice)
            .FirstOrDefault();
    }

    /// <summary>Whether a name that a user typed, perhaps with <c>*</c> for any letters, means this name.</summary>
    internal static bool Matches(string pattern, string name)
    {
        (pattern, name) = (Normalize(pattern), Normalize(name));
        return name == pattern || FileSystemName.MatchesSimpleExpression(pattern, name);
    }

    // macOS types é as e and an accent. Normalize is no help, since it needs the ICU library that we do without.
    private static string Normalize(string name)
    {
        const string Composed = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝ", Letters = "AAAAAACEEEEIIIINOOOOOUUUUY";
        const string Accents = "01234560124012430123401241", Marks = "\u0300\u0301\u0302\u0303\u0308\u030A\u0327";
        return string.Concat(name.Trim().ToUpperInvariant().Select(letter =>
            Composed.IndexOf(letter) is var i and >= 0 ? $"{Letters[i]}{Marks[Accents[i] - '0']}" : $"{letter}"));
    }

    // Edit distance, in which swapping two adjacent letters is one edit.
    private static int EditDistance(string typed, string meant)
    {
        if (typed.Length > 2 * meant.Length)
        {
            return typed.Length;
        }

        var slips = new int[typed.Length + 1, meant.Length + 1];
        for (var i = 0; i <= typed.Length; i++)
        {
            for (var j = 0; j <= meant.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    slips[i, j] = i + j;
                    continue;
                }

                var replace = slips[i - 1, j - 1] + (typed[i - 1] == meant[j - 1] ? 0 : 1);
                slips[i, j] = Math.Min(replace, Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1);
                if (i > 1 && j > 1 && typed[i - 1] == meant[j - 2] && typed[i - 2] == meant[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[typed.Length, meant.Length];
    }
}
