using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>Nodes on coarse edges, each with the sites of its copies. There are O(n) of them.</summary>
internal sealed class NodeSet
{
    private readonly List<int> starts = [0];
    private readonly List<Site> sites = [];

    public int Count => starts.Count - 1;

    /// <summary>The copies of all nodes, node by node.</summary>
    public ReadOnlySpan<Site> Sites => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(sites);

    public ReadOnlySpan<Site> this[int node] => Sites[starts[node]..starts[node + 1]];

    public static NodeSet Seams(CoarseMesh coarse, int cells)
    {
        var seams = new NodeSet();
        for (int vertex = 0; vertex < coarse.Vertices.Length; vertex++)
        {
            if (!Array.Exists(coarse.Boundary, edge => edge.From == vertex))
            {
                seams.AddCoarseVertex(coarse, cells, vertex);
            }

            for (int other = 0; other < vertex; other++)
            {
                List<int> patches = PatchesWith(coarse, vertex, other);
                if (patches.Count == 2)
                {
                    seams.AddInsideEdge(coarse, cells, vertex, other, patches);
                }
            }
        }

        return seams;
    }

    /// <summary>The patches in which the two vertices span an edge of a triangle.</summary>
    public static List<int> PatchesWith(CoarseMesh coarse, int from, int to)
    {
        var patches = new List<int>();
        for (int patch = 0; patch < coarse.Patches.Length; patch++)
        {
            int[] corners = coarse.Patches[patch].Corners;
            int first = Array.IndexOf(corners, from), second = Array.IndexOf(corners, to);
            bool joinsApexes = Math.Abs(first - second) == 3;
            if (first >= 0 && second >= 0 && !joinsApexes)
            {
                patches.Add(patch);
            }
        }

        return patches;
    }

    /// <summary>The site that lies <paramref name="step"/> cells along an edge of a patch.</summary>
    public static Site Along(CoarseMesh coarse, int cells, int patch, int from, int to, int step)
    {
        int[] corners = coarse.Patches[patch].Corners;
        int first = Array.IndexOf(corners, from), second = Array.IndexOf(corners, to);
        return new Site(
            patch,
            ((first & 1) * (cells - step)) + ((second & 1) * step),
            ((first >> 1) * (cells - step)) + ((second >> 1) * step));
    }

    public void Add(Site site)
    {
        sites.Add(site);
        starts.Add(sites.Count);
    }

    public void AddCoarseVertex(CoarseMesh coarse, int cells, int vertex)
    {
        foreach (int patch in PatchesWith(coarse, vertex, vertex))
        {
            sites.Add(Along(coarse, cells, patch, vertex, vertex, 0));
        }

        starts.Add(sites.Count);
    }

    private void AddInsideEdge(CoarseMesh coarse, int cells, int from, int to, List<int> patches)
    {
        for (int step = 1; step < cells; step++)
        {
            sites.Add(Along(coarse, cells, patches[0], from, to, step));
            Add(Along(coarse, cells, patches[1], from, to, step));
        }
    }
}
