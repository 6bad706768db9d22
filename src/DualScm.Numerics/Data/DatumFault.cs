namespace DualScm.Numerics.Data;

/// <summary>A mathematical fault of a datum.</summary>
/// <param name="Key">The part at fault: u, f, f_div, exact, singular_points or samples.</param>
/// <param name="Message">The cause, and where in the domain it lies.</param>
/// <param name="SampleIndex">The sample at fault, counted from 0 in the order given.</param>
internal sealed record DatumFault(string Key, string Message, int? SampleIndex = null)
{
    public static DatumFault From(NumericsException fault) => new(fault.Key ?? "u", fault.Message, fault.SampleIndex);
}
