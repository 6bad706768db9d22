using DualScm.Numerics;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Reads Gmsh's formats 2.2 and 4.1, as text or in binary.</summary>
internal sealed partial class GmshFile(string path, byte[] bytes)
{
    private readonly Scanner file = new(path, bytes);
    private readonly MeshParts mesh = new(path, "node", "element");

    /// <summary>Format 2.2 lists an element once for each physical group. This is the first of each element.</summary>
    private readonly Dictionary<(long, long, long, long), long> firstGroup = [];

    private bool isVersion4;
    private bool hasHigherOrder;

    public GeometryFile Read()
    {
        file.SkipPast("$MeshFormat");
        ReadFormat();
        while (!file.AtEnd)
        {
            string section = file.Word("a section");
            if (section is not ['$', _, ..] || section.StartsWith("$End", StringComparison.Ordinal))
            {
                throw file.Unexpected("a section such as $Nodes", section);
            }

            file.SkipLine();
            ReadSection(section[1..]);
        }

        if (mesh.IsEmpty)
        {
            throw new Place(path).Error(
                "the mesh has no triangles or quadrilaterals. Make them with gmsh -2. If there are physical groups, "
                + "Gmsh saves only their elements: add a Physical Surface.");
        }

        if (hasHigherOrder)
        {
            mesh.Notice("of its higher-order elements only the corner nodes are used: curved edges became straight.");
        }

        return mesh.Assemble();
    }

    private void ReadFormat()
    {
        string version = file.Word("the format's version");
        isVersion4 = version == "4.1";
        if (!isVersion4 && version is not ("2" or "2.0" or "2.1" or "2.2"))
        {
            throw file.Place.Error(ForeignFormats.OtherGmsh(path, Scalar.Quote(version)));
        }

        bool isBinary = file.WrittenWhole("0 for text or 1 for binary") != 0;
        long size = file.WrittenWhole("the size of a number");
        if (isBinary)
        {
            if (size != 8 && !(isVersion4 && size == 4))
            {
                throw file.Place.Error($"numbers of {size} bytes cannot be read. Save the mesh as text.");
            }

            file.SkipLine();
            file.Binary = (false, (int)size);
            long one = file.Whole("the mark of the byte order");
            file.Binary = one is 1 or 1 << 24
                ? (one != 1, (int)size)
                : throw file.Place.Error("the binary data are damaged, as by a transfer in text mode.");
        }

        Close("MeshFormat");
    }

    private void ReadSection(string name)
    {
        switch (name)
        {
            case "PhysicalNames":
                ReadNames();
                break;
            case "Nodes" when isVersion4:
                ReadBlocks("nodes", ReadNodeBlock);
                break;
            case "Elements" when isVersion4:
                ReadBlocks("elements", ReadElementBlock);
                break;
            case "Nodes" or "ParametricNodes":
                ReadNodeList(isParametric: name != "Nodes");
                break;
            case "Elements":
                ReadElementList();
                break;
            case "Entities" or "PartitionedEntities" when isVersion4:
                ReadEntities(isPartitioned: name != "Entities");
                file.SkipPast("$End" + name);
                return;
            default:
                file.SkipPast("$End" + name);
                return;
        }

        Close(name);
    }

    private void Close(string section)
    {
        string end = "$End" + section;
        if (file.Word(end) is string found && found != end)
        {
            throw file.Place.Error(
                $"expected {end}, but found {Scalar.Quote(found)}. The section does not match its count.");
        }
    }

    private void ReadNames()
    {
        for (int left = file.Count(file.WrittenWhole("a count"), "physical names", 1); left > 0; left--)
        {
            long dimension = file.WrittenWhole("a dimension");
            long group = file.WrittenWhole("a physical tag");
            string name = file.RestOfLine().Trim('"');
            if (dimension == 1 && name.Length > 0)
            {
                mesh.NamePart(group, name);
            }
        }
    }

    private void ReadNodeList(bool isParametric)
    {
        for (int left = CountOnItsLine("nodes"); left > 0; left--)
        {
            file.BeginRecord();
            ReadNode(file.Whole("a node's number"));
            if (isParametric)
            {
                long dimension = file.Whole("a dimension");
                file.Whole("an entity's tag");
                file.SkipReals(dimension is 1 or 2 ? (int)dimension : 0, "a parameter");
            }

            file.EndRecord("a node");
        }
    }

    // In binary, elements come in runs that share their type and their number of tags.
    private void ReadElementList()
    {
        (long type, int tags, int leftInRun) = (0, 0, 0);
        for (int left = CountOnItsLine("elements"); left > 0; left--, leftInRun--)
        {
            while (file.Binary is not null && leftInRun == 0)
            {
                type = file.Whole("an element type");
                leftInRun = file.Count(file.Whole("a count"), "elements", 2);
                tags = file.Count(file.Whole("a count"), "tags", 1);
            }

            file.BeginRecord();
            long number = file.Whole("an element's number");
            if (file.Binary is null)
            {
                type = file.Whole("an element type");
                tags = file.Count(file.Whole("a count"), "tags", 1);
            }

            long group = tags > 0 ? file.Whole("a physical tag") : 0;
            for (int i = 1; i < tags; i++)
            {
                file.Whole("a tag");
            }

            ReadElement(number, type, group == 0 ? [] : [group]);
        }
    }

    private int CountOnItsLine(string things)
    {
        int count = file.Count(file.WrittenWhole("a count"), things, 2);
        file.SkipLine();
        return count;
    }

    private void ReadNode(long tag) =>
        mesh.AddNode(tag, file.Line, new Point(file.Coordinate(), file.Coordinate()), file.Coordinate());

    private void ReadElement(long tag, long type, ReadOnlySpan<long> groups)
    {
        GmshElement element = GmshElement.Of(type) ?? throw file.Place.Error(GmshElement.IsSolid(type)
            ? $"element {tag} is a solid: this is a 3D mesh. A domain is a 2D mesh in the x-y plane."
            : $"element {tag} has the type {type}, which is no point, line, triangle or quadrilateral.");
        Span<long> nodes = stackalloc long[element.Nodes];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = isVersion4 ? file.Size("a node's tag") : file.Whole("a node's number");
        }

        file.EndRecord("its element");
        Span<long> corners = nodes[..element.Corners];
        if (element.Corners == 2)
        {
            foreach (long group in groups)
            {
                // A negative tag only reverses the curve within its group.
                mesh.AddEdge(tag, file.Line, corners[0], corners[1], group < 0 ? -group : group);
            }
        }
        else if (element.Corners > 2 && (isVersion4 || groups.IsEmpty || !IsRepeated(corners, groups[0])))
        {
            hasHigherOrder |= element.Nodes > element.Corners;
            mesh.AddElement(tag, file.Line, corners);
        }
    }

    private bool IsRepeated(ReadOnlySpan<long> corners, long group)
    {
        Span<long> sorted = [0, 0, 0, 0];
        corners.CopyTo(sorted);
        sorted.Sort();
        (long, long, long, long) key = (sorted[0], sorted[1], sorted[2], sorted[3]);
        return !firstGroup.TryAdd(key, group) && firstGroup[key] != group;
    }
}
