using System.Text;
using DualScm.Numerics;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>A segment of a .poly file.</summary>
/// <param name="Origin">Where the file has it.</param>
/// <param name="From">The index of its first vertex.</param>
/// <param name="To">The index of its second vertex.</param>
/// <param name="Marker">Its boundary marker, or 0.</param>
internal readonly record struct PolySegment(Origin Origin, int From, int To, long Marker)
{
    /// <summary>Its vertices, whichever way it runs.</summary>
    public (int Low, int High) Ends => (Math.Min(From, To), Math.Max(From, To));
}

/// <summary>Reads Triangle's .poly: vertices, the segments between them, and a point in each hole.</summary>
internal static class PolyFile
{
    public static GeometryFile Read(string path, byte[] bytes)
    {
        var file = new Scanner(path, bytes);
        List<Vertex> vertices = ReadVertices(file);
        if (vertices.Count == 0)
        {
            // The lines of another file would mislead in messages about this one.
            string nodePath = Path.ChangeExtension(path, ".node");
            byte[] nodes = TextFile.ReadBytes(nodePath, GeometryFile.MaxBytes, file.Place);
            string text = TextFile.Decode(nodes, nodePath).Text;
            vertices = ReadVertices(new Scanner(nodePath, Encoding.UTF8.GetBytes(text)))
                .ConvertAll(vertex => vertex with { Origin = vertex.Origin with { Line = 0 } });
        }
        else if (file.AtEnd)
        {
            throw file.Place.Error(
                "the file ends after its vertices. It is cut short, or is a .node file: name the .poly beside it.");
        }

        List<PolySegment> segments = ReadSegments(file, vertices);
        List<Vertex> holes = ReadPoints(file, "holes");
        if (!file.AtEnd)
        {
            ReadPoints(file, "regions");
        }

        return new SegmentGraph(path, vertices, segments).Enclose(holes);
    }

    private static List<Vertex> ReadVertices(Scanner file)
    {
        file.BeginRecord();
        int count = file.Count(file.Whole("the number of vertices"), "vertices", 3);
        if (!file.AtEnd && file.Whole("the dimension") is long dimension and not 2)
        {
            throw file.Place.Error($"the dimension is {dimension}: this is a {dimension}D model. A domain is 2D.");
        }

        file.RestOfLine();
        return ReadPoints(file, count, "a vertex's number");
    }

    private static List<Vertex> ReadPoints(Scanner file, string things)
    {
        file.BeginRecord();
        int count = file.Count(file.Whole($"the number of {things}"), things, 3);
        file.EndRecord($"the number of {things}");
        return ReadPoints(file, count, $"the number of one of the {things}");
    }

    private static List<Vertex> ReadPoints(Scanner file, int count, string what)
    {
        List<Vertex> points = [];
        while (points.Count < count)
        {
            file.BeginRecord();
            var origin = new Origin(file.Whole(what), file.Line);
            points.Add(new Vertex(new Point(file.Coordinate(), file.Coordinate()), origin));
            file.RestOfLine();
        }

        return points;
    }

    private static List<PolySegment> ReadSegments(Scanner file, List<Vertex> vertices)
    {
        Dictionary<long, int> indexOf = [];
        foreach (Vertex vertex in vertices)
        {
            if (!indexOf.TryAdd(vertex.Origin.Tag, indexOf.Count))
            {
                (long tag, int line) = vertex.Origin;
                throw (file.Place with { Line = line }).Error($"vertex {tag} is given twice.");
            }
        }

        file.BeginRecord();
        int count = file.Count(file.Whole("the number of segments"), "segments", 3);
        bool hasMarkers = !file.AtEnd && file.Whole("the number of markers") != 0;
        file.EndRecord("the number of segments");
        List<PolySegment> segments = [];
        while (segments.Count < count)
        {
            file.BeginRecord();
            var origin = new Origin(file.Whole("a segment's number"), file.Line);
            int End() => file.Whole("a vertex's number") is long tag && indexOf.TryGetValue(tag, out int index)
                ? index
                : throw file.Place.Error($"segment {origin.Tag} uses vertex {tag}, which the file does not have.");
            segments.Add(new PolySegment(origin, End(), End(), hasMarkers && !file.AtEnd ? file.Whole("a marker") : 0));
            file.RestOfLine();
        }

        return segments;
    }
}
