using DualScm.Numerics;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Loading;

public class QuantityKeyTests
{
    private const string Frame = """
        domain = 'frame'
        level = 1
        datum = 'smooth'
        [domains.frame]
        vertices = [[0, 0], [3, 0], [3, 3], [0, 3]]
        holes = [[[1, 1], [2, 1], [2, 2], [1, 2]]]
        [quantities]

        """;

    [Fact]
    public void The_table_keeps_its_order_and_flags_replace_it()
    {
        const string Sweep = Frame + "z = { through_hole = 1 }\ny = { at = ['1/4', 0.5] }\nx = { weight = 1 }";

        Assert.Equal(
            [new("z", ThroughHole: 1), new("y", At: new Point(0.25, 0.5)), new("x", Weight: "1")],
            Load(Sweep).Quantities);
        Assert.Equal(
            ["weight max(x, y)", "at 0.5 0.25", "at 0.5 0.25 (2)"],
            Load(Sweep, "", new Flag("weight", "max(x, y)"), new Flag("at", "0.5,0.25", "(0.5, 0.25)"))
                .Quantities.Select(quantity => quantity.Name));
    }

    [Theory]
    [InlineData("a = { at = [1.5, 1.5] }", "a.at", "on 'frame': ")]
    [InlineData("a = { at = [0, 1] }", "a.at", "on 'frame': ")]
    [InlineData("a = { through_hole = 2 }", "a.through_hole", "hole")]
    [InlineData("a = { through_hole = 0 }", "a.through_hole", "holes are numbered 1, 2")]
    [InlineData("a = { at = 0.5 }", "a.at", "two coordinates")]
    [InlineData("a = { weight = 'z' }", "a.weight", "unknown name 'z'")]
    [InlineData("a = { wieght = 1 }", "a.wieght", "Did you mean 'weight'?")]
    [InlineData("a = { weight = 1, through_hole = 1 }", "a", "just one of")]
    [InlineData("a = [0.5, 0.5]", "a", "expected { at = ")]
    [InlineData("mu = 0.5", "mu", "move this line above the first [table]")]
    public void A_quantity_without_a_value_is_refused(string entry, string key, string words) =>
        AssertRefused(Frame + entry, "s.toml:8: quantities." + key, words);

    [Fact]
    public void The_hash_follows_what_is_asked_and_its_order_but_not_the_names()
    {
        QuantityDefinition at = new("a", At: new Point(1, 2)), weight = new("b", Weight: "1");
        QuantityDefinition[][] lists =
        [
            [], [at], [weight], [at, weight], [weight, at], [at with { At = new Point(2, 1) }],
            [new("a", ThroughHole: 1)], [new("a", ThroughHole: 2)],
        ];
        var row = new Configuration(new SeriesKey(90, "paper", Regularization.L2, null, null, null), 1);
        string KeyOf(params QuantityDefinition[] list) =>
            Keys.Field(row, new ContentHashes("datum", null, QuantityDefinition.ComputeHash(list)));

        Assert.Distinct(lists.Select(KeyOf));
        Assert.Equal(KeyOf(at), KeyOf(at with { Name = "other" }));
    }
}
