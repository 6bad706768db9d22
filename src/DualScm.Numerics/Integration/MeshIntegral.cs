using System.Collections.Concurrent;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>Integrals over the mesh of expressions in fields and P1 functions.</summary>
internal static class MeshIntegral
{
    /// <summary>
    /// Cuts the mesh into at most so many pieces, whatever the threads, and gives each to an integrand of its own.
    /// </summary>
    /// <returns>The integrands, in the order in which their sums are to be added.</returns>
    public static T[] Of<T>(Func<T> create, FieldSet fields, Mesh mesh, Team team, int pieces = 256)
        where T : IIntegrand
    {
        var idle = new ConcurrentStack<TileIntegrator>();
        var parts = new T[Math.Min(pieces, mesh.Strips.Length)];
        int FirstStrip(int piece) => (int)((long)piece * mesh.Strips.Length / parts.Length);

        // Neighbouring strips share a row of vertices, so the even pieces go first and the odd ones after.
        for (int parity = 0; parity < 2; parity++)
        {
            team.For((parts.Length + 1 - parity) / 2, (long)mesh.Coarse.Patches.Length << mesh.Level >= 192, item =>
            {
                int piece = (2 * item) + parity;
                TileIntegrator tiles = idle.TryPop(out TileIntegrator? used)
                    ? used
                    : new TileIntegrator(fields, mesh, team.Cancellation);
                parts[piece] = create();
                for (int strip = FirstStrip(piece); strip < FirstStrip(piece + 1); strip++)
                {
                    tiles.Integrate(mesh.Strips[strip], parts[piece]);
                }

                idle.Push(tiles);
            });
        }

        return parts;
    }
}
