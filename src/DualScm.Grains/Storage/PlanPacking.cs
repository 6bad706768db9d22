using System.Text.Json;
using System.Text.Json.Serialization;
using DualScm.Grains.Contracts;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Storage;

/// <summary>
/// Cuts a plan into pieces that each fit a message. A large datum or mesh gets pieces of its own, which are the same in
/// every plan that has it, and which a worker reads without the rest.
/// </summary>
internal static class PlanPacking
{
    // A smaller part stays in the outline, since each piece costs a call.
    private const int LargestInlineBytes = 16 << 10;

    // The members of a plan that can be large, wherever in it they stand.
    private static readonly Type[] PartTypes = [typeof(DatumDefinition), typeof(DomainDefinition)];

    public static (PackedPlan Plan, Dictionary<string, Piece> Pieces) Pack(SweepPlan plan)
    {
        Dictionary<string, Piece> pieces = [];
        List<string> parts = [];
        string[] outline = PieceStream.Write(plan, With(new PartWriter(pieces, parts)), pieces);
        return (new PackedPlan(plan.Name, plan.Configurations.Count, outline, [.. parts.Distinct()]), pieces);
    }

    /// <summary>The options that read an outline. The function makes a part of its type from its hashes.</summary>
    public static JsonSerializerOptions ForOutline(Func<Type, string[], object> readPart) =>
        With(new PartReader(readPart));

    private static JsonSerializerOptions With(JsonConverter converter) =>
        new(Json.Options) { Converters = { converter } };

    private abstract class Parts : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => PartTypes.Contains(typeToConvert);

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(typeof(Converter<>).MakeGenericType(typeToConvert), this)!;

        protected virtual void Write(Utf8JsonWriter writer, object part) => throw new NotSupportedException();

        protected virtual object Read(ref Utf8JsonReader reader, Type type) => throw new NotSupportedException();

        private sealed class Converter<T>(Parts parts) : JsonConverter<T>
        {
            public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
                (T)parts.Read(ref reader, typeToConvert);

            public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
                parts.Write(writer, value!);
        }
    }

    private sealed class PartWriter(Dictionary<string, Piece> pieces, List<string> parts) : Parts
    {
        protected override void Write(Utf8JsonWriter writer, object part)
        {
            using var json = new PieceStream(pieces);
            JsonSerializer.Serialize(json, part, Json.Options);
            if (json.Length <= LargestInlineBytes)
            {
                JsonSerializer.Serialize(writer, part, Json.Options);
                return;
            }

            string[] hashes = json.Finish();
            parts.AddRange(hashes);
            JsonSerializer.Serialize(writer, hashes);
        }
    }

    private sealed class PartReader(Func<Type, string[], object> readPart) : Parts
    {
        protected override object Read(ref Utf8JsonReader reader, Type type) =>
            reader.TokenType == JsonTokenType.StartArray
                ? readPart(type, JsonSerializer.Deserialize<string[]>(ref reader)!)
                : JsonSerializer.Deserialize(ref reader, type, Json.Options)!;
    }
}
