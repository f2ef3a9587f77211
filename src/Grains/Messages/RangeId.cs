using System.Security.Cryptography;
using System.Text;

namespace Evacuation.Grains.Messages;

/// <summary>A range's id joins those of its experiments.</summary>
internal static class RangeId
{
    public const char Separator = '+';
    public const string Prefix = "range-";

    public static bool IsId(string id) => id.Contains(Separator) || IsStoredName(id);

    public static bool IsStoredName(string id) => id.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>The id itself can be too long for a folder's name, and the first release cannot list it.</summary>
    public static string StoredName(string id) =>
        IsStoredName(id) ? id : Prefix + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)), 0, 8);
}
