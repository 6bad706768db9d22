using System.Text.Json;
using System.Text.Json.Serialization;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.Plans;

namespace DualScm.Reports.Formats;

/// <summary>A polygon in the manifest, with its geometry, so that a report needs no file of the user's.</summary>
/// <param name="OmegaDeg">Its value in the column omega_deg.</param>
/// <param name="Polygon">Its name, and what theory and labels need.</param>
/// <param name="Shape">Its geometry.</param>
internal sealed record ListedDomain(
    double OmegaDeg, PolygonFacts Polygon, [property: JsonConverter(typeof(OneLineShapeConverter))] Shape Shape)
{
    internal DomainKey Key => new(OmegaDeg, Polygon);

    public static ListedDomain Of(DomainDefinition domain) =>
        new(domain.Key.OmegaDegrees, domain.Key.Polygon!, domain.Shape);

    /// <summary>Whether it can be used at all. The serializer checks neither ranges nor the entries of lists.</summary>
    public bool IsWellFormed()
    {
        bool AreNodes(int[]? indices, int each) => indices is not null
            && indices.Length % each == 0 && indices.All(index => index >= 0 && index < Shape.Nodes.Length);

        return OmegaDeg is > 0 and < 360 && Polygon.WidestDegrees is > 0 and < 360
            && Shape.Loops.All(loop => AreNodes(loop, 1)) && AreNodes(Shape.Triangles, 3)
            && Shape.Parts.All(part => AreNodes(part?.Segments, 2));
    }
}

/// <summary>Indented, a large mesh would take a million lines.</summary>
internal sealed class OneLineShapeConverter : JsonConverter<Shape>
{
    public override Shape? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize(ref reader, ShapeJson.Default.Shape);

    public override void Write(Utf8JsonWriter writer, Shape value, JsonSerializerOptions options) =>
        writer.WriteRawValue(JsonSerializer.SerializeToUtf8Bytes(value, ShapeJson.Default.Shape), true);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Shape))]
internal sealed partial class ShapeJson : JsonSerializerContext;
