using System.Collections.Concurrent;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>Integrals over the mesh of expressions in fields and P1 functions.</summary>
internal static class MeshIntegral
{
    public static Sums Of(IIntegrand integrand, FieldSet fields, Mesh mesh, Team team)
    {
        var idle = new ConcurrentStack<TileIntegrator>();
        var parts = new Sums[mesh.Strips.Length];

        // Neighbouring strips share a row of vertices, so the even ones go first and the odd ones after.
        for (int parity = 0; parity < 2; parity++)
        {
            team.For((parts.Length + 1 - parity) / 2, worthSharing: mesh.Level >= 6, item =>
            {
                int strip = (2 * item) + parity;
                TileIntegrator tiles = idle.TryPop(out TileIntegrator? used)
                    ? used
                    : new TileIntegrator(integrand, fields, mesh, team.Cancellation);
                parts[strip] = tiles.Integrate(mesh.Strips[strip]);
                idle.Push(tiles);
            });
        }

        return Sums.Of(parts);
    }
}
