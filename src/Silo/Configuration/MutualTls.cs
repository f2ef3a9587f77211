using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Evacuation.Simulation;
using Orleans.Connections.Security;

namespace Evacuation.Silo.Configuration;

/// <summary>
/// Paths of PEM files. With them, every connection between silos and clients is encrypted, and both ends must hold a
/// certificate from the authority. Names are not checked, because silos come and go at any address.
/// </summary>
internal sealed class MutualTls
{
    public string? Certificate { get; set; }

    public string? Key { get; set; }

    public string? Authority { get; set; }

    /// <summary>Null if no file is named.</summary>
    /// <exception cref="InputException">Only some are, or one cannot be read.</exception>
    public Action<TlsOptions>? Load()
    {
        if (string.IsNullOrEmpty(Certificate + Key + Authority))
        {
            return null;
        }

        var authorities = ReadCertificates(nameof(Authority), Authority);
        var intermediates = ReadCertificates(nameof(Certificate), Certificate);
        var own = Read(nameof(Key), Key, key =>
        {
            // Windows cannot use a key that exists only in memory for TLS.
            using var pair = X509Certificate2.CreateFromPemFile(Certificate!, key);
            return X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
        });
        if (!IsTrusted(own))
        {
            throw Error(nameof(Certificate), $"{Certificate} has expired, or was not issued by {Authority}.");
        }

        return tls =>
        {
            tls.LocalCertificate = own;
            tls.RemoteCertificateMode = tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.RemoteCertificateValidation = (certificate, _, _) => IsTrusted(certificate);
            tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "evacuation";
        };

        bool IsTrusted(X509Certificate2 certificate)
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
            chain.ChainPolicy.ExtraStore.AddRange(intermediates);
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.DisableCertificateDownloads = true;
            return chain.Build(certificate);
        }
    }

    private static X509Certificate2Collection ReadCertificates(string key, string? path) => Read(key, path, file =>
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(file);
        return certificates.Count > 0 ? certificates : throw Error(key, $"{file} holds no PEM certificate.");
    });

    private static T Read<T>(string key, string? path, Func<string, T> read)
    {
        try
        {
            return string.IsNullOrEmpty(path)
                ? throw Error(key, "It is not set. TLS needs Certificate, Key and Authority together.")
                : read(path);
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException
                or CryptographicException or ArgumentException)
        {
            throw Error(key, $"{path} cannot be used: {exception.Message}");
        }
    }

    private static InputException Error(string key, string cause) =>
        new("configuration", $"{ClusterSettings.Section}:Tls:{key}", cause);
}
