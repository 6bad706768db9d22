namespace DualScm.Numerics.Fields;

/// <summary>A real function on the domain, evaluated many points at a time and from any thread.</summary>
internal interface IField
{
    /// <summary>
    /// Writes a value for each of the batch's <see cref="PointBatch.PaddedCount"/> points. A value may depend on its
    /// point alone, not on its place in the batch.
    /// </summary>
    void Evaluate(PointBatch points, Span<double> values);
}
