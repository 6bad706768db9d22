using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// The stiffness of one cell as weights w, with energy Σ w_ab (u_a − u_b)² over pairs of its corners. A centre meets
/// only its own cell's corners, so it is eliminated here, exactly, and the solver sees half the unknowns. In two
/// dimensions the weights are the same on every level.
/// </summary>
internal sealed class CellMatrix
{
    private const int Centre = 4;

    private readonly double[] weights = new double[25];

    /// <summary>
    /// A cell with these halves. Without an upper one, the centre is on the boundary and acts as corner 3.
    /// </summary>
    public CellMatrix(Frame lower, Frame? upper)
    {
        int centre = upper is null ? 3 : Centre;
        foreach (Quarter quarter in Quarter.All)
        {
            if ((quarter.IsUpper ? upper : lower) is Frame frame)
            {
                AddTriangle(frame, quarter, centre);
            }
        }

        if (upper is null)
        {
            CentreShares[3] = 1;
            return;
        }

        // The star of weights w_a round the centre becomes the weights w_a w_b / Σw between the corners.
        CentreCompliance = 1 / (this[0, Centre] + this[1, Centre] + this[2, Centre] + this[3, Centre]);
        for (int a = 0; a < 4; a++)
        {
            CentreShares[a] = this[a, Centre] * CentreCompliance;
            for (int b = 0; b < a; b++)
            {
                Add(a, b, CentreShares[a] * this[b, Centre]);
            }
        }
    }

    /// <summary>The centre's value is Σ share_a u_a + compliance · (its load).</summary>
    public double[] CentreShares { get; } = new double[4];

    public double CentreCompliance { get; }

    /// <summary>The energy of a unit step in the direction s.</summary>
    public double StiffnessAlongS => this[0, 1] + this[2, 3] + Diagonals;

    public double StiffnessAlongT => this[0, 2] + this[1, 3] + Diagonals;

    private double Diagonals => this[0, 3] + this[1, 2];

    public double this[int a, int b] => weights[(5 * a) + b];

    /// <summary>By how much the cell's side at s = 0 or 1 is stiffer than the direction s accounts for.</summary>
    public double ExcessAlongT(int side) => Math.Max(0, this[side, side + 2] + ((Diagonals - StiffnessAlongS) / 2));

    /// <summary>
    /// An edge weighs half the cotangent of the opposite angle: a·b / (2 |a × b|), where |a × b| is half the cell.
    /// </summary>
    private void AddTriangle(Frame frame, Quarter quarter, int centre)
    {
        Point first = quarter.At(1, 0), second = quarter.At(0, 1), middle = quarter.At(0, 0);
        Point Image(Point step) => (step.X * frame.AlongS) + (step.Y * frame.AlongT);
        double Opposite(Point apex, Point a, Point b) => Image(a - apex).Dot(Image(b - apex)) / frame.Area;

        Add(quarter.First, quarter.Second, Opposite(middle, first, second));
        Add(quarter.First, centre, Opposite(second, first, middle));
        Add(quarter.Second, centre, Opposite(first, second, middle));
    }

    private void Add(int a, int b, double weight)
    {
        weights[(5 * a) + b] += weight;
        weights[(5 * b) + a] += weight;
    }
}
