using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Contracts;

/// <summary>A whole plan as gzip, the form in which release 0.1 sent and stored it.</summary>
internal sealed class CompressedPlanConverter : JsonConverter<SweepPlan>
{
    public override SweepPlan? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var json = new GZipStream(new MemoryStream(reader.GetBytesFromBase64()), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<SweepPlan>(json, options);
    }

    public override void Write(Utf8JsonWriter writer, SweepPlan value, JsonSerializerOptions options)
    {
        using var packed = new MemoryStream();
        using (var json = new GZipStream(packed, CompressionLevel.Optimal))
        {
            JsonSerializer.Serialize(json, value, options);
        }

        writer.WriteBase64StringValue(packed.ToArray());
    }
}
