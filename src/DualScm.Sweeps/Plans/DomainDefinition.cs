using System.Security.Cryptography;
using DualScm.Numerics;
using DualScm.Numerics.Domains;

namespace DualScm.Sweeps.Plans;

/// <summary>A polygon as plain data that round-trips through JSON, so a silo needs no user's file.</summary>
internal sealed class DomainDefinition(DomainKey key, Shape shape)
{
    private Domain? built;

    public DomainKey Key => key;

    public Shape Shape => shape;

    /// <summary>Checks and meshes a shape.</summary>
    /// <param name="name">What the sweep calls it.</param>
    /// <param name="omegaDegrees">The angle, for a member of a family.</param>
    /// <param name="shape">The geometry.</param>
    /// <param name="names">What a refusal calls its nodes and triangles.</param>
    /// <exception cref="ShapeException">It is no valid polygon.</exception>
    public static DomainDefinition Of(string name, double? omegaDegrees, Shape shape, ShapeNames names)
    {
        Domain domain = Domain.From(shape, names);
        var facts = PolygonFacts.Of(name, omegaDegrees is not null, domain);
        return new(new DomainKey(omegaDegrees ?? facts.WidestDegrees, facts), shape) { built = domain };
    }

    /// <summary>The domain. A large mesh takes a second, so it is made once.</summary>
    public Domain Build() => built ??= Domain.From(shape, ShapeNames.Counted);

    /// <summary>A hash of the geometry alone. It reads every node, so keep it.</summary>
    public string ComputeHash()
    {
        var bytes = new MemoryStream();
        using var content = new BinaryWriter(bytes);
        void Write(int[] indices)
        {
            content.Write(indices.Length);
            Array.ForEach(indices, content.Write);
        }

        Write([shape.Nodes.Length, shape.Loops.Length, shape.Parts.Length]);
        foreach (Point node in shape.Nodes)
        {
            content.Write(node.X);
            content.Write(node.Y);
        }

        Array.ForEach(shape.Loops, Write);
        Write(shape.Triangles);
        foreach (BoundaryPart part in shape.Parts)
        {
            content.Write(part.Name);
            Write(part.Segments);
        }

        return Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()), 0, 16);
    }
}
