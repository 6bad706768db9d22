using System.Globalization;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.Input;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Polygonize;
using Location = NetTopologySuite.Geometries.Location;
using Point = DualScm.Numerics.Point;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>
/// Finds the domain of a .poly file. Its segments cut the plane into faces, and the domain is all bounded faces but
/// those with a hole's point. Its boundary is the segments that have it on one side only.
/// </summary>
internal sealed class SegmentGraph
{
    private readonly string path;
    private readonly List<Vertex> vertices;
    private readonly List<PolySegment> segments;
    private readonly Polygon[] faces;
    private readonly IndexedPointInAreaLocator[] locators;
    private readonly STRtree<int> faceTree = new();

    /// <summary>The bounded face to the left of the way from one vertex to the next.</summary>
    private readonly Dictionary<(int From, int To), int> leftFace = [];

    public SegmentGraph(string path, List<Vertex> vertices, List<PolySegment> given)
    {
        (this.path, this.vertices) = (path, vertices);
        segments = SegmentNoding.Node(path, vertices, given);
        var polygonizer = new Polygonizer();
        Dictionary<Point, int> indexAt = [];
        foreach ((int from, int to) in segments.Select(way => way.Ends).Distinct())
        {
            (indexAt[vertices[from].Point], indexAt[vertices[to].Point]) = (from, to);
            polygonizer.Add(new LineString([vertices[from].Coordinate, vertices[to].Coordinate]));
        }

        faces = [.. polygonizer.GetPolygons().Cast<Polygon>()];
        locators = Array.ConvertAll(faces, face => new IndexedPointInAreaLocator(face));
        for (int face = 0; face < faces.Length; face++)
        {
            faceTree.Insert(faces[face].EnvelopeInternal, face);
            foreach (LinearRing ring in faces[face].Holes.Prepend(faces[face].Shell))
            {
                int[] chain = Array.ConvertAll(ring.Coordinates, at => indexAt[new Point(at.X, at.Y)]);
                bool isOnLeft = ring.IsCCW == ReferenceEquals(ring, faces[face].Shell);
                for (int i = 1; i < chain.Length; i++)
                {
                    leftFace[isOnLeft ? (chain[i - 1], chain[i]) : (chain[i], chain[i - 1])] = face;
                }
            }
        }
    }

    /// <param name="holes">A point in each hole.</param>
    public GeometryFile Enclose(List<Vertex> holes)
    {
        RefuseLooseSegments();
        Dictionary<int, int> holeOfFace = [];
        for (int hole = 0; hole < holes.Count; hole++)
        {
            holeOfFace.TryAdd(FaceOfHole(holes[hole]), hole);
        }

        bool IsInside((int, int) way) => leftFace.TryGetValue(way, out int face) && !holeOfFace.ContainsKey(face);
        bool IsBoundary(PolySegment way) => IsInside((way.From, way.To)) != IsInside((way.To, way.From));
        List<PolySegment> boundary = segments.FindAll(IsBoundary);
        List<List<int>> loops = Chain(boundary.Select(
            way => IsInside((way.From, way.To)) ? (way.From, way.To) : (way.To, way.From)).Distinct());
        bool IsOuter(List<int> loop) => Outline.Ring(loop.ConvertAll(index => vertices[index])).IsCCW;
        List<List<int>> outer = loops.FindAll(IsOuter);
        if (outer.Count != 1)
        {
            throw new Place(path).Error(outer.Count == 0
                ? "its segments do not enclose a domain."
                : $"its segments enclose {outer.Count} separate pieces, but a domain is one connected polygon. "
                    + $"One has {NameOf(outer[0][0])}, and another {NameOf(outer[1][0])}.");
        }

        // Holes keep the order in which the file lists their points.
        int HoleOf(List<int> loop) => holeOfFace.GetValueOrDefault(leftFace.GetValueOrDefault((loop[1], loop[0])));
        loops = [outer[0], .. loops.Where(loop => loop != outer[0]).OrderBy(HoleOf)];
        int inner = segments.Where(segment => !IsBoundary(segment)).DistinctBy(segment => segment.Origin).Count();
        string notice = $"{inner} of its segments {(inner == 1 ? "is" : "are")} not on the boundary, and ignored.";
        return Outline.Assemble(
            loops.ConvertAll(loop => loop.ConvertAll(index => vertices[index])),
            inner > 0 ? [new Place(path).Describe(notice)] : [],
            PartsOf(boundary, loops));
    }

    private static BoundaryPart[] PartsOf(List<PolySegment> boundary, List<List<int>> loops)
    {
        var nodeOf = loops.SelectMany(loop => loop).Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int[] NodesOf(PolySegment segment) => [nodeOf[segment.From], nodeOf[segment.To]];
        return
        [
            .. boundary.Where(segment => segment.Marker != 0).GroupBy(segment => segment.Marker)
                .OrderBy(part => part.Key)
                .Select(part => new BoundaryPart(
                    part.Key.ToString(CultureInfo.InvariantCulture),
                    [.. part.DistinctBy(way => way.Ends).SelectMany(NodesOf)])),
        ];
    }

    /// <summary>
    /// A segment that borders no face is harmless within one, unless the file runs along it and back. Outside all
    /// faces it belongs to an outline with a gap.
    /// </summary>
    private void RefuseLooseSegments()
    {
        List<PolySegment> loose = segments.FindAll(
            way => !leftFace.ContainsKey((way.From, way.To)) && !leftFace.ContainsKey((way.To, way.From)));
        HashSet<(int, int)> seen = [];
        foreach (PolySegment segment in loose)
        {
            var place = new Place(path, segment.Origin.Line);
            Point middle = 0.5 * (vertices[segment.From].Point + vertices[segment.To].Point);
            if (!FacesAt(middle).Any())
            {
                int[] openEnds =
                [
                    .. segments.Select(way => way.Ends).Distinct().SelectMany(ends => (int[])[ends.Low, ends.High])
                        .CountBy(end => end).Where(end => end.Value == 1).Select(end => end.Key),
                ];
                throw place.Error(
                    $"its segments do not enclose a domain: segment {segment.Origin.Tag} has none on either side"
                    + (openEnds.Length > 0 ? $", and the outline breaks off at {NameOf(openEnds[0])}." : "."));
            }

            if (!seen.Add(segment.Ends))
            {
                throw place.Error(
                    $"segment {segment.Origin.Tag} runs back along another, which makes a slit. Open it to a notch.");
            }
        }
    }

    private int FaceOfHole(Vertex hole) => FacesAt(hole.Point).ToList() switch
    {
        [(int face, Location.Interior)] => face,
        var found => throw new Place(path, hole.Origin.Line).Error(
            $"the point of hole {hole.Origin.Tag}, {hole.Point}, lies "
            + (found.Count == 0 ? "outside all that the segments enclose." : "on a segment. Move it into the hole.")),
    };

    private IEnumerable<(int Face, Location Location)> FacesAt(Point point)
    {
        var at = new Coordinate(point.X, point.Y);
        return faceTree.Query(new Envelope(at)).Select(face => (Face: face, Location: locators[face].Locate(at)))
            .Where(found => found.Location != Location.Exterior);
    }

    /// <summary>Joins directed edges into loops, each of which starts at its first vertex in the file.</summary>
    private List<List<int>> Chain(IEnumerable<(int From, int To)> edges)
    {
        Dictionary<int, int> next = [];
        foreach ((int from, int to) in edges)
        {
            if (!next.TryAdd(from, to))
            {
                throw new Place(path).Error($"the boundary touches itself at {NameOf(from)}.");
            }
        }

        List<List<int>> loops = [];
        foreach (int start in next.Keys.Order().ToList())
        {
            List<int> loop = [];
            for (int at = start; next.Remove(at, out int following); at = following)
            {
                loop.Add(at);
            }

            if (loop.Count > 2)
            {
                loops.Add(loop);
            }
        }

        return loops;
    }

    private string NameOf(int index) => vertices[index].Origin.Name("vertex");
}
