namespace DualScm.Numerics.Geometry;

/// <summary>
/// The affine map from patch coordinates (s, t) ∈ [0, 1]² to the plane, on one of the patch's triangles.
/// </summary>
internal sealed record Frame(Point Anchor, double AnchorCoordinate, Point AlongS, Point AlongT)
{
    /// <summary>The area of the image of the unit square, twice that of the triangle.</summary>
    public double Area => Math.Abs(AlongS.Cross(AlongT));

    /// <summary>Of a cell's triangles, whose edges are its sides and the halves of its diagonals.</summary>
    public double LongestEdge => Math.Max(
        Math.Max(AlongS.Length, AlongT.Length), Math.Max((AlongS + AlongT).Length, (AlongS - AlongT).Length) / 2);

    public Point At(double s, double t) => new(
        Anchor.X + ((s - AnchorCoordinate) * AlongS.X) + ((t - AnchorCoordinate) * AlongT.X),
        Anchor.Y + ((s - AnchorCoordinate) * AlongS.Y) + ((t - AnchorCoordinate) * AlongT.Y));
}

/// <summary>
/// Two coarse triangles that share their refinement edge, seen as the unit square with that edge on s + t = 1. Where
/// the edge is on the boundary the upper triangle is missing. Bisection turns the square into a criss-cross lattice.
/// </summary>
internal sealed class Patch
{
    public Patch(Point[] vertices, int lowerApex, int a, int b, int? upperApex)
    {
        // The short direction of a stretched triangle becomes t, along which the smoother solves lines.
        double Stretch(int apex, int alongS, int alongT) =>
            (vertices[alongS] - vertices[apex]).Length / (vertices[alongT] - vertices[apex]).Length;
        if (Stretch(lowerApex, a, b) * (upperApex is int other ? Stretch(other, b, a) : 1) < 1)
        {
            (a, b) = (b, a);
        }

        Corners = [lowerApex, a, b, upperApex ?? -1];
        Lower = new Frame(vertices[lowerApex], 0, vertices[a] - vertices[lowerApex], vertices[b] - vertices[lowerApex]);
        Upper = upperApex is int top
            ? new Frame(vertices[top], 1, vertices[top] - vertices[b], vertices[top] - vertices[a])
            : null;
    }

    /// <summary>
    /// The vertex indices at (0, 0), (1, 0), (0, 1) and (1, 1); the last is −1 without an upper triangle.
    /// </summary>
    public int[] Corners { get; }

    public Frame Lower { get; }

    public Frame? Upper { get; }

    public double Area => (Lower.Area + (Upper?.Area ?? 0)) / 2;

    public Point At(double s, double t) => (s + t > 1 ? Upper ?? Lower : Lower).At(s, t);
}
