namespace Evacuation.Shipping.Tests;

public sealed class PrecompileTests
{
    [Theory]
    [InlineData("linux-x64", "true")]
    [InlineData("fedora.43-x64", "")]
    [InlineData("ubuntu.24.04-x64", "")]
    public async Task Only_an_SDK_whose_compiler_is_on_NuGet_precompiles(string sdk, string expected)
    {
        string[] arguments =
        [
            "msbuild", Repository.File("src/Client/Client.csproj"), "-getProperty:PublishReadyToRun",
            $"-p:NETCoreSdkRuntimeIdentifier={sdk}", "-p:NETCoreSdkPortableRuntimeIdentifier=linux-x64",
        ];

        Assert.Equal(expected, (await Tools.RunAsync(new(Tools.Require("dotnet"), arguments))).Trim());
    }
}
