using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>
/// The connection as Orleans' Redis providers see it. It lets essential writes through a full Redis, which the
/// providers have no option for, and leaves their keys and values as they are.
/// </summary>
internal sealed class ProviderConnection
{
    // A full Redis refuses a script only at its first write, and never a deletion. No hash has this field.
    // Unlike the allow-oom flag, this works before Redis 7. Orleans' script for reminders already deletes first.
    private const string AllowWhenFull = "redis.call('HDEL', KEYS[1], '')\n";

    private readonly IDatabase _database;
    private readonly Func<Task> _beforeWrite;
    private readonly IConnectionMultiplexer _proxy;

    /// <param name="beforeWrite">Awaited before each script, which is how the providers write.</param>
    public ProviderConnection(IConnectionMultiplexer redis, Func<Task> beforeWrite)
    {
        (_database, _beforeWrite) = (redis.GetDatabase(), beforeWrite);
        var database = Interceptor.Wrap(_database, Intercept);
        _proxy = Interceptor.Wrap(redis, (method, _) => method == nameof(redis.GetDatabase) ? database : null);
    }

    /// <summary>In the form that the providers take a connection which they must not close.</summary>
    public Task<(IConnectionMultiplexer, bool IsShared)> Share() => Task.FromResult((_proxy, true));

    /// <summary>
    /// Membership, and the records that cancelling and deleting rewrite. There is one for each silo or accepted job,
    /// so they cannot take Redis far past its limit.
    /// </summary>
    private static bool IsEssential(RedisKey key) =>
        key.ToString().Split('/') is [.., "members", _] or [.., "experiment" or "study"];

    private object? Intercept(string method, object?[] arguments) => (method, arguments) switch
    {
        (nameof(IDatabase.ScriptEvaluateAsync), [string script, RedisKey[] keys, RedisValue[] values, ..]) =>
            WriteAsync(script, keys, values),

        // Every client and silo starts with this, to create the membership table if there is none.
        (nameof(IDatabase.HashSetAsync), [RedisKey key, RedisValue field, RedisValue value, When.NotExists, ..]) =>
            SetIfAbsentAsync(key, field, value),
        _ => null,
    };

    private async Task<RedisResult> WriteAsync(string script, RedisKey[] keys, RedisValue[] values)
    {
        await _beforeWrite();
        return await _database.ScriptEvaluateAsync(
            IsEssential(keys[0]) ? AllowWhenFull + script : script, keys, values);
    }

    private async Task<bool> SetIfAbsentAsync(RedisKey key, RedisValue field, RedisValue value) =>
        (bool)await WriteAsync("return redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2])", [key], [field, value]);

    /// <summary>Passes each call to its target, unless the handler returns a result for it.</summary>
    [SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
    private class Interceptor : DispatchProxy
    {
        private Func<MethodInfo, object?[], object?> _invoke = null!;

        public static T Wrap<T>(T target, Func<string, object?[], object?> handler)
            where T : class
        {
            var proxy = Create<T, Interceptor>();
            ((Interceptor)(object)proxy)._invoke = (method, arguments) => handler(method.Name, arguments)
                ?? method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
            return proxy;
        }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => _invoke(targetMethod!, args!);
    }
}
