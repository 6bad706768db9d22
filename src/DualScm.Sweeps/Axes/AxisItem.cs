using DualScm.Formulas;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Axes;

/// <summary>One entry of a numeric axis as it was written: a range, or a single value that is both its ends.</summary>
internal sealed record AxisItem(
    Place Place, Scalar From, Scalar To, Scalar? Step = null, int? Count = null, bool IsLog = false)
{
    private static readonly string[] RangeKeys = ["from", "to", "step", "count", "scale"];
    private static readonly string[] Scales = ["linear", "log"];

    public bool IsSingle => ReferenceEquals(From, To);

    /// <summary>Reads each entry of an axis. One that is in error does not stop the others.</summary>
    public static void ForEach(Node axis, Findings findings, Action<AxisItem> read) =>
        Choices.ForEach(axis, findings, entry => read(Read(entry, findings)));

    /// <summary>The values between the given ends. A step that leads away from the end gives none.</summary>
    public NumberRange Between(double from, double to, double? step) => (Count, step) switch
    {
        _ when IsSingle => NumberRange.Single(from),
        (1, _) when from != to => throw Place.Error("a range with two different ends needs a count of at least 2."),
        (not null, _) when IsLog && !(from > 0 && to > 0) =>
            throw Place.Error("a logarithmic range needs positive ends."),
        (int count, _) => NumberRange.ByCount(from, to, count, IsLog),
        (_, 0) => throw Place.Error("the step is 0."),
        (_, double size) => NumberRange.ByStep(from, to, size),
        _ => throw Place.Error("this range needs a step or a count, as in 0.1..1:0.1."),
    };

    /// <summary>The values between the given ends, which must be some, and no more than a sweep may have.</summary>
    public NumberRange Checked(double from, double to, double? step)
    {
        NumberRange range = Between(from, to, step);
        return range.Count switch
        {
            0 => throw Place.Error(
                $"the range is empty: steps of {Step?.Text ?? "1"} do not lead from {From.Text} to {To.Text}."),
            > SweepLimit.Configurations => throw SweepLimit.Exceeded(Place, range.Count),
            _ => range,
        };
    }

    private static AxisItem Read(Node entry, Findings findings)
    {
        if (entry is Table table)
        {
            return ReadRange(table, findings);
        }

        Scalar scalar = entry.AsScalar("a value or a range");
        if (ForeignRange.Advice(scalar.Text) is string advice)
        {
            throw scalar.Place.Error($"{scalar.Quoted} is not read as a range. {advice}");
        }

        return scalar.Text.Contains("..")
            ? ReadRange(ToTable(scalar), findings)
            : new AxisItem(scalar.Place, scalar, scalar);
    }

    /// <summary>
    /// Spells out the short forms FROM..TO, FROM..TO:STEP, FROM..TO:count=N and FROM..TO:count=N:log.
    /// </summary>
    private static Table ToTable(Scalar range)
    {
        string[] parts = range.Text.Split(':', StringSplitOptions.TrimEntries);
        if (parts[0].Split("..", StringSplitOptions.TrimEntries) is not [[_, ..] from, [not '.', ..] to])
        {
            throw range.Place.Error($"{range.Quoted} is no range. Write FROM..TO or FROM..TO:STEP.");
        }

        var table = new Table(range.Place);
        foreach (string part in (string[])["from=" + from, "to=" + to, .. parts[1..]])
        {
            (string key, string value) =
                part.Split('=', 2, StringSplitOptions.TrimEntries) is [string name, string text]
                ? (name, text)
                : (Spelling.Find(part, Scales) is null ? "step" : "scale", part);
            if (!table.Entries.TryAdd(key, range with { Text = value }))
            {
                throw range.Place.Error($"{range.Quoted} gives its {key} twice.");
            }
        }

        return table;
    }

    private static AxisItem ReadRange(Table table, Findings findings)
    {
        Dictionary<string, Node> keys = table.Match(RangeKeys, findings);
        if (keys.Count < table.Entries.Count)
        {
            // Whatever is missing is most likely the key that was just reported.
            throw new BadInputException();
        }

        Scalar? Part(string key) => keys.GetValueOrDefault(key)?.AsScalar("a single value");
        bool isLog = Part("scale")?.ToChoice(Scales) == 1;
        return (Part("from"), Part("to"), Part("step"), Part("count")) switch
        {
            (null, _, _, _) or (_, null, _, _) => throw table.Place.Error("a range needs both 'from' and 'to'."),
            (_, _, not null, not null) => throw table.Place.Error("a range takes a step or a count, not both."),
            (_, _, _, null) when isLog => throw table.Place.Error("a logarithmic range needs a count."),
            (Scalar from, Scalar to, var step, var count) =>
                new AxisItem(table.Place, from, to, step, count is null ? null : ReadCount(count), isLog),
        };
    }

    private static int ReadCount(Scalar count) => Canonical.Number(count) switch
    {
        double n when n < 1 || !double.IsInteger(n) =>
            throw count.Place.Error($"{count.Quoted} is no count of values."),
        double n when n > SweepLimit.Configurations => throw SweepLimit.Exceeded(count.Place, n),
        double n => (int)n,
    };
}
