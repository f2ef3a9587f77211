using System.Text;
using System.Text.Json;

namespace Evacuation.Simulation;

/// <summary>Parses JSON as people write it, comments and trailing commas included.</summary>
public static class JsonInput
{
    // Bounds memory: a node is some forty times larger than its shortest text.
    private const int MaxValues = 4_000_000;

    public static InputNode Read(string path) => Parse(TextFile.Read(path), path);

    /// <param name="origin">What to call the text in errors.</param>
    public static InputNode Parse(string text, string origin)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException(origin, null, "The file is empty.");
        }

        // A lone CR ends a line too, and the DOS end-of-file mark is no part of the document.
        var bytes = Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd('\u001a'));
        try
        {
            return Build(bytes, origin);
        }
        catch (JsonException e)
        {
            throw Malformed(bytes, origin, e);
        }
    }

    private static InputNode Build(byte[] bytes, string origin)
    {
        var reader = new Utf8JsonReader(
            bytes, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        var open = new Stack<InputNode>();
        InputNode? root = null;
        string? key = null;
        int line = 1, counted = 0, values = 0;
        while (reader.Read())
        {
            line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
            counted = (int)reader.TokenStartIndex;
            if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
            {
                open.Pop();
            }
            else if (reader.TokenType is JsonTokenType.PropertyName)
            {
                key = TextOf(ref reader, origin, line);
            }
            else if (++values > MaxValues)
            {
                throw new InputException(origin, $"line {line}", $"The file has more than {MaxValues:N0} values.");
            }
            else
            {
                var node = reader.TokenType switch
                {
                    JsonTokenType.StartObject => InputNode.NewObject(origin, line),
                    JsonTokenType.StartArray => InputNode.NewList(origin, line),
                    _ => InputNode.NewScalar(origin, line, TextOf(ref reader, origin, line)),
                };
                root ??= node;
                if (open.TryPeek(out var parent))
                {
                    parent.Add(node, key);
                }

                if (node.IsList || node.IsObject)
                {
                    open.Push(node);
                }
            }
        }

        return root ?? throw new InputException(origin, null, "The file holds only comments.");
    }

    private static string? TextOf(ref Utf8JsonReader reader, string origin, int line)
    {
        try
        {
            return reader.TokenType is JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False
                ? Encoding.UTF8.GetString(reader.ValueSpan)
                : reader.GetString();
        }
        catch (InvalidOperationException)
        {
            throw new InputException(origin, $"line {line}", "A \\u escape is only half of a character.");
        }
    }

    private static InputException Malformed(ReadOnlySpan<byte> bytes, string origin, JsonException error)
    {
        for (var line = 0; line < error.LineNumber; line++)
        {
            bytes = bytes[(bytes.IndexOf((byte)'\n') + 1)..];
        }

        var offset = (int)Math.Min(error.BytePositionInLine ?? 0, bytes.Length);
        var rest = bytes[offset..];
        var cause = rest.Trim(" \t\n"u8).IsEmpty ? "The file ends before the JSON does."
            : bytes[..offset].EndsWith("\\"u8) && rest[0] > 127
                ? "A letter reads as a backslash, as happens in Shift-JIS, GBK and Big5. Save the file as UTF-8."
            : rest.StartsWith("NaN"u8) ? "Expected a finite number, but found NaN."
            : rest.StartsWith("Infinity"u8) ? "Expected a finite number, but found Infinity."
            : $"This is not valid JSON. {error.Message.Split(" LineNumber:")[0]}";
        var column = Encoding.UTF8.GetCharCount(bytes[..offset]) + 1;
        return new InputException(origin, $"line {error.LineNumber + 1}, column {column}", cause);
    }
}
