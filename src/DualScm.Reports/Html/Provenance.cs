using System.Globalization;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;

namespace DualScm.Reports.Html;

/// <summary>What was swept, and by which software on which machine.</summary>
internal static class Provenance
{
    private const int MostValues = 12;

    public static string Render(StoredSweep stored)
    {
        (_, _, DateTimeOffset? finished, _, Versions versions, Machine machine, ResolvedSweep sweep) = stored.Manifest;
        IEnumerable<SeriesKey> keys = stored.Series.Select(series => series.Key);
        IEnumerable<(string Term, string Text)> facts =
        [
            ("omega_deg", Values(keys.Select(key => (double?)key.OmegaDegrees), 9)),
            ("level", Values(stored.Rows.Select(row => (double?)row.Result.Configuration.Level), 2)),
            ("regularization", Labels.Join([.. keys.Select(key => Names.Of(key.Regularization)).Distinct()])),
            ("quadrature", Labels.Join([.. keys.Select(key => Names.Of(key.Quadrature)).Distinct()])),
            ("mu", Values(keys.Select(key => key.Mu), 4)),
            ("R", Values(keys.Select(key => key.Radius), 4)),
            .. sweep.Data.Select(datum => ("datum " + datum.Key, Describe(datum.Value))),
            .. sweep.Domains.GroupBy(domain => domain.Polygon.Name, (name, all) => ("domain " + name, Describe(all))),
            .. sweep.Quantities.Take(MostValues).Select(quantity => ("quantity " + quantity.Name, Describe(quantity))),
            ("further quantities", sweep.Quantities.Count > MostValues ? "see manifest.json" : ""),
            .. sweep.Notices.Select(notice => ("notice", notice)),
            ("last solve", finished?.ToUniversalTime().ToString("u", CultureInfo.InvariantCulture) ?? ""),
            ("software", $"dualscm {versions.Dualscm}, numerics version {versions.Numerics}, .NET {versions.Dotnet}"),
            ("machine", Labels.Join(
                machine.Processor,
                machine.Architecture,
                Numbers.Count(machine.Cores, "core"),
                machine.VectorBits > 0 ? $"{machine.VectorBits}-bit vectors" : null,
                machine.Os,
                machine.CLibrary)),
            ("method", "Apel, Nicaise and Pfefferer: A dual singular complement method for the numerical solution of "
                + "the Poisson equation with L² boundary data in non-convex domains"),
        ];
        IEnumerable<string> entries = facts.Where(fact => fact.Text != "")
            .Select(fact => $"<dt>{Escape(fact.Term)}</dt><dd>{Escape(fact.Text)}</dd>\n");
        return $"<dl>\n{string.Concat(entries)}</dl>\n";
    }

    private static string Escape(string text) => Markup.ToHtml(Markup.Literal(text));

    private static string Values(IEnumerable<double?> values, int digits)
    {
        double[] sorted = [.. values.Distinct().OfType<double>().Order()];
        string Text(double value) => Numbers.Short(value, digits);
        return sorted.Length <= MostValues
            ? string.Join(", ", sorted.Select(Text))
            : $"{Numbers.Grouped(sorted.Length)} values from {Text(sorted[0])} to {Text(sorted[^1])}";
    }

    private static string Describe(IEnumerable<ListedDomain> members)
    {
        string Range(Func<PolygonFacts, double> fact, Func<double, string> format) =>
            Numbers.Range(members.Select(member => (double?)fact(member.Polygon)), format);

        return $"corners: {Range(polygon => polygon.Corners, count => Numbers.Grouped((long)count))}; "
            + $"widest angle: {Range(polygon => polygon.WidestDegrees, Numbers.Degrees)}; "
            + $"longest edge on level 0: {Range(polygon => polygon.LongestEdge, edge => Numbers.Short(edge, 4))}";
    }

    private static string Describe(QuantityDefinition quantity) =>
        quantity.At is { } at ? $"at = ({Numbers.Short(at.X, 15)}, {Numbers.Short(at.Y, 15)})"
        : quantity.Weight is not null ? $"weight = {quantity.Weight}"
        : $"through_hole = {quantity.ThroughHole}";

    private static string Describe(DatumDefinition datum)
    {
        string? Part(string key, string? value) => value is null or "" ? null : $"{key} = {value}";

        string?[] parts =
        [
            datum.BuiltIn is null ? null : "built in: " + datum.BuiltIn,
            Part("u", datum.U),
            datum.Samples is { } samples
                ? $"{Numbers.Count(samples.Values.Count, "sample")}, {Names.Of(samples.Interpolation)} interpolation"
                : null,
            Part("f", datum.F),
            Part("f_div", datum.FDiv is null ? null : $"({string.Join(", ", datum.FDiv)})"),
            Part("exact", datum.Exact),
            Part("singular_points", string.Join(", ", datum.SingularPoints ?? [])),
        ];
        return string.Join("; ", parts.OfType<string>());
    }
}
