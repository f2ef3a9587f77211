using System.Net;
using Evacuation.Simulation;
using StackExchange.Redis;

namespace Evacuation.Silo.Cluster;

/// <summary>
/// Opens the one connection that a process has to Redis. No message here repeats the connection string.
/// </summary>
internal static class RedisConnection
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(6);

    /// <summary>Fails if Redis cannot be used now. Once open, the connection mends itself.</summary>
    public static async Task<IConnectionMultiplexer> ConnectAsync(
        string connectionString, CancellationToken cancellation)
    {
        var options = Parse(connectionString);
        (options.AbortOnConnectFail, options.ConnectRetry) = (true, 1);
        options.ReconnectRetryPolicy = new LinearRetry(1000);
        try
        {
            return await OpenAsync(options).WaitAsync(Timeout, cancellation);
        }
        catch (Exception exception) when (exception is RedisException or TimeoutException)
        {
            throw new UnavailableException(IsRefusal(exception)
                ? $"Redis at {AddressOf(options)} refused the password, or wants one. "
                    + "Check \"password=\" in the connection string."
                : $"Redis at {AddressOf(options)} cannot be reached. Check the address, and that it is running.");
        }
    }

    public static string AddressOf(string connectionString) => AddressOf(Parse(connectionString));

    private static async Task<IConnectionMultiplexer> OpenAsync(ConfigurationOptions options)
    {
        var redis = await ConnectionMultiplexer.ConnectAsync(options);
        try
        {
            await redis.GetDatabase().PingAsync();
            return redis;
        }
        catch
        {
            await redis.DisposeAsync();
            throw;
        }
    }

    private static bool IsRefusal(Exception? exception) => exception is not null
        && (exception is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
            || exception.Message.Contains("NOAUTH") || exception.Message.Contains("WRONGPASS")
            || IsRefusal(exception.InnerException));

    // Only the first: what follows a comma may be the rest of a password.
    private static string AddressOf(ConfigurationOptions options) => EndPointCollection.ToString(options.EndPoints[0]);

    private static ConfigurationOptions Parse(string connectionString)
    {
        var unreadable = InputException.OfOption(
            "cluster",
            "Expected a Redis connection string, such as \"host:6379\" or \"host:6379,password=…\".");
        try
        {
            var options = ConfigurationOptions.Parse(connectionString);
            return options.EndPoints.Count > 0 && options.EndPoints.All(IsAddress) ? options : throw unreadable;
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException)
        {
            throw unreadable;
        }

        // A URL would pass for a host's name, password and all.
        static bool IsAddress(EndPoint endpoint) =>
            endpoint is not DnsEndPoint { Host: var host } || Uri.CheckHostName(host) != UriHostNameType.Unknown;
    }
}
