using System.Text.RegularExpressions;
using Evacuation.Simulation;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Evacuation.Reports.Reading;

/// <summary>Parses YAML into the nodes that every reader takes. Anchors and merge keys work.</summary>
internal sealed partial class YamlInput(string path)
{
    // Aliases can nest or repeat without end.
    private const int MaxDepth = 32;
    private const int MaxValues = 200_000;

    private readonly HashSet<AnchorName> _anchors = [];
    private int _values;

    public static InputNode Read(string path)
    {
        // YAML allows tabs on a blank line and before a comment, but the library does not.
        var text = BlankIndent().Replace(TextFile.Read(path).TrimEnd('\u001a'), "");
        var (input, stream) = (new YamlInput(path), new YamlStream());
        var scanner = new Scanner(new StringReader(text));
        var parser = new Parser(scanner);
        try
        {
            // The library's loader recurses, so the depth is checked first.
            for (var depth = 0; parser.MoveNext(); depth += parser.Current.NestingIncrease)
            {
                input.Count(parser.Current!.Start, depth);
                input.CheckAlias(parser.Current);
            }

            stream.Load(new StringReader(text));
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException)
        {
            var lastRead = parser.Current?.End ?? Mark.Empty;
            var mark = (e as YamlException)?.Start ?? lastRead;
            var hint = text.Contains('\u00A0')
                ? " The file has no-break spaces, which YAML does not take for spaces."
                : "";
            var cause = e is InvalidOperationException ? "Look for a bracket that is not closed." : e.Message;
            throw input.TabError(text, lastRead.Line, scanner.CurrentPosition.Line)
                ?? input.Error(mark, $"This is not valid YAML. {cause}{hint}");
        }

        return stream.Documents.Where(document => document.RootNode is not YamlScalarNode { Value: "" }).ToList() switch
        {
            [var only] => input.Convert(only.RootNode, 0),
            [_, var second, ..] => throw input.Error(second.RootNode.Start, "A second document starts here."),
            _ => throw new InputException(path, null, "The file is empty."),
        };
    }

    [GeneratedRegex(@"^[ \t]+(?=#|\r?$)", RegexOptions.Multiline)]
    private static partial Regex BlankIndent();

    // The library would blame line 1.
    private void CheckAlias(ParsingEvent parsed)
    {
        if (parsed is NodeEvent node)
        {
            _anchors.Add(node.Anchor);
        }
        else if (parsed is AnchorAlias alias && !_anchors.Contains(alias.Value))
        {
            throw Error(alias.Start, $"No anchor &{alias.Value} comes before this. Quote a path that starts with *.");
        }
    }

    private InputNode Convert(YamlNode yaml, int depth)
    {
        Count(yaml.Start, depth);
        var line = (int)yaml.Start.Line;
        switch (yaml)
        {
            case YamlSequenceNode items:
                var list = InputNode.NewList(path, line);
                foreach (var item in items)
                {
                    list.Add(Convert(item, depth + 1));
                }

                return list;
            case YamlMappingNode mapping:
                var members = InputNode.NewObject(path, line);
                foreach (var (key, value) in Members(mapping, depth).DistinctBy(member => member.Key))
                {
                    members.Add(Convert(value, depth + 1), key);
                }

                return members;
            default:
                var isNull = yaml is YamlScalarNode { Style: ScalarStyle.Plain, Value: var text }
                    && text is "" or "~" or "null" or "Null" or "NULL";
                return InputNode.NewScalar(path, line, isNull ? null : ((YamlScalarNode)yaml).Value);
        }
    }

    // A mapping's own members come first, so that they win over merged ones.
    private IEnumerable<(string Key, YamlNode Value)> Members(YamlMappingNode mapping, int depth)
    {
        Count(mapping.Start, depth);
        var ordered = mapping.OrderBy(member => member.Key is YamlScalarNode { Value: "<<" });
        return ordered.SelectMany(member => member switch
        {
            (YamlScalarNode { Value: "<<" }, var merged) => Merge(merged, depth + 1),
            (YamlScalarNode { Value: { } key }, var value) => [(key, value)],
            _ => throw Error(member.Key.Start, "A key must be plain text."),
        });
    }

    // Of a list of mappings, the earlier ones win.
    private IEnumerable<(string Key, YamlNode Value)> Merge(YamlNode merged, int depth) =>
        (merged is YamlSequenceNode list ? list.Children : [merged]).SelectMany(item => item is YamlMappingNode mapping
            ? Members(mapping, depth)
            : throw Error(item.Start, "\"<<\" takes a mapping or a list of mappings, as in <<: [*a, *b]."));

    // The library places a tab's error at the start of the enclosing value, which may be many lines above it.
    private InputException? TabError(string text, long firstLine, long lastLine)
    {
        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            if (index + 1 >= firstLine && index < lastLine && line.TrimStart(' ').StartsWith('\t'))
            {
                var mark = new Mark(0, index + 1, line.IndexOf('\t') + 1);
                return Error(mark, "This is not valid YAML. Indent with spaces, not tabs.");
            }
        }

        return null;
    }

    private void Count(Mark mark, int depth)
    {
        if (depth > MaxDepth || ++_values > MaxValues)
        {
            throw Error(mark, $"The file is over the limit of {MaxDepth} levels or {MaxValues:N0} values.");
        }
    }

    private InputException Error(Mark mark, string cause) =>
        new(path, $"line {mark.Line}, column {mark.Column}", cause);
}
