using DualScm.Numerics.Domains;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.GeometryFiles;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Catalogs;

/// <summary>
/// A value of the axis domain: the sector, a polygon, or a family of them. Nothing is meshed until a row needs it.
/// </summary>
internal sealed class DomainSource
{
    /// <summary>The most members of a family. Each is meshed and checked before the sweep starts.</summary>
    private const int MostMembers = 10_000;

    private readonly Place place;
    private readonly Func<double, (Shape, ShapeNames)>? shapeAt;
    private bool isFaulty;

    private DomainSource(string name, Place place, bool usesOmega, Func<double, (Shape, ShapeNames)>? shapeAt) =>
        (Name, this.place, UsesOmega, this.shapeAt) = (name, place, usesOmega, shapeAt);

    public static DomainSource Sector { get; } = new(DomainKey.SectorName, new Place(null), usesOmega: true, null);

    public static IReadOnlyList<string> Keys { get; } = ["vertices", "holes", "file"];

    public string Name { get; }

    public bool UsesOmega { get; }

    // By angle, or under 0 for a fixed polygon. Made late, since the sector's solve would pay for compiling it.
    private Dictionary<double, DomainDefinition> Members => field ??= [];

    /// <summary>The polygon of a key that <see cref="At"/> gave.</summary>
    public DomainDefinition this[DomainKey key] => Members[UsesOmega ? key.OmegaDegrees : 0];

    /// <summary>Reads the keys of a [domains.NAME] table.</summary>
    public static DomainSource FromTable(string name, Dictionary<string, Node> keys, Place place, Findings findings)
    {
        if (keys.TryGetValue("file", out Node? file))
        {
            return keys.Count == 1
                ? FromFile(name, file.AsScalar("the name of a file"), findings)
                : throw file.Place.Error("file stands in place of vertices and holes. Give one of the two.");
        }

        var outline = new TomlOutline(
            keys.GetValueOrDefault("vertices") ?? throw place.Error("the outline is missing. Add vertices or file."),
            keys.GetValueOrDefault("holes"));
        return new DomainSource(name, place, outline.UsesOmega, outline.At);
    }

    public static DomainSource FromFile(string name, Scalar written, Findings findings)
    {
        string path = written.ToPath();
        return new DomainSource(name, new Place(path), usesOmega: false, _ =>
        {
            var file = GeometryFile.Read(path, written.Place);
            foreach (string notice in file.Notices)
            {
                findings.Notice(new Place(null), notice);
            }

            return (file.Shape, file.Names);
        });
    }

    /// <summary>The domain at an angle, which only the sector and families look at.</summary>
    /// <returns>Null once a fault has been reported, which happens for the first faulty angle alone.</returns>
    public DomainKey? At(double degrees, Findings findings) =>
        shapeAt is null ? new DomainKey(degrees) : PolygonAt(degrees, findings);

    private DomainKey? PolygonAt(double degrees, Findings findings)
    {
        double slot = UsesOmega ? degrees : 0;
        if (!isFaulty && !Members.ContainsKey(slot))
        {
            findings.Try(() => Members[slot] = Build(degrees));
            isFaulty = !Members.ContainsKey(slot);
        }

        return isFaulty ? null : Members[slot].Key;
    }

    private DomainDefinition Build(double degrees)
    {
        if (Members.Count == MostMembers)
        {
            throw place.Error(FormattableString.Invariant($"a family may be used at {MostMembers:N0} angles at most."));
        }

        try
        {
            (Shape shape, ShapeNames names) = shapeAt!(degrees);
            return DomainDefinition.Of(Name, UsesOmega ? degrees : null, shape, names);
        }
        catch (ShapeException fault)
        {
            throw place.Error((UsesOmega ? $"at ω = {Canonical.Text(degrees)}°: " : "") + fault.Message);
        }
    }
}
