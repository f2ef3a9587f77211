using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Evacuation.Shipping.Tests;

/// <summary>The files under src/, compiled together so that a name can be traced to its declaration.</summary>
internal static class Sources
{
    private static readonly string Root = Repository.File("src");

    public static Compilation Compilation { get; } = Compile();

    /// <summary>Each file's syntax tree has its path below src/, with forward slashes.</summary>
    public static IEnumerable<SyntaxTree> Files => Compilation.SyntaxTrees.Where(tree => tree.FilePath != "");

    public static string FolderOf(SyntaxTree file) => file.FilePath[..file.FilePath.LastIndexOf('/')];

    private static CSharpCompilation Compile()
    {
        var files =
            from path in Directory.GetFiles(Root, "*.cs", SearchOption.AllDirectories)
            let relative = Path.GetRelativePath(Root, path).Replace('\\', '/')
            where !relative.Contains("/obj/") && !relative.EndsWith("TypeForwards.cs", StringComparison.Ordinal)
            select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: relative);
        var implicitUsings = CSharpSyntaxTree.ParseText("""
            global using System;
            global using System.Collections.Generic;
            global using System.IO;
            global using System.Linq;
            global using System.Threading;
            global using System.Threading.Tasks;
            global using Orleans;
            global using Orleans.Hosting;
            global using Orleans.Runtime;
            global using Point = Evacuation.Simulation.Point;
            global using Polygon = Evacuation.Simulation.Polygon;
            """);
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("evac", StringComparison.OrdinalIgnoreCase))
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create("Sources", [implicitUsings, .. files], libraries);
    }
}
