using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Data;

/// <summary>What a user states about a datum. Each part is named after its key in a sweep file.</summary>
internal sealed record DatumParts
{
    public IField? U { get; init; }

    public BoundarySamples? Samples { get; init; }

    public IField? F { get; init; }

    /// <summary>A vector field whose divergence is added to the source.</summary>
    public (IField X, IField Y)? FDiv { get; init; }

    public IField? Exact { get; init; }

    /// <summary>Where the data jump or blow up, besides the corner. Points outside the domain are ignored.</summary>
    public IReadOnlyList<Point> SingularPoints { get; init; } = [];
}
