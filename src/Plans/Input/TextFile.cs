using System.Text;
using System.Text.Unicode;

namespace Evacuation.Simulation;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
public static class TextFile
{
    public static string Read(string path) => Decode(ReadBytes(path));

    /// <summary>The file's bytes, or an <see cref="InputException"/> that says why they cannot be had.</summary>
    public static byte[] ReadBytes(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new InputException(path, null, "This is a folder, not a file.");
            }

            using var file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];

            // A pipe has no length to ask for, so count as well.
            var size = file.CanSeek ? file.Length : 0;
            while (Math.Max(size, bytes.Length) <= Limits.FileBytes)
            {
                var count = file.Read(block);
                if (count == 0)
                {
                    return bytes.ToArray();
                }

                bytes.Write(block, 0, count);
            }

            throw new InputException(path, null, $"The file is larger than the limit of {Limits.FileBytes >> 20} MiB.");
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path, null, "There is no such file.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"The file cannot be read. {e.Message}");
        }
    }

    /// <summary>
    /// Follows a byte-order mark, else recognises UTF-16 and UTF-8, else falls back on a code page (Windows-1252
    /// unless given). A wrong code page can only misspell names: numbers and keys are ASCII in all of them.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes, int fallbackCodePage = 1252) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => Decode(rest, fallbackCodePage),
        [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.UTF32.GetString(rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => (CodePagesEncodingProvider.Instance.GetEncoding(fallbackCodePage) ?? Encoding.Latin1).GetString(bytes),
    };
}
