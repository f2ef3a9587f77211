using System.Globalization;
using System.Text.RegularExpressions;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>How full Redis is, in bytes.</summary>
/// <param name="Limit">Its maxmemory, or 0 if it has none.</param>
internal sealed record RedisMemory(long Used, long Limit)
{
    /// <summary>What is left above this share is for the work that is already running.</summary>
    private const double MaxShareForNewWork = 0.95;

    public bool IsNearlyFull => Limit > 0 && Used >= MaxShareForNewWork * Limit;

    /// <summary>Whether Redis refused a write for lack of room. Orleans keeps only the text of its errors.</summary>
    public static bool IsExhausted(Exception exception) => exception.Message.Contains("OOM command not allowed");

    /// <summary>Both figures are 0 if the server does not allow INFO.</summary>
    public static async Task<RedisMemory> ReadAsync(IConnectionMultiplexer redis)
    {
        // In a script, because the client library keeps INFO for connections with admin rights.
        const string Script = "local info = redis.pcall('INFO', 'memory') return type(info) == 'string' and info or ''";
        var info = (await redis.GetDatabase().ScriptEvaluateAsync(Script)).ToString();
        return new RedisMemory(Field("used_memory") - Field("mem_not_counted_for_evict"), Field("maxmemory"));

        long Field(string name) => Regex.Match(info, $@"(?m)^{name}:(\d+)") is { Success: true } match
            ? long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;
    }

    /// <summary>A message for the user: how full Redis is, what follows from that, and what to do.</summary>
    public string Describe(string consequence)
    {
        const double Megabyte = 1 << 20;
        var figures = Limit == 0 ? "" : string.Create(
            CultureInfo.InvariantCulture, $": it holds {Used / Megabyte:F1} MB of its {Limit / Megabyte:F1} MB");
        return $"Redis is full{figures}. {consequence} until there is room. "
            + "Delete old work, or raise Redis's maxmemory.";
    }
}
