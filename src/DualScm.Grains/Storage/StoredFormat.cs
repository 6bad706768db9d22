using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DualScm.Grains.Contracts;
using DualScm.Sweeps;
using Orleans.Storage;

namespace DualScm.Grains.Storage;

/// <summary>Every stored value, in SQLite and in Redis, is the JSON object {"Format": version, "Value": ...}.</summary>
internal sealed class StoredFormat : IGrainStorageSerializer
{
    /// <summary>
    /// It rises only when an earlier release would misread a value. Earlier versions must stay readable.
    /// </summary>
    public const int Version = 1;

    public static StoredFormat Instance { get; } = new();

    public static void RequireKnown(long version, string what)
    {
        if (version > Version)
        {
            throw new BadInputException(
                $"{what} has format {version}, from a newer dualscm. Update this one, which reads format {Version}.");
        }
    }

    public BinaryData Serialize<T>(T? input)
    {
        try
        {
            if (ResultWriters.Default.GetTypeInfo(typeof(T)) is JsonTypeInfo<T?> generated)
            {
                return Envelop(json => JsonSerializer.Serialize(json, input, generated));
            }
        }
        catch (ArgumentException)
        {
            // Generated code writes only finite numbers.
        }

        return Envelop(json => JsonSerializer.Serialize(json, input, Json.Options));
    }

    public T Deserialize<T>(BinaryData input)
    {
        using JsonDocument stored = JsonDocument.Parse(input.ToMemory());
        RequireKnown(stored.RootElement.GetProperty("Format").GetInt64(), "The stored state");
        return stored.RootElement.GetProperty("Value").Deserialize<T>(Json.Options)!;
    }

    private static BinaryData Envelop(Action<Utf8JsonWriter> writeValue)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("Format", Version);
            json.WritePropertyName("Value");
            writeValue(json);
            json.WriteEndObject();
        }

        return new BinaryData(bytes.ToArray());
    }
}
