using System.Runtime.CompilerServices;
using DualScm.Numerics.Data;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Quantities;

/// <summary>What a point value needs that no level changes.</summary>
internal sealed class PointSetting
{
    private static readonly ConditionalWeakTable<CoarseMesh, Half[]> HalvesOfMesh = [];

    /// <param name="place">In the user's coordinates.</param>
    /// <param name="data">The datum on its domain.</param>
    /// <param name="cancellation">Stops the integral of the source.</param>
    public PointSetting(Point place, DomainData data, CancellationToken cancellation)
    {
        Data = data;
        Disc = Disc.Around(data.Domain.Placement.ToLocal(place), data.Domain);
        Halves = Array.FindAll(HalvesOfMesh.GetValue(data.Domain.Coarse, Half.AllOf), half => half.Meets(Disc));
        OfSource = DiscSource.Of(Disc, data, cancellation);
    }

    public DomainData Data { get; }

    public Disc Disc { get; }

    /// <summary>The coarse triangles that the disc meets.</summary>
    public Half[] Halves { get; }

    /// <inheritdoc cref="DiscSource"/>
    public double OfSource { get; }
}
