using System.Globalization;
using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Cli.Printing;

/// <summary>Errors and orders level by level. The corrections of one plain solution share its table.</summary>
internal static class LevelTables
{
    public static string Error(double? error, bool exponent) =>
        exponent ? error?.ToString("0.000e+00", CultureInfo.InvariantCulture) ?? "" : Numbers.Fixed(error, 5);

    public static void Write(TextWriter output, IEnumerable<Series> all)
    {
        foreach (IGrouping<SeriesKey, Series> field in all.GroupBy(series => series.Key.Only(Factors.Field)))
        {
            // So many corrections fit 80 columns.
            bool exponents = Numbers.NeedExponents(field);
            foreach (Series[] group in field.Chunk(exponents ? 2 : 3))
            {
                output.WriteLine();
                SeriesKey[] keys = [.. group.Select(series => series.Key)];
                Paragraph.Write(output, Labels.Shared(keys));
                (group.Length == 1 ? Alone(group[0], exponents) : SideBySide(group, exponents)).WriteTo(output);
                WriteRemarks(output, group, Labels.Varying(keys));
            }
        }
    }

    private static TextTable Alone(Series series, bool exponents)
    {
        bool isSector = series.Key.Polygon is null;
        var table = new TextTable(
            "level", isSector ? "h" : "h_max", "nodes", "error_fem", "eoc_fem", "error_dscm", "eoc_dscm", "status");
        foreach (((Configuration configuration, ResultStatus status, Outcome? outcome, _), Orders eoc) in series.Rows)
        {
            table.Add(
                Numbers.Grouped(configuration.Level),
                isSector ? Numbers.Fixed(configuration.MeshSize(), 5) : Numbers.Short(configuration.LongestEdge()),
                outcome is null ? "" : Numbers.Grouped(outcome.Nodes),
                Error(outcome?.ErrorFem, exponents),
                Order(eoc.Fem),
                Error(outcome?.ErrorDscm, exponents),
                Order(eoc.Dscm),
                status == ResultStatus.Ok ? "" : Columns.Statuses[(int)status]);
        }

        if (series.Predicted != default)
        {
            table.Add("predicted", "", "", "", Order(series.Predicted.Fem), "", Order(series.Predicted.Dscm), "");
        }

        return table;
    }

    private static TextTable SideBySide(Series[] group, bool exponents)
    {
        Factors varying = Labels.Varying([.. group.Select(series => series.Key)]);
        Series plain = group.MaxBy(series => series.CountResults())!;
        string[][] titles =
        [
            [$"plain {Labels.Plain}"],
            .. group.Select(series => $"corrected {Labels.Corrected}, {Labels.Of(series.Key, varying)}".Split(", ")),
        ];
        var table = new TextTable(["level", .. titles.SelectMany(_ => (string[])["error", "eoc"])])
        {
            TitlesOfPairs = [.. titles.Select(lines => Array.ConvertAll(lines, Markup.ToPlain))],
        };
        string[] Pair(Series series, int level, bool isPlain) =>
            series.Rows.FirstOrDefault(row => row.Result.Configuration.Level == level) switch
            {
                null => ["", ""],
                { Result.Outcome: Outcome outcome } row => isPlain
                    ? [Error(outcome.ErrorFem, exponents), Order(row.Eoc.Fem)]
                    : [Error(outcome.ErrorDscm, exponents), Order(row.Eoc.Dscm)],
                var row => [Columns.Statuses[(int)row.Result.Status], ""],
            };

        IEnumerable<int> levels = group.SelectMany(series => series.Rows, (_, row) => row.Result.Configuration.Level);
        foreach (int level in levels.Distinct().Order())
        {
            IEnumerable<string> corrections = group.SelectMany(series => Pair(series, level, isPlain: false));
            table.Add([Numbers.Grouped(level), .. Pair(plain, level, isPlain: true), .. corrections]);
        }

        if (group.Any(series => series.Predicted != default))
        {
            IEnumerable<string> corrections = group.SelectMany(series => (string[])["", Order(series.Predicted.Dscm)]);
            table.Add(["predicted", "", Order(plain.Predicted.Fem), .. corrections]);
        }

        return table;
    }

    private static void WriteRemarks(TextWriter output, Series[] group, Factors varying)
    {
        if (group[0].KindOfError() == ErrorKind.Difference)
        {
            output.WriteLine("The errors are differences from the next coarser level.");
        }

        string[] dominated =
            [.. group.Where(series => series.QuadratureDominates).Select(series => Labels.Of(series.Key, varying))];
        if (dominated.Length > 0)
        {
            string which = group.Length == 1 ? "" : ": " + string.Join("; ", dominated);
            string critical = Numbers.Short(Labels.CriticalMu(group[0].Key));
            Paragraph.Write(output, $"Quadrature error dominates ({Labels.MuCrit} = {critical}){which}.");
        }
    }

    private static string Order(double? order) => Numbers.Fixed(order, 4);
}
