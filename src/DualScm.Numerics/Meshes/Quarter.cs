using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// One of a cell's four triangles: two corners and the centre. Corner c lies at (c &amp; 1, c &gt;&gt; 1).
/// </summary>
internal sealed record Quarter(int First, int Second)
{
    /// <summary>South and west, which lie below the cell's diagonal s + t = 1, then east and north.</summary>
    public static Quarter[] All { get; } = [new(0, 1), new(0, 2), new(1, 3), new(2, 3)];

    public bool IsUpper => Second == 3;

    /// <summary>The offset in a grid of a cell's corner, from the cell's own.</summary>
    public static int CornerOffset(int corner, int stride) => (corner & 1) + ((corner >> 1) * stride);

    /// <summary>The place in the unit cell of a point with these barycentric coordinates.</summary>
    [MethodImpl(Simd.Inline)]
    public Point At(double first, double second)
    {
        double centre = (1 - first - second) / 2;
        return new Point(
            centre + (first * (First & 1)) + (second * (Second & 1)),
            centre + (first * (First >> 1)) + (second * (Second >> 1)));
    }
}
