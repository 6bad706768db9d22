using System.Globalization;
using System.Text.Json;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Plans;

public class KeyTests
{
    private const string Sampled = "omega = 270\nlevel = 2\ndatum = 'm'\n[data.m]\nsamples = 't.csv'\n";
    private const string Samples = "s,u\n0,0\n1,1\n2,1\n3,2\n4,2\n5,2\n6,1\n7,1\n8,0\n";

    [Fact]
    public void Every_parameter_changes_the_key_and_only_the_rule_leaves_the_field_alone()
    {
        SweepPlan plan = LoadFlags(
            "--omega 270,270.0000001 --level 2,3 --datum paper,power(-0.49999) --regularization l2,carstensen "
            + "--quadrature exact,graded,bisection --mu 0.5,1 --R 0.5,1");

        Assert.Equal(16 * 9, KeysOf(plan, Keys.Configuration).Distinct().Count());
        Assert.Equal(16, KeysOf(plan, Keys.Field).Distinct().Count());
    }

    [Fact]
    public void The_spelling_of_a_sweep_and_the_locale_do_not_change_its_keys()
    {
        string[] plain = KeysOf(LoadFlags("--omega 270 --level 2 --mu mu_crit"), Keys.Configuration);
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        german.NumberFormat.NumberDecimalSeparator = ",";
        german.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = german;

        Assert.Equal(
            plain,
            KeysOf(
                LoadFlags("--omega 3*pi/2 --h 0.25 --mu 1/3 --datum power(-0.4999)"), Keys.Configuration));
    }

    [Fact]
    public void Any_edit_of_a_datum_changes_its_hash()
    {
        DatumDefinition sampled = Load(Sampled, Samples).Data["m"];
        DatumDefinition[] data =
        [
            new() { U = "x" }, new() { U = "y" }, new() { Exact = "x" }, new() { U = "x", F = "1" },
            new() { U = "x", FDiv = ["1", "11"] }, new() { U = "x", FDiv = ["11", "1"] },
            new() { U = "x", SingularPoints = [new(1, 0)] }, new() { U = "x", SingularPoints = [new(0, 1)] },
            sampled,
            Load(Sampled + "interpolation = 'constant'", Samples).Data["m"],
            Load(Sampled, Samples.Replace("4,2", "4,2.0000001")).Data["m"],
            Load(Sampled, Samples.Replace("4,2", "4.0000001,2")).Data["m"],
        ];

        Assert.Distinct(data.Select(datum => datum.ComputeHash()));
        Assert.Equal(
            sampled.ComputeHash(), Load(Sampled, "Title\n" + Samples.Replace(',', ';')).Data["m"].ComputeHash());
    }

    [Fact]
    public void Data_keep_their_content_through_JSON() => Assert.All(LoadShipped("own-data").Data.Values, datum =>
        Assert.Equal(
            datum.ComputeHash(),
            JsonSerializer.Deserialize<DatumDefinition>(JsonSerializer.Serialize(datum))!.ComputeHash()));

    // Stored results are found under these hashes, so a later release must compute the same.
    [Fact]
    public void The_hash_of_a_datum_is_the_start_of_the_SHA256_of_its_parts() =>
        Assert.Equal("cd897f455df10713de95a9b7b27a5b9e", new DatumDefinition { U = "x", F = "1" }.ComputeHash());

    private static string[] KeysOf(SweepPlan plan, Func<Configuration, ContentHashes, string> key) =>
        [.. plan.Configurations.Select(row => key(row, new(plan.Data[row.Series.Datum].ComputeHash())))];
}
