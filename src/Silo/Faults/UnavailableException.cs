namespace Evacuation.Silo;

/// <summary>The store or the cluster cannot be used. The message is for the user, and holds no secret.</summary>
public sealed class UnavailableException(string message) : Exception(message)
{
    /// <summary>Whether no answer came, so that the call may yet take effect.</summary>
    public bool IsTimeout { get; init; }
}
