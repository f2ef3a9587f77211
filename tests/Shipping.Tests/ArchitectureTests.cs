using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Evacuation.Shipping.Tests;

/// <summary>The rules of layout that the compiler cannot check.</summary>
public sealed partial class ArchitectureTests
{
    [Fact]
    public void No_folder_depends_on_itself_through_others()
    {
        var uses = Sources.Files.AsParallel().SelectMany(Uses).Distinct().ToList();
        Assert.Contains(uses, use => (use.From, use.To) == ("Simulation/Kernel", "Simulation/Grids"));

        // What is left when the folders at either end of a chain have been removed lies on a cycle.
        int removed;
        do
        {
            var (users, used) = (uses.Select(use => use.From).ToHashSet(), uses.Select(use => use.To).ToHashSet());
            removed = uses.RemoveAll(use => !users.Contains(use.To) || !used.Contains(use.From));
        }
        while (removed > 0);

        var links = uses.GroupBy(use => $"{use.From} uses {use.To}", use => use.Type)
            .Select(link => $"{link.Key}: {string.Join(", ", link.Order())}");
        Assert.True(uses is [], string.Join('\n', links.Order()));
    }

    [Fact]
    public void A_type_is_in_its_folder_s_namespace_unless_it_was_released_in_another()
    {
        var released = Directory.GetDirectories(Repository.File("src"))
            .SelectMany(project => Directory.GetFiles(project, "PublicAPI.Shipped.txt"))
            .SelectMany(File.ReadLines)
            .ToHashSet();

        var misplaced =
            from file in Sources.Files
            from space in file.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>()
            where $"{space.Name}" != $"Evacuation.{Sources.FolderOf(file).Replace('/', '.')}"
            from member in space.Members
            let type = Sources.Compilation.GetSemanticModel(file).GetDeclaredSymbol(member)!.ToDisplayString()
            where !released.Contains(type)
            select $"{type} in {file.FilePath}";

        Assert.Empty(misplaced);
    }

    [Fact]
    public void Only_the_command_spells_flags()
    {
        var spelling = Sources.Files
            .Where(file =>
                file.GetRoot().DescendantTokens().Any(token => IsText(token) && Flag().IsMatch(token.ValueText)))
            .ToLookup(file => file.FilePath.StartsWith("Client/", StringComparison.Ordinal), file => file.FilePath);

        Assert.NotEmpty(spelling[true]);
        Assert.Empty(spelling[false]);

        static bool IsText(SyntaxToken token) => token.Kind() is SyntaxKind.StringLiteralToken
            or SyntaxKind.InterpolatedStringTextToken or SyntaxKind.MultiLineRawStringLiteralToken;
    }

    private static IEnumerable<(string From, string To, string Type)> Uses(SyntaxTree file)
    {
        var model = Sources.Compilation.GetSemanticModel(file);
        return
            from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            let home = symbol.Locations.FirstOrDefault()?.SourceTree
            where home is { FilePath: not "" } && Sources.FolderOf(home) != Sources.FolderOf(file)
            select (Sources.FolderOf(file), Sources.FolderOf(home), $"{Stem(file)} → {Stem(home)}");

        static string Stem(SyntaxTree tree) => Path.GetFileNameWithoutExtension(tree.FilePath);
    }

    [GeneratedRegex(@"(?<![\w(-])--[a-z][a-zA-Z-]*(?![\w:-])")]
    private static partial Regex Flag();
}
