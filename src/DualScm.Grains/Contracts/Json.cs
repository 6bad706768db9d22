using System.Text.Json;
using System.Text.Json.Serialization;

namespace DualScm.Grains.Contracts;

/// <summary>
/// Messages and stored state are JSON, which lets a release add a property. The names of properties and of enum values
/// are therefore part of the stored format.
/// </summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };
}
