using System.Text.Json.Serialization;
using DualScm.Grains.Contracts;
using DualScm.Numerics;

namespace DualScm.Grains.Storage;

/// <summary>
/// Generated code that writes results as <see cref="Json.Options"/> does, whose study of these types takes an eighth of
/// a tiny sweep. It cannot read: generated readers lose the defaults of properties that older records lack.
/// </summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Serialization,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(StoredField))]
[JsonSerializable(typeof(Outcome))]
internal sealed partial class ResultWriters : JsonSerializerContext;
