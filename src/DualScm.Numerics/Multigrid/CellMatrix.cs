using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>A number for each corner of a cell. Corner c lies at (c &amp; 1, c &gt;&gt; 1).</summary>
[InlineArray(4)]
internal struct ByCorner
{
    private double first;
}

/// <summary>A number for each <see cref="Link"/> of a cell.</summary>
[InlineArray(Link.Count)]
internal struct ByLink
{
    private double first;
}

/// <summary>The pairs of a cell's corners: its sides and its diagonals.</summary>
internal static class Link
{
    public const int Bottom = 0, Top = 1, Left = 2, Right = 3, Rising = 4, Falling = 5, Count = 6;

    [MethodImpl(Simd.Inline)]
    public static (int First, int Last) CornersOf(int link) =>
        link < Rising ? SidePairs.CornersOf(link) : link == Rising ? (0, 3) : (1, 2);
}

/// <summary>
/// The stiffness of one cell as weights w, with energy Σ w_ab (u_a − u_b)² over pairs of its corners. A centre meets
/// only its own cell's corners, so it is eliminated here, exactly, and the solver sees half the unknowns. In two
/// dimensions the weights are the same on every level. The default is no cell at all.
/// </summary>
internal readonly struct CellMatrix
{
    public readonly ByLink Weights;

    /// <summary>The centre's value is Σ share_a u_a + compliance · (its load).</summary>
    public readonly ByCorner Shares;

    public readonly double Compliance;

    /// <summary>The areas of the cell's halves on level 0.</summary>
    public readonly double LowerArea, UpperArea;

    /// <summary>
    /// A cell with these halves. Without an upper one, the centre is on the boundary and acts as corner 3.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public CellMatrix(Frame lower, Frame? upper)
    {
        ByCorner star = default;
        (Weights[Link.Bottom], star[0], star[1], star[2]) = WeightsOfHalf(lower);
        Weights[Link.Left] = -Weights[Link.Bottom];
        LowerArea = lower.Area / 2;
        if (upper is null)
        {
            (Weights[Link.Rising], Weights[Link.Right], Weights[Link.Top], Shares[3]) = (star[0], star[1], star[2], 1);
            return;
        }

        (Weights[Link.Top], star[3], double toSecond, double toFirst) = WeightsOfHalf(upper);
        Weights[Link.Right] = -Weights[Link.Top];
        UpperArea = upper.Area / 2;
        star[1] += toFirst;
        star[2] += toSecond;

        // The star of weights w_a round the centre becomes the weights w_a w_b / Σw between the corners.
        Compliance = 1 / (star[0] + star[1] + star[2] + star[3]);
        for (int corner = 0; corner < 4; corner++)
        {
            Shares[corner] = star[corner] * Compliance;
        }

        for (int link = 0; link < Link.Count; link++)
        {
            (int first, int last) = Link.CornersOf(link);
            Weights[link] += Shares[first] * star[last];
        }
    }

    /// <summary>
    /// An edge weighs half the cotangent of the opposite angle. In the triangle 0, S, T, cut from 0 to the centre, that
    /// gives these for the edge along S, whose negative is that along T, and for the centre's edges to 0, S and T.
    /// </summary>
    private static (double AlongS, double ToApex, double ToS, double ToT) WeightsOfHalf(Frame frame)
    {
        Point sum = frame.AlongS + frame.AlongT, difference = frame.AlongT - frame.AlongS;
        double scale = 0.5 / frame.Area;
        return (scale * sum.Dot(difference) / 2, scale * difference.Dot(difference),
            scale * frame.AlongS.Dot(sum), scale * frame.AlongT.Dot(sum));
    }
}
