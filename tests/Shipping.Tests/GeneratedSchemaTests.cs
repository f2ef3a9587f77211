using System.Text.Json;
using System.Text.Json.Nodes;
using Evacuation.Reports.Text;
using Json.Schema;

namespace Evacuation.Shipping.Tests;

/// <summary>The schemas that are made from the code. With EVAC_WRITE_SCHEMAS=1 these tests rewrite them.</summary>
public sealed class GeneratedSchemaTests
{
    [Theory]
    [InlineData("settings")]
    [InlineData("result")]
    public void The_file_is_what_the_code_gives(string kind)
    {
        var path = Repository.File($"schemas/{kind}.schema.json");
        var text = JsonText.Of(kind == "settings" ? SettingsSchema.Generate() : ResultSchema.Generate());
        if (Environment.GetEnvironmentVariable("EVAC_WRITE_SCHEMAS") == "1")
        {
            File.WriteAllText(path, text.TrimEnd() + "\n");
        }

        Assert.Equal(text.TrimEnd(), File.ReadAllText(path).TrimEnd(), ignoreLineEndingDifferences: true);
    }

    [Theory]
    [InlineData("warnings", "simulate --at 20,92 --lost-exit worst --time-limit 9 --crowds 3")]
    [InlineData("objective", "simulate --at 20 --close A --close-at 5 --crowds 1")]
    [InlineData("test", "optimize --exits 1..2 --evaluations 40 --test-crowds 3 --min-distance 3")]
    [InlineData("grid", "check")]
    public async Task What_a_command_prints_fits_the_printed_schema(string field, string command)
    {
        using var evac = new Evac();
        var schema = JsonSchema.FromText((await evac.RunAsync("schema", "result")).Text);

        var printed =
            await evac.RunAsync([.. command.Split(' '), Repository.File("examples/concert-hall.json"), "--json"]);

        var document = JsonNode.Parse(printed.Text)!;
        Assert.True(Fits(schema, document));
        document[field] = 1;
        Assert.False(Fits(schema, document));
    }

    [Fact]
    public void The_first_release_s_result_fits()
    {
        var schema = JsonSchema.FromText($"{ResultSchema.Generate()}");
        var path = Repository.File("tests/Compatibility.Tests/Release-0.1.0/result.json");

        Assert.True(Fits(schema, JsonNode.Parse(File.ReadAllText(path))!));
    }

    private static bool Fits(JsonSchema schema, JsonNode document) =>
        schema.Evaluate(JsonSerializer.SerializeToElement(document)).IsValid;
}
