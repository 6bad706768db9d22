using System.Text.RegularExpressions;
using DualScm.Formulas;
using DualScm.Sweeps.Input;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Point = DualScm.Numerics.Point;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Reads a polygon in well-known text, which may stand in a cell of a table, as a GIS exports it.</summary>
internal sealed partial class WktFile(string path, string text)
{
    /// <summary>A collection of multipolygons takes four. The library would recurse as deep as the text goes.</summary>
    private const int MaxDepth = 8;

    /// <summary>The line of each vertex, in the order of the text.</summary>
    private readonly List<int> lines = [];

    /// <summary>Files of numbers alone are read sooner than the pattern is loaded.</summary>
    public static bool IsIn(string text) =>
        (text.Contains('(') || text.Contains("EMPTY", StringComparison.OrdinalIgnoreCase)) && Start().IsMatch(text);

    public GeometryFile Read()
    {
        Match start = Start().Match(text);
        Place place = PlaceOf(start.Index);
        int end = start.Value.Contains('(') ? Scan(start.Index) : start.Index + start.Length;
        if (Start().Match(text, end) is { Success: true } second)
        {
            throw PlaceOf(second.Index).Error("a second geometry starts here, but a domain is one polygon.");
        }

        if (Leftover().IsMatch(text.AsSpan(end)))
        {
            throw PlaceOf(end).Error("the brackets close the polygon here, but its text goes on.");
        }

        Geometry geometry = Parse(text[start.Index..end], place);
        List<Geometry> pieces = [.. Pieces(geometry)];
        LineString[] rings = pieces switch
        {
            [] => throw place.Error("the geometry is empty."),
            [Polygon polygon] => [polygon.Shell, .. polygon.Holes],
            [LineString { IsClosed: true } line] => [line],
            [LineString] => throw place.Error("the line does not end at its first vertex, so it encloses no domain."),
            [Geometry other] => throw place.Error($"the geometry is a {other.GeometryType}, not a polygon."),
            _ => throw new Place(path, LineOf(pieces[0].NumPoints)).Error(
                $"the file has {pieces.Count} separate {(pieces.TrueForAll(p => p is Polygon) ? "polygons" : "pieces")}"
                + $", but a domain is one connected polygon. The second starts at {pieces[1].Coordinate}."),
        };

        int count = 0;
        Vertex ToVertex(Coordinate at) =>
            new(new Point(at.X + 0.0, at.Y + 0.0), new Origin(count + 1, LineOf(count++)));
        List<Vertex>[] loops = [.. rings.Select(ring => Outline.WithoutRepeats(ring.Coordinates.Select(ToVertex)))];
        bool hasHeights = geometry.Coordinates.Select(at => at.Z).Where(double.IsFinite).Distinct().Skip(1).Any();
        return Outline.Assemble(
            loops, hasHeights ? [new Place(path).Describe("its vertices have different z, which is ignored.")] : []);
    }

    private static IEnumerable<Geometry> Pieces(Geometry geometry) =>
        geometry is GeometryCollection all ? all.Geometries.SelectMany(Pieces) : geometry.IsEmpty ? [] : [geometry];

    private static Geometry Parse(string wkt, Place place)
    {
        try
        {
            return new WKTReader { FixStructure = true }.Read(string.Concat(wkt.Select(Plain)));
        }
        catch (Exception fault) when (fault is ParseException or ArgumentException or InvalidOperationException)
        {
            throw place.Error($"this is not a polygon in WKT, such as POLYGON ((0 0, 1 0, 0 1, 0 0)): {fault.Message}");
        }
    }

    private static char Plain(char character) =>
        Spelling.IsMinus(character) ? '-' : Spelling.IsBlank(character) ? ' ' : character;

    /// <summary>
    /// Finds the end of the geometry and the lines of its vertices. The library's messages name no line.
    /// </summary>
    private int Scan(int start)
    {
        (int depth, int numbers, int dimension, int passed, int line) = (0, 0, 0, start, PlaceOf(start).Line);
        foreach (ValueMatch match in Token().EnumerateMatches(text.AsSpan(start)))
        {
            int at = start + match.Index;
            (line, passed) = (line + text.AsSpan(passed..at).Count('\n'), at);
            if (text[at] is not ('(' or ')' or ','))
            {
                string word = text.Substring(at, match.Length);
                if (Scalar.ParseNumber(word) is double value)
                {
                    numbers += Outline.IsCoordinate(value)
                        ? 1
                        : throw Outline.NoCoordinate(new Place(path, line), value);
                }
                else if (!Keyword().IsMatch(word))
                {
                    throw new Place(path, line).Error($"{Scalar.Quote(word)} is no number, and no part of a polygon.");
                }

                continue;
            }

            if (numbers > 0)
            {
                lines.Add(line);
                dimension = dimension == 0 ? numbers : dimension;
                numbers = numbers == dimension && numbers is >= 2 and <= 4 ? 0 : throw new Place(path, line).Error(
                    $"vertex {lines.Count} has {numbers} {(numbers == 1 ? "number" : "numbers")}. "
                    + "Spaces separate coordinates, commas separate vertices, and decimals take a point.");
            }

            depth += text[at] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth is 0 or > MaxDepth)
            {
                return depth == 0 ? at + 1 : throw new Place(path, line).Error("the brackets are nested too deeply.");
            }
        }

        throw new Place(path, line).Error("the file is cut short: a bracket is never closed.");
    }

    private int LineOf(int vertex) => lines[Math.Min(vertex, lines.Count - 1)];

    private Place PlaceOf(int position) => new(path, text.AsSpan(0, position).Count('\n') + 1);

    // A title such as "Polygon (6 vertices)" does not match, and the look behind passes over comments.
    [GeneratedRegex(
        @"\b(?:(?:MULTI|CURVE)?(?:POLYGON|LINESTRING|SURFACE)|MULTIPOINT|LINEARRING|GEOMETRYCOLLECTION)"
        + @"\s{0,99}(?:ZM?|M)?\s{0,99}"
        + @"(?:EMPTY\b|\(\s{0,99}(?:\(|[-−+.\deE]{1,40}\s{1,99}[-−+.\d]|[A-Z]{5,18}[ ZM]{0,9}\())"
        + @"(?<!^[#%][^\n]{0,200})",
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.CultureInvariant)]
    private static partial Regex Start();

    [GeneratedRegex(@"[(),]|[^(),\s]+")]
    private static partial Regex Token();

    [GeneratedRegex(
        "^(?:(?:MULTI)?(?:POLYGON|LINESTRING|POINT)|LINEARRING|GEOMETRYCOLLECTION|EMPTY|)(?:ZM?|M)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Keyword();

    [GeneratedRegex(@"^(?>[\s,]*)[()]")]
    private static partial Regex Leftover();
}
