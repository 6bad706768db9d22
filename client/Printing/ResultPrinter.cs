using DualScm.Numerics;
using DualScm.Reports;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Cli.Printing;

/// <summary>A sweep's results on standard output: every table of a small sweep, a digest of a large one.</summary>
internal static class ResultPrinter
{
    private const int MostTables = 12;
    private const int MostDigestRows = 40;
    private const int LeastGroups = 5;
    private const int MostFailures = 10;

    /// <summary>How a sweep ends: prints the results in the folder, writes their report and says where.</summary>
    public static void ReportAndPrint(string directory)
    {
        StoredSweep sweep = StoredSweep.Read(directory);
        Print(sweep, Console.Out);
        if (Outdated.WarningOn(sweep.Manifest) is string warning)
        {
            Messages.Warning(warning);
        }

        Messages.Notices(Report.Write(directory, sweep));
        Console.Error.WriteLine("Report: " + Messages.Printable(Path.Combine(directory, FileNames.Report)));
    }

    public static void Print(StoredSweep sweep, TextWriter output)
    {
        var text = new StringWriter();
        Paragraph.Write(text, $"{Markup.Literal(sweep.Manifest.Sweep.Name)}: {Conclusions.Size(sweep)}");
        Series[] computed = [.. sweep.Series.Where(series => series.Finest() is not null)];
        if (computed.Length <= MostTables && computed.All(series => series.Rows.Count > 1))
        {
            LevelTables.Write(text, computed);
        }
        else
        {
            WriteDigest(text, computed);
        }

        foreach (string finding in Conclusions.Of(sweep))
        {
            text.WriteLine();
            Paragraph.Write(text, finding);
        }

        if (sweep.Quantities.Any(series => series.Finest() is not null))
        {
            var digest = QuantityDigest.Of(sweep.Quantities, MostDigestRows);
            text.WriteLine();
            Paragraph.Write(text, Labels.Join("Quantities", digest.Heading));
            QuantityPrinter.WriteTable(text, digest);
        }

        WriteFailures(text, Conclusions.Failures(sweep));
        output.Write(text);
    }

    // Too many series are grouped by the factors before μ and R, if that leaves enough rows to say something.
    private static void WriteDigest(TextWriter output, Series[] series)
    {
        SeriesKey[] keys = [.. series.Select(each => each.Key)];
        Factors varying = Labels.Varying(keys);
        const Factors Coarse = Factors.Field | Factors.Quadrature;
        bool isGrouped =
            keys.Length > MostDigestRows && keys.DistinctBy(key => key.Only(Coarse)).Count() >= LeastGroups;
        Factors factors = varying & (isGrouped ? Coarse : Factors.All);
        List<Series[]> groups = [.. series.GroupBy(each => each.Key.Only(factors)).Select(group => group.ToArray())];

        // A sweep of one level has errors, but no orders.
        bool hasOrders = series.Any(each => each.Eoc != default);
        bool exponents = Numbers.NeedExponents(series);
        string measure = hasOrders ? "eoc" : "error";
        string[] header =
            ["series", measure + "_fem", "predicted", measure + "_dscm", "predicted", "μ_crit", "dominated"];
        var table = new TextTable(header) { WordColumns = 1 };
        foreach (Series[] group in groups.Spread(MostDigestRows))
        {
            string Orders(Func<Series, double?> order) =>
                hasOrders ? Numbers.Range(group.Select(order), value => Numbers.Fixed(value, 3)) : "";
            string Errors(Func<Outcome, double?> error) => hasOrders ? ""
                : Numbers.Range(
                    group.Select(each => error(each.Finest()!.Result.Outcome!)),
                    value => LevelTables.Error(value, exponents));

            int dominated = group.Count(each => each.QuadratureDominates);
            table.Add(
                Markup.ToPlain(Labels.Of(group[0].Key, factors)),
                Orders(each => each.Eoc.Fem) + Errors(outcome => outcome.ErrorFem),
                Orders(each => each.Predicted.Fem),
                Orders(each => each.Eoc.Dscm) + Errors(outcome => outcome.ErrorDscm),
                Orders(each => each.Predicted.Dscm),
                group.Any(each => each.Key.Mu is not null) ? Numbers.Short(Labels.CriticalMu(group[0].Key)) : "",
                dominated == 0 ? "" : group.Length == 1 ? "yes" : $"{dominated} of {group.Length}");
        }

        output.WriteLine();
        Paragraph.Write(output, Labels.Join("Finest level", Labels.Shared(keys)));
        table.WriteTo(output);
        if (groups.Count > MostDigestRows)
        {
            output.WriteLine($"These are {MostDigestRows} of {groups.Count} rows. summary.csv has every series.");
        }
    }

    private static void WriteFailures(TextWriter output, IReadOnlyList<Failure> failures)
    {
        foreach (Failure failure in failures.Take(MostFailures))
        {
            output.WriteLine();
            output.WriteLine($"{Columns.Statuses[(int)failure.Status]}: {Markup.ToPlain(Conclusions.Where(failure))}");
            output.WriteLine("  " + Markup.ToPlain(failure.Reason));
        }

        if (failures.Count > MostFailures)
        {
            output.WriteLine($"convergence.csv has {Numbers.Count(failures.Count - MostFailures, "more reason")}.");
        }
    }
}
