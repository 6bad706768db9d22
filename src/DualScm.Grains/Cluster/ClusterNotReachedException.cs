namespace DualScm.Grains.Cluster;

/// <summary>Redis or the silos gave no answer. The message says which, and never holds a password.</summary>
internal sealed class ClusterNotReachedException(string message, Exception? cause = null) : Exception(message, cause);
