namespace Evacuation.Client.Output;

/// <summary>An interruption whose message says how to carry on.</summary>
internal sealed class InterruptedException(string message) : OperationCanceledException(message);
