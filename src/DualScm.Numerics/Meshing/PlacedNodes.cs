using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshing;

/// <summary>The nodes that a shape uses, in local coordinates, and what messages call them.</summary>
internal sealed class PlacedNodes
{
    /// <summary>Nearer than this, in local coordinates, two points were meant to be one.</summary>
    private const double Negligible = 1e-10;

    private readonly ShapeNames names;

    /// <summary>Takes the nodes with these indices, in this order.</summary>
    public PlacedNodes(Shape shape, ShapeNames names, int[] indices)
    {
        (this.names, Indices) = (names, indices);
        foreach (int index in indices)
        {
            if (!double.IsFinite(shape.Nodes[index].X) || !double.IsFinite(shape.Nodes[index].Y))
            {
                throw new ShapeException($"{names.Node(index)} has a coordinate that is not a finite number.");
            }
        }

        Point[] given = Array.ConvertAll(indices, index => shape.Nodes[index]);
        (Point low, Point high) = Box.Around(given);
        double width = Math.Max(high.X - low.X, high.Y - low.Y);
        if (width is > ShapeLimits.Widest or < 1 / ShapeLimits.Widest)
        {
            throw new ShapeException(width == 0
                ? $"the domain has no area: all of it lies at {names.Node(indices[0])}."
                : FormattableString.Invariant(
                    $"the domain is {width:g3} across, but must be between 1e-30 and 1e+30. Use other units."));
        }

        Placement = Placement.Of(given);
        Points = Array.ConvertAll(given, Placement.ToLocal);
        double largest = Math.Max(Math.Max(-low.X, high.X), Math.Max(-low.Y, high.Y));
        Resolution = Math.Max(Negligible, 4 * (Math.BitIncrement(largest) - largest) / Placement.Scale);
    }

    /// <summary>For each point, its index in the shape.</summary>
    public int[] Indices { get; }

    public Point[] Points { get; }

    public Placement Placement { get; }

    /// <summary>The local distance below which the coordinates do not tell points apart.</summary>
    public double Resolution { get; }

    /// <summary>Such as "vertex 3".</summary>
    public string Name(int point) => names.Node(Indices[point]);

    /// <summary>Such as "vertex 3 at (1, 2)".</summary>
    public string Describe(int point) => $"{Name(point)} at {Coordinates(Points[point])}";

    /// <summary>A local point in the user's coordinates, with the digits that a map needs.</summary>
    public string Coordinates(Point local)
    {
        Point user = Placement.ToUser(local);
        return FormattableString.Invariant($"({user.X + 0.0:g10}, {user.Y + 0.0:g10})");
    }
}
