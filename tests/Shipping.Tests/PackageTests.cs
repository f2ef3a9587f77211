using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Evacuation.Shipping.Tests;

public sealed class PackageTests(Release release)
{
    private static readonly string Version =
        XDocument.Load(Repository.File("Directory.Build.props")).Descendants("Version").Single().Value;

    private static readonly bool IsPrecompiledHere = RuntimeInformation.RuntimeIdentifier == "linux-x64";

    [Fact]
    public async Task Packing_makes_the_tool_and_the_documented_libraries()
    {
        Assert.Equal(Version, (await release.RunAsync(release.Clone, "evac --version")).Trim());

        string[] tools = IsPrecompiledHere ? ["evac.any", "evac.linux-x64"] : [];
        string[] libraries = ["Contracts", "Optimization", "Plans", "Reports", "Simulation"];
        string[] ids = [.. libraries.Select(library => $"Evacuation.{library}"), "evac", .. tools];
        Assert.Equal(
            ids.Select(id => $"{id}.{Version}.nupkg"),
            Directory.GetFiles(release.Packages).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        foreach (var id in ids)
        {
            using var package = Open(id);
            Assert.Contains(package.Entries, entry => entry.FullName == "README.md");

            // Beside its platforms' packages, the tool's own only points to them.
            var documentation = $"{(tools.Contains(id) ? "evac" : id)}.xml";
            Assert.Equal(id != "evac" || tools is [], package.Entries.Any(entry => entry.Name == documentation));
        }
    }

    [Theory]
    [InlineData("evac.linux-x64", true)]
    [InlineData("evac.any", false)]
    [InlineData("Evacuation.Simulation", false)]
    public async Task Only_the_package_for_one_platform_is_precompiled(string id, bool isPrecompiled)
    {
        Assert.SkipUnless(IsPrecompiledHere, "Only linux-x64 precompiles by default.");
        await release.ReadyAsync();
        using var package = Open(id);
        using var image = new MemoryStream();
        package.Entries.Single(entry => entry.Name == "Evacuation.Simulation.dll").Open().CopyTo(image);
        image.Position = 0;

        Assert.Equal(isPrecompiled, IsPrecompiled(image));
    }

    [Fact]
    public async Task A_release_build_is_precompiled_and_finds_what_the_tool_and_the_portable_code_find()
    {
        Assert.SkipUnless(IsPrecompiledHere, "Only linux-x64 precompiles by default.");
        using var evac = new Evac();
        var (plan, built) = (Repository.File("examples/concert-hall.json"), release.Built);
        string[] search = ["optimize", plan, "--exits", "3", "--evaluations", "500"];
        await release.ReadyAsync();

        var portable = await evac.JsonAsync(search);
        evac.Program = Path.Combine(built, "evac.dll");
        var precompiled = await evac.JsonAsync(search);
        var tool = JsonNode.Parse(await release.RunAsync(built, $"evac \"{string.Join("\" \"", search)}\" --json"))!;

        Assert.All(
            ["evac.dll", "Evacuation.Grains.dll", "Orleans.Runtime.dll"],
            name => Assert.True(IsPrecompiled(File.OpenRead(Path.Combine(built, name)))));
        Assert.All(["exits", "trainingObjective", "test"], key => Assert.All(
            [precompiled, tool], other => Assert.Equal(portable[key]!.ToJsonString(), other[key]!.ToJsonString())));
    }

    [Fact]
    public async Task The_simulation_package_scores_a_placement_as_the_tool_does()
    {
        using var folder = new TemporaryFolder();

        var printed = await RunReadmeAsync(folder, "Simulation");

        var tool = await release.RunAsync(
            folder.Path, "evac simulate examples/concert-hall.json --at 20,30,92 --time-limit 90 --crowds 20 --json");
        Assert.Equal((double)JsonNode.Parse(tool)!["objective"]!["mean"]!, printed);
        Assert.Empty(JsonNode.Parse(tool)!["warnings"]!.AsArray());
    }

    [Fact]
    public async Task The_optimization_package_tells_a_good_placement_from_a_poor_one()
    {
        using var folder = new TemporaryFolder();

        Assert.InRange(await RunReadmeAsync(folder, "Optimization"), 0, 0.001);
    }

    [Fact]
    public async Task The_reports_package_writes_a_report_with_the_tool_s_figures()
    {
        using var folder = new TemporaryFolder();

        var printed = await RunReadmeAsync(folder, "Reports");

        var tool = await release.RunAsync(
            folder.Path, "evac simulate examples/concert-hall.json --at 20,30,92 --crowds 20 --json");
        Assert.Equal((double)JsonNode.Parse(tool)!["lastExitTime"]!["mean"]!, printed);
        Assert.Contains("<svg", File.ReadAllText(folder["out/report.html"]));
    }

    private static bool IsPrecompiled(Stream image)
    {
        using var reader = new PEReader(image);
        return reader.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0;
    }

    private ZipArchive Open(string id) => ZipFile.OpenRead(Path.Combine(release.Packages, $"{id}.{Version}.nupkg"));

    /// <summary>Builds the program on a package's front page against that package, and gives its number.</summary>
    private async Task<double> RunReadmeAsync(TemporaryFolder folder, string project)
    {
        await release.RunAsync(folder.Path, "evac examples");
        folder.Write("Program.cs", Manual.Blocks($"src/{project}/README.md").Single().Text);

        // Ours are unpacked here, and not into the user's cache, where they would hide later builds of this version.
        folder.Write(
            "Program.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <RestoreSources>{release.Packages}</RestoreSources>
                <RestorePackagesPath>obj/packages</RestorePackagesPath>
                <RestoreFallbackFolders>{await release.CacheAsync()}</RestoreFallbackFolders>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Evacuation.{project}" Version="{Version}" />
              </ItemGroup>
            </Project>
            """);
        var output = await release.RunAsync(folder.Path, "dotnet run --project Program.csproj");
        return double.Parse(output, null);
    }
}
