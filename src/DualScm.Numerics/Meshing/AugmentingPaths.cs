using System.Diagnostics;
using static DualScm.Numerics.Meshing.Triangulation;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// Edmonds' blossom algorithm on the triangles of a mesh. From a triangle without a refinement edge it grows a tree
/// of paths whose edges are by turns free and chosen, the cheapest first. A path ends at the boundary or at a triangle
/// without a partner, and swapping its edges serves one triangle more. Each search touches only what it reaches.
/// A general matching routine would not know that triangles at the boundary may stay single, nor start from the greedy
/// choice.
/// </summary>
internal sealed class AugmentingPaths(Triangulation mesh, long[] costs, int[] chosen)
{
    /// <summary>Added for each edge of a path, so that a search stays near its root where edges cost nothing.</summary>
    private const int StepCost = 100;

    private readonly Node[] nodes = new Node[chosen.Length];
    private readonly PriorityQueue<int, (long Cost, int Edge)> frontier = new();
    private int search;
    private int visit;

    /// <summary>Gives every triangle a refinement edge.</summary>
    public void Complete()
    {
        for (int root = 0; root < chosen.Length; root++)
        {
            if (chosen[root] == None)
            {
                Serve(root);
            }
        }
    }

    private void Serve(int root)
    {
        search++;
        frontier.Clear();
        Reach(root);
        MakeOuter(root, 0);
        while (frontier.TryDequeue(out int edge, out (long Cost, int) path))
        {
            int twin = mesh.Twin(edge), from = edge / 3, to = twin / 3;
            if (twin == None || (to != root && Partner(to) == None))
            {
                Augment(edge);
                return;
            }

            if (nodes[to].Search != search)
            {
                Reach(to);
                Reach(Partner(to));
                nodes[to].Back = twin;
                MakeOuter(Partner(to), path.Cost);
            }
            else if (nodes[to].IsOuter && Base(from) != Base(to))
            {
                int stem = CommonBase(from, to);
                Shrink(edge, stem, path.Cost);
                Shrink(twin, stem, path.Cost);
            }
        }

        throw new UnreachableException("Every triangulation has a labelling.");
    }

    private int Partner(int triangle) =>
        chosen[triangle] == None || mesh.Twin(chosen[triangle]) == None ? None : mesh.Twin(chosen[triangle]) / 3;

    private int Parent(int triangle) => mesh.Twin(nodes[triangle].Back) / 3;

    private void Reach(int triangle) => nodes[triangle] = new Node { Search = search, Base = triangle };

    private void MakeOuter(int triangle, long cost)
    {
        nodes[triangle].IsOuter = true;
        for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
        {
            if (edge != chosen[triangle])
            {
                frontier.Enqueue(edge, (cost + costs[edge] + StepCost, edge));
            }
        }
    }

    /// <summary>The triangle through which the paths enter the odd cycles that this one lies on.</summary>
    private int Base(int triangle)
    {
        while (nodes[triangle].Base != triangle)
        {
            triangle = nodes[triangle].Base = nodes[nodes[triangle].Base].Base;
        }

        return triangle;
    }

    /// <summary>Climbs from two outer triangles by turns, to where their paths from the root part.</summary>
    private int CommonBase(int one, int other)
    {
        visit++;
        for (; ; (one, other) = (other, one))
        {
            if (one == None)
            {
                continue;
            }

            one = Base(one);
            if (nodes[one].Visit == visit)
            {
                return one;
            }

            nodes[one].Visit = visit;
            one = Partner(one) == None ? None : Parent(Partner(one));
        }
    }

    /// <summary>Opens one half of an odd cycle to paths that come the other way round, across this edge.</summary>
    private void Shrink(int edge, int stem, long cost)
    {
        while (Base(edge / 3) != stem)
        {
            int triangle = edge / 3, partner = Partner(triangle);
            nodes[triangle].Back = edge;
            if (!nodes[partner].IsOuter)
            {
                MakeOuter(partner, cost);
            }

            foreach (int member in (ReadOnlySpan<int>)[triangle, partner])
            {
                nodes[member].Base = nodes[member].Base == member ? stem : nodes[member].Base;
            }

            edge = mesh.Twin(nodes[partner].Back);
        }
    }

    /// <summary>Chooses the path's last edge, and then each free one on the way back to the root.</summary>
    private void Augment(int edge)
    {
        while (true)
        {
            int former = Partner(edge / 3), twin = mesh.Twin(edge);
            chosen[edge / 3] = edge;
            if (twin != None)
            {
                chosen[twin / 3] = twin;
            }

            if (former == None)
            {
                return;
            }

            edge = mesh.Twin(nodes[former].Back);
        }
    }

    private struct Node
    {
        /// <summary>The last search that reached it. The other fields hold for that one.</summary>
        public int Search;

        /// <summary>Whether a path reaches it by its chosen edge, and so may go on by the others.</summary>
        public bool IsOuter;

        /// <summary>Its free edge that leads towards the root.</summary>
        public int Back;

        public int Base;
        public int Visit;
    }
}
