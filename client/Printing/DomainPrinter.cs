using System.Text.Json;
using System.Text.Json.Nodes;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;
using DualScm.Reports.Text;
using DualScm.Sweeps.Loading;

namespace DualScm.Cli.Printing;

/// <summary>Describes domains as JSON, or as tables of the same facts.</summary>
internal static class DomainPrinter
{
    private const int MostRows = 200;

    public static void PrintJson(IReadOnlyList<NamedDomain> domains)
    {
        JsonNode all = domains is [NamedDomain only] ? Describe(only) : new JsonArray([.. domains.Select(Describe)]);
        Console.WriteLine(all.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }));
    }

    public static void PrintText(IReadOnlyList<NamedDomain> domains)
    {
        foreach ((int index, NamedDomain domain) in domains.Index())
        {
            Console.Write(index > 0 ? Environment.NewLine : "");
            foreach ((string key, JsonNode? value) in Describe(domain))
            {
                if (value is JsonArray rows)
                {
                    PrintTable(rows);
                }
                else if (value is not null)
                {
                    Console.WriteLine($"{key,-16}{Cell(key, value)}");
                }
            }
        }
    }

    private static JsonObject Describe(NamedDomain named)
    {
        Domain domain = named.Domain;
        var numberAt = domain.LocalVertices.ToDictionary(vertex => vertex.Node, vertex => vertex.Number);
        HashSet<int> corners = [.. domain.Corners.Select(corner => corner.Vertex)];
        double LengthOf(IEnumerable<int> edges) =>
            edges.Sum(edge => domain.SegmentOf(edge).Length) * domain.Placement.Scale;

        JsonObject OfVertex(Vertex vertex) => new()
        {
            ["vertex"] = vertex.Number,
            ["x"] = domain.Vertices[vertex.Number - 1].X,
            ["y"] = domain.Vertices[vertex.Number - 1].Y,
            ["angle_deg"] = vertex.Degrees,
            ["hole"] = domain.SideOf(vertex.EdgeOut).Hole,
            ["corner"] = corners.Contains(vertex.Number),
        };
        JsonObject OfSide(Side side)
        {
            int start = numberAt[domain.Coarse.Boundary[side.Edges[0]].From];
            int end = numberAt[domain.Coarse.Boundary[side.Edges[^1]].To];
            return new JsonObject
            {
                ["side"] = side.Number,
                ["from"] = side.IsBackwards ? end : start,
                ["to"] = side.IsBackwards ? start : end,
                ["length"] = LengthOf(side.Edges),
                ["hole"] = side.Hole,
            };
        }

        JsonObject OfPart(KeyValuePair<string, HashSet<int>> part) => new()
        {
            ["part"] = part.Key,
            ["length"] = LengthOf(part.Value.Order()),
            ["sides"] = new JsonArray(
                [.. part.Value.Select(edge => domain.SideOf(edge).Number).Distinct().Order().Select(k => (JsonNode)k)]),
        };
        return new JsonObject
        {
            ["domain"] = named.Name,
            ["omega_deg"] = named.OmegaDegrees ?? domain.Pole.Degrees,
            ["area"] = domain.Area,
            ["holes"] = domain.Holes,
            ["corners"] = domain.Corners.Count,
            ["widest_vertex"] = domain.Pole.Number,
            ["triangles"] = domain.Triangles,
            ["least_angle_deg"] = LeastAngle(domain.Coarse),
            ["vertices"] = new JsonArray([.. domain.LocalVertices.Select(OfVertex)]),
            ["sides"] = new JsonArray([.. domain.Sides.Select(OfSide)]),
            ["parts"] = new JsonArray([.. domain.Parts.Select(OfPart)]),
        };
    }

    private static double LeastAngle(CoarseMesh mesh)
    {
        double At(int apex, int a, int b)
        {
            Point toA = mesh.Vertices[a] - mesh.Vertices[apex], toB = mesh.Vertices[b] - mesh.Vertices[apex];
            return 180 * double.Atan2Pi(Math.Abs(toA.Cross(toB)), toA.Dot(toB));
        }

        return mesh.Triangles.Min(
            t => Math.Min(At(t.Apex, t.A, t.B), Math.Min(At(t.A, t.B, t.Apex), At(t.B, t.Apex, t.A))));
    }

    private static void PrintTable(JsonArray rows)
    {
        if (rows is not [JsonObject first, ..])
        {
            return;
        }

        var table = new TextTable([.. first.Select(column => column.Key)]) { WordColumns = 1 };
        foreach (JsonNode? row in rows.Take(MostRows))
        {
            table.Add([.. row!.AsObject().Select(column => Cell(column.Key, column.Value!))]);
        }

        Console.WriteLine();
        table.WriteTo(Console.Out);
        if (rows.Count > MostRows)
        {
            Console.WriteLine($"and {Numbers.Grouped(rows.Count - MostRows)} more, which --json lists");
        }
    }

    private static string Cell(string key, JsonNode value) => value.GetValueKind() switch
    {
        JsonValueKind.String => Messages.Printable(value.GetValue<string>()),
        JsonValueKind.True => "yes",
        JsonValueKind.False => "",
        JsonValueKind.Array => Ranges([.. value.AsArray().GetValues<int>()]),
        _ when value.AsValue().TryGetValue(out double number) =>
            Numbers.Short(number, key is "x" or "y" or "area" ? 10 : 6),
        _ => value.ToJsonString(),
    };

    /// <summary>Rising numbers, such as "1..4, 7".</summary>
    private static string Ranges(int[] numbers) => string.Join(", ", numbers.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}..{run.Last()}"));
}
