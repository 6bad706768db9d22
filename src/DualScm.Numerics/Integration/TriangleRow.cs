using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>The same quarter of consecutive cells, with a rule and the fields' values at its points.</summary>
internal unsafe ref struct TriangleRow
{
    /// <summary>The offsets in a grid of the first triangle's two vertices and of its cell's centre.</summary>
    public long First, Second, Centre;

    /// <summary>From a row of the grid to the next.</summary>
    public int Stride;

    public int Count;

    /// <summary>The shape that the triangles share, with the centre as its third vertex.</summary>
    public Triangle Shape;

    /// <summary>That of the shape, with the same bits for all quarters of a cell.</summary>
    public double Area;

    public ReadOnlySpan<RulePoint> Rule;

    /// <summary>
    /// Point by point, field by field, a run of values for the triangles. Reading a vector past one is safe.
    /// </summary>
    public double* Values;

    /// <summary>The distance between those runs.</summary>
    public int Pitch;

    /// <summary>The distance between a field's runs for two points.</summary>
    public int PointPitch;
}

/// <summary>What is summed over the mesh. Rows that share a vertex are never added at the same time.</summary>
internal interface IIntegrand
{
    /// <summary>Whether it also integrates the fields against smooth functions of its own.</summary>
    bool TakesPoints => false;

    /// <summary>Whether it takes the whole cells of a tile at once, in place of rows and points.</summary>
    bool TakesModes => false;

    /// <summary>Whether it only multiplies the fields by P1 functions, and not by each other.</summary>
    bool IsLinear => false;

    /// <summary>What follows lies in the size × size cells of a patch from (i, j) on.</summary>
    void MoveTo(int patch, int i, int j, int size)
    {
    }

    void Add(in TriangleRow row);

    /// <summary>Ends a strip: what it has put aside must now be summed.</summary>
    void Flush()
    {
    }

    /// <summary>Takes the whole cells of a tile whose square begins at an offset in the grid.</summary>
    void Add(CellModes[] fields, Tile tile, long offset, int stride, double cellArea)
    {
    }

    /// <summary>
    /// Takes points of a rule for that, with their shares of the local area. Together they cover what the rows cover.
    /// The fields' values follow each other, <see cref="PointBatch.Capacity"/> apart.
    /// </summary>
    void Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
    }
}
