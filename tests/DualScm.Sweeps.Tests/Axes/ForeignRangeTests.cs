namespace DualScm.Sweeps.Tests.Axes;

public class ForeignRangeTests
{
    [Theory]
    [InlineData("2:6", "2..6", 2, 3, 4, 5, 6)]
    [InlineData("[2:2:6]", "2..6:2", 2, 4, 6)]
    [InlineData("2-4", "2..4", 2, 3, 4)]
    [InlineData("2 to 4", "2..4", 2, 3, 4)]
    [InlineData("[2 3 5]", "2, 3, 5", 2, 3, 5)]
    [InlineData("range(3)", "0..2", 0, 1, 2)]
    [InlineData("list(range(2, 5))", "2..4", 2, 3, 4)]
    [InlineData("range(2, 8, 2)", "2..6:2", 2, 4, 6)]
    [InlineData("range(2,1,4)", "2..4:1", 2, 3, 4)]
    [InlineData("np.arange(1, 6, 2)", "1..5:2", 1, 3, 5)]
    [InlineData("Range[2, 4]", "2..4", 2, 3, 4)]
    [InlineData("np.linspace(2, 6, num=3)", "2..6:count=3", 2, 4, 6)]
    [InlineData("geomspace(1, 4, 3)", "1..4:count=3:log", 1, 2, 4)]
    [InlineData("logspace(0, 1, 2)", "10^(0)..10^(1):count=2:log", 1, 10)]
    public void The_hint_at_a_foreign_range_has_its_values(string foreign, string ours, params int[] levels)
    {
        BadInputException refusal = Assert.Throws<BadInputException>(() => LoadFlags($"--omega 270 --level {foreign}"));

        Assert.StartsWith("--level: ", refusal.Message);
        Assert.Contains($" {ours}", refusal.Message);
        Assert.Equal(levels, Levels(LoadFlags($"--omega 270 --level {ours}")));
    }

    [Theory]
    [InlineData("level = 2:6\nomega = 270", "s.toml:1: level", "2..6")]
    [InlineData("level = 2\nomega = '190:10:350'", "s.toml:2: omega", "190..350:10")]
    [InlineData("level = 2\nomega = 270\nmu = linspace(0.1, mu_crit, 5)", "s.toml:3: mu", "0.1..mu_crit:count=5")]
    public void A_sweep_file_gets_the_hint_too(string toml, string place, string ours) =>
        AssertRefused(toml, place, ours);
}
