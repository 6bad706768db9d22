using DualScm.Numerics.Geometry;
using static DualScm.Numerics.Meshing.Triangulation;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// Chooses each triangle's refinement edge, which is its neighbour's too or lies on the boundary. Such a matching
/// always exists: two copies of the mesh glued along the boundary have a cubic dual graph without a bridge, and
/// Petersen's theorem applies. The cheap edges are taken greedily, augmenting paths serve the triangles left over, and
/// short exchanges lower the cost.
/// </summary>
internal sealed class Labelling
{
    /// <summary>
    /// Costs are whole numbers, this many to one, so that rounding does not break their ties. It is irrational, which
    /// keeps the costs of regular meshes away from the steps.
    /// </summary>
    private const double Steps = 300 * Math.PI;

    /// <summary>A triangle without a partner is stored and swept like a whole patch.</summary>
    private const double SingleCost = 0.3;

    /// <summary>Among pairs of like triangles, this prefers the parallelogram, whose stencil has no seam.</summary>
    private const double KinkCost = 0.1;

    /// <summary>The most pairs that one exchange takes apart.</summary>
    private const int ExchangeDepth = 8;

    private const int ExchangeRounds = 4;

    private readonly Triangulation mesh;

    /// <summary>For each edge, what choosing it costs its triangles beyond their best shapes.</summary>
    private readonly long[] costs;

    /// <summary>For each triangle, its refinement edge.</summary>
    private readonly int[] chosen;

    /// <summary>The edges that the exchange under way would choose.</summary>
    private readonly List<int> exchange = [];

    private Labelling(Triangulation mesh)
    {
        this.mesh = mesh;
        chosen = new int[mesh.TriangleCount];
        Array.Fill(chosen, None);
        costs = new long[mesh.EdgeCount];
        for (int edge = 0; edge < costs.Length; edge++)
        {
            int twin = mesh.Twin(edge);
            costs[edge] = twin != None && twin < edge ? costs[twin] : (long)Math.Round(Steps * Cost(edge, twin));
        }
    }

    public static CoarseTriangle[] Of(Triangulation mesh)
    {
        var labelling = new Labelling(mesh);
        labelling.ChooseGreedily();
        new AugmentingPaths(mesh, labelling.costs, labelling.chosen).Complete();
        for (int round = 0; round < ExchangeRounds && labelling.Exchange(); round++)
        {
        }

        return Array.ConvertAll(
            labelling.chosen, edge => new CoarseTriangle(mesh.Apex(edge), mesh.From(edge), mesh.To(edge)));
    }

    private double Cost(int edge, int twin) => twin == None
        ? Excess(edge) + SingleCost
        : Excess(edge) + Excess(twin)
            + (KinkCost * (mesh.Tip(edge) - mesh.Start(edge) + (mesh.Tip(twin) - mesh.End(edge))).Length
                / mesh.Length(edge));

    /// <summary>
    /// A patch maps the unit square to the legs a and b at the apex, with the distortion (|a|² + |b|²) / 2|a × b|. That
    /// is 1 for half a square, and least opposite the longest edge. The excess compares its squares, so that one bad
    /// triangle weighs more than several middling ones.
    /// </summary>
    private double Excess(int edge)
    {
        Point a = mesh.Start(edge) - mesh.Tip(edge), b = mesh.End(edge) - mesh.Tip(edge), c = b - a;
        double legs = a.Dot(a) + b.Dot(b), best = Math.Min(legs, c.Dot(c) + Math.Min(a.Dot(a), b.Dot(b)));
        double area = 2 * a.Cross(b);

        // The cap keeps sums of needles' costs within a long.
        return Math.Min(1e9, (legs - best) * (legs + best) / area / area);
    }

    /// <summary>
    /// An edge that would badly distort a triangle is left to the augmenting paths, which look further.
    /// </summary>
    private void ChooseGreedily()
    {
        foreach (int edge in Enumerable.Range(0, costs.Length)
            .Where(edge => mesh.Twin(edge) < edge && costs[edge] < 2 * Steps).OrderBy(edge => costs[edge]))
        {
            if (chosen[edge / 3] == None && (mesh.Twin(edge) == None || chosen[mesh.Twin(edge) / 3] == None))
            {
                Choose(edge);
            }
        }
    }

    private void Choose(int edge)
    {
        chosen[edge / 3] = edge;
        if (mesh.Twin(edge) != None)
        {
            chosen[mesh.Twin(edge) / 3] = mesh.Twin(edge);
        }
    }

    /// <summary>Tries to take each pair apart with a gain, and tells whether any was.</summary>
    private bool Exchange()
    {
        bool hasGained = false;
        for (int triangle = 0; triangle < chosen.Length; triangle++)
        {
            if (Reassign(triangle, PartnerOf(triangle), costs[chosen[triangle]]))
            {
                exchange.ForEach(Choose);
                exchange.Clear();
                hasGained = true;
            }
        }

        return hasGained;
    }

    /// <summary>
    /// Looks for another edge for a triangle that has lost its own, within a budget. That may leave the next triangle
    /// without one. The chain ends at the one that is <paramref name="waiting"/>, or at the boundary, and then the
    /// waiting one must get there too.
    /// </summary>
    private bool Reassign(int triangle, int waiting, long budget)
    {
        if (triangle == None)
        {
            return waiting == None || Reassign(waiting, None, budget);
        }

        for (int edge = 3 * triangle; edge < (3 * triangle) + 3 && exchange.Count < ExchangeDepth; edge++)
        {
            long left = budget - costs[edge];
            int twin = mesh.Twin(edge), neighbour = twin / 3;
            if (edge == chosen[triangle] || left <= 0 || (twin != None && IsExchanged(neighbour)))
            {
                continue;
            }

            exchange.Add(edge);
            if (twin == None ? Reassign(None, waiting, left)
                : neighbour == waiting || Reassign(PartnerOf(neighbour), waiting, left + costs[chosen[neighbour]]))
            {
                return true;
            }

            exchange.RemoveAt(exchange.Count - 1);
        }

        return false;
    }

    private int PartnerOf(int triangle) => mesh.Twin(chosen[triangle]) is int twin and not None ? twin / 3 : None;

    private bool IsExchanged(int triangle)
    {
        foreach (int edge in exchange)
        {
            if (edge / 3 == triangle || (mesh.Twin(edge) != None && mesh.Twin(edge) / 3 == triangle))
            {
                return true;
            }
        }

        return false;
    }
}
