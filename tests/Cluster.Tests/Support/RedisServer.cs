using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Evacuation.Silo.Hosting;

namespace Evacuation.Cluster.Tests;

/// <summary>A real Redis on a loopback port, with a password and an append-only file.</summary>
internal sealed class RedisServer : IDisposable
{
    public const string Password = "open-sesame";

    private static readonly TimeSpan StartTimeout = TimeSpan.FromMinutes(1);

    private readonly string _program = Tools.Require("redis-server");
    private readonly TemporaryFolder _folder = new();
    private Process? _process;

    public int Port { get; } = Ports.Free(IPAddress.Loopback);

    public string Address => $"127.0.0.1:{Port}";

    public string ConnectionString => $"{Address},password={Password}";

    /// <summary>After <see cref="Kill"/>, starts it again on the same port and data.</summary>
    public async Task StartAsync()
    {
        string[] arguments =
        [
            "--bind", "127.0.0.1", "--port", $"{Port}", "--requirepass", Password, "--dir", _folder.Path,
            "--save", "", "--appendonly", "yes", "--appendfsync", "always", "--repl-diskless-sync-delay", "0",
        ];
        _process = Process.Start(new ProcessStartInfo(_program, arguments) { RedirectStandardOutput = true })!;
        for (var line = ""; !line.Contains("Ready to accept connections");)
        {
            line = await _process.StandardOutput.ReadLineAsync().WaitAsync(StartTimeout, Cancellation)
                ?? throw new InvalidOperationException($"Redis ended after saying: {line}");
        }

        // Redis would block on a full pipe.
        _ = _process.StandardOutput.ReadToEndAsync(Cancellation);
    }

    /// <summary>Sets maxmemory so that this share of it is in use. Above 1, Redis refuses writes.</summary>
    public async Task FillAsync(double share)
    {
        var used = Regex.Match(await CommandAsync("info", "memory"), @"used_memory:(\d+)").Groups[1].Value;
        await LimitAsync((long)(long.Parse(used, CultureInfo.InvariantCulture) / share));
    }

    /// <param name="bytes">0 lifts the limit.</param>
    public async Task LimitAsync(long bytes) =>
        Assert.Equal("OK", await CommandAsync("config", "set", "maxmemory", $"{bytes}"));

    /// <summary>As docs/cluster.md says.</summary>
    public Task BackUpAsync() => CommandAsync("--rdb", _folder["backup.rdb"]);

    /// <summary>As docs/cluster.md says, but whether or not silos are running.</summary>
    public async Task RestoreAsync()
    {
        Kill();
        Directory.Delete(_folder["appendonlydir"], recursive: true);
        File.Copy(_folder["backup.rdb"], _folder["appendonly.aof"]);
        await StartAsync();
    }

    public async Task<string> CommandAsync(params string[] arguments)
    {
        var start = new ProcessStartInfo(Tools.Require("redis-cli"), ["-e", "-p", $"{Port}", .. arguments]);
        start.Environment["REDISCLI_AUTH"] = Password;
        return (await Tools.RunAsync(start)).Trim();
    }

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }
}
