using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Orleans.Storage;

namespace Evacuation.Grains.Storage;

/// <summary>The envelope of every stored record.</summary>
internal abstract class Stored
{
    [JsonPropertyOrder(-1)]
    public int Format { get; init; } = StoreFormat.Version;

    /// <summary>Why the record could not be read. Its grain must still start, to say so and to delete it.</summary>
    [JsonIgnore]
    public string? Problem { get; set; }
}

internal sealed class Stored<T> : Stored
    where T : class
{
    [JsonRequired]
    public T? Value { get; init; }
}

/// <summary>Versioned JSON with no type names in it, the same in files and in Redis.</summary>
internal sealed class StoreFormat : IGrainStorageSerializer
{
    /// <summary>Raise it when an older release would misread a record, and keep reading every earlier one.</summary>
    public const int Version = 1;

    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, Json));

    public T Deserialize<T>(BinaryData input)
    {
        try
        {
            var format = JsonSerializer.Deserialize<Header>(input, Json)?.Format
                ?? throw new JsonException("It is null.");
            return format <= Version
                ? JsonSerializer.Deserialize<T>(input, Json)!
                : Unreadable<T>($"has format {format}, but this release reads up to {Version}. Use a newer release.");
        }
        catch (JsonException exception)
        {
            return Unreadable<T>($"is damaged: {exception.Message}");
        }
    }

    private static T Unreadable<T>(string problem)
    {
        var record = Activator.CreateInstance<T>();
        (record as Stored ?? throw new InvalidOperationException($"{typeof(T)} has no envelope.")).Problem = problem;
        return record;
    }

    private sealed record Header(int Format);
}
