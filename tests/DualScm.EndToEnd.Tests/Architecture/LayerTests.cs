using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Architecture;

/// <summary>
/// It reads the sources, because the public types share one namespace and only their folder tells their layer.
/// </summary>
public sealed partial class LayerTests
{
    private static readonly string Numerics = Path.Combine(Repository.Root, "src", "DualScm.Numerics");

    /// <summary>The folders in the order of the manual's table.</summary>
    private static readonly List<string> Layers =
    [
        .. TableRow().Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", "architecture.md")))
            .Select(row => row.Groups[1].Value),
    ];

    private static IEnumerable<(string Layer, string Name, string Code)> Files =>
        from folder in Directory.GetDirectories(Numerics)
        from file in Directory.GetFiles(folder, "*.cs")
        select (Path.GetFileName(folder), Path.GetFileName(file), Comment().Replace(File.ReadAllText(file), ""));

    [Fact]
    public void The_manual_lists_every_folder() =>
        Assert.Equal(Files.Select(file => file.Layer).Distinct().Order(), Layers.Order());

    [Fact]
    public void A_folder_is_the_namespace_of_its_internal_types() => Assert.All(Files, file => Assert.Contains(
        PublicType().IsMatch(file.Code) ? "namespace DualScm.Numerics;" : $"namespace DualScm.Numerics.{file.Layer};",
        file.Code,
        StringComparison.Ordinal));

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        Dictionary<string, int> layerOfType = Files
            .SelectMany(file => PublicType().Matches(file.Code), (file, type) => (file.Layer, type.Groups[1].Value))
            .GroupBy(type => type.Value, type => Layers.IndexOf(type.Layer))
            .ToDictionary(type => type.Key, type => type.Min());
        IEnumerable<string> Later(string code, int layer) =>
        [
            .. Layers.Skip(layer + 1).Where(later => Regex.IsMatch(code, $@"DualScm\.Numerics\.{later}\b")),
            .. layerOfType.Keys.Where(type => layerOfType[type] > layer && Regex.IsMatch(code, $@"(?<![\w.]){type}\b")),
        ];
        Assert.Empty(Files.SelectMany(
            file => Later(file.Code, Layers.IndexOf(file.Layer)), (file, used) => $"{file.Name} uses {used}"));
    }

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex TableRow();

    [GeneratedRegex(@"^public [a-z ]*(?:class|record|struct|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex PublicType();

    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex Comment();
}
