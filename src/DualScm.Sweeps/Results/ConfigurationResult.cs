using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Results;

internal enum ResultStatus
{
    Ok,
    Failed,
    Cancelled,
}

/// <summary>How a configuration ended: with an outcome if it is ok, else with a message.</summary>
internal sealed record ConfigurationResult(
    Configuration Configuration,
    ResultStatus Status,
    Outcome? Outcome,
    string? Message);
