using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Evacuation.Silo.Telemetry;

/// <summary>
/// Orleans' watchdog reads a timestamp before setting it, and so warns at start of a deadlock as old as the machine.
/// This drops reports of a stall that is older than the watchdog, and keeps its warnings of real ones.
/// </summary>
internal static class WatchdogLogger
{
    public static IServiceCollection AddWatchdogLogger(this IServiceCollection services) =>
        Type.GetType("Orleans.Runtime.Watchdog, Orleans.Runtime") is { } watchdog
            ? services.AddSingleton(
                typeof(ILogger<>).MakeGenericType(watchdog), typeof(Filter<>).MakeGenericType(watchdog))
            : services;

    private sealed class Filter<T>(ILoggerFactory factory) : ILogger<T>
    {
        private readonly ILogger _inner = factory.CreateLogger<T>();
        private readonly long _created = Stopwatch.GetTimestamp();

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => _inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => _inner.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            var fields = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
            if (!fields.Any(field => field.Value is TimeSpan stall && stall > Stopwatch.GetElapsedTime(_created)))
            {
                _inner.Log(logLevel, eventId, state, exception, formatter);
            }
        }
    }
}
