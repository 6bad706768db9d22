using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Boundary;

internal static class Regularizer
{
    /// <summary>
    /// The mass matrix is twice as large on its diagonal as off it, so each sweep at least halves the error.
    /// </summary>
    private const int ProjectionSweeps = 56;

    /// <summary>The trace u^h.</summary>
    public static double[] Trace(BoundaryValues u, Mesh mesh, Regularization regularization, Team team)
    {
        // Element k runs from node k to node k + 1, and adds to (u, φ) at both.
        int count = mesh.Boundary.Count;
        double[] lengths = new double[count], atStart = new double[count], atEnd = new double[count];
        int[] firstElements = new int[u.Sides.Length + 1];
        for (int side = 0; side < u.Sides.Length; side++)
        {
            firstElements[side + 1] = firstElements[side] + mesh.Boundary.ElementsOn(mesh.Coarse.Boundary[side]);
        }

        team.For(u.Sides.Length, mesh.IsWorthSharing, index =>
        {
            BoundarySide side = u.Sides[index];
            SideIntegrator integrator = u.IntegratorOn(side, team.Cancellation);
            int elements = firstElements[index + 1] - firstElements[index];
            double length = side.Length / elements;
            for (int step = 0; step < elements; step++)
            {
                (double integral, double moment) = integrator.Integrate(step * length, (step + 1) * length);
                double far = moment / length, near = integral - far;
                int element = firstElements[index] + step;
                lengths[element] = length;
                (atStart[element], atEnd[element]) = (near, far);
            }
        });

        double[] trace = new double[count];
        foreach (BoundaryLoop loop in mesh.Coarse.Loops)
        {
            Range nodes = firstElements[loop.FirstEdge]..firstElements[loop.EndEdge];
            OnLoop(lengths[nodes], atStart[nodes], atEnd[nodes], regularization).CopyTo(trace, nodes.Start.Value);
        }

        return trace;
    }

    private static double[] OnLoop(double[] lengths, double[] atStart, double[] atEnd, Regularization regularization)
    {
        int count = lengths.Length;
        double[] moments = new double[count], trace = new double[count];
        for (int node = 0, before = count - 1; node < count; before = node++)
        {
            moments[node] = atEnd[before] + atStart[node];
            trace[node] = 2 * moments[node] / (lengths[before] + lengths[node]);
        }

        if (regularization == Regularization.L2)
        {
            SolveMass(lengths, moments, trace);
        }

        return trace;
    }

    /// <summary>
    /// Gauss–Seidel on the cyclic mass matrix, whose rows are (a, 2(a + b), b)/6 between elements of lengths a and b.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private static void SolveMass(double[] lengths, double[] moments, double[] trace)
    {
        for (int sweep = 0; sweep < ProjectionSweeps; sweep++)
        {
            for (int node = 0, before = trace.Length - 1; node < trace.Length; before = node++)
            {
                double a = lengths[before], b = lengths[node], after = trace[node + 1 < trace.Length ? node + 1 : 0];
                trace[node] = ((6 * moments[node]) - (b * after) - (a * trace[before])) * (0.5 / (a + b));
            }
        }
    }
}
