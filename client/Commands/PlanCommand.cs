using System.CommandLine;
using System.Text.Json;
using DualScm.Cli.Options;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Commands;

/// <summary>dualscm plan: checks a sweep and shows what it would take.</summary>
internal static class PlanCommand
{
    public static Command Create()
    {
        var command = new CommandWithExamples(
            "plan",
            "Check a sweep and show its size, memory and time. Computes nothing.",
            "dualscm plan sweeps/grading.toml",
            "dualscm plan --omega 185..355:5 --level 2..10 --mu 0.1..1:0.1 --json");
        var sweep = new SweepOptions(command);
        var limits = new ResourceOptions(command);
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        command.Options.Add(json);
        command.SetAction(parsed =>
        {
            Resources resources = limits.Load(parsed);
            SweepPlan plan = sweep.Load(parsed);
            PlanCost.RequireFits(plan, resources.MemoryBytes);
            var cost = PlanCost.Estimate(plan, resources);
            if (parsed.GetValue(json))
            {
                PrintJson(plan, cost, resources);
            }
            else
            {
                PrintText(plan, cost, resources);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void PrintText(SweepPlan plan, PlanCost cost, Resources resources)
    {
        static void Line(string label, FormattableString value) =>
            Console.WriteLine($"{label,-16}{Messages.Printable(FormattableString.Invariant(value))}");

        Line("name", $"{plan.Name}");
        Line("configurations", $"{plan.Configurations.Count}");
        Line("series", $"{CountSeries(plan)}");
        Line("field_solves", $"{cost.FieldSolves}");
        Line("peak memory", $"about {ByteSize.Format(cost.PeakBytes)} of {ByteSize.Format(resources.MemoryBytes)}");
        Line("time", $"roughly {Duration(cost.Seconds)} with --threads {resources.Threads}");
        foreach (string notice in NoticesOn(plan))
        {
            Line("notice", $"{notice}");
        }
    }

    private static void PrintJson(SweepPlan plan, PlanCost cost, Resources resources)
    {
        using Stream output = Console.OpenStandardOutput();
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("name", plan.Name);
        json.WriteNumber("configurations", plan.Configurations.Count);
        json.WriteNumber("series", CountSeries(plan));
        json.WriteNumber("field_solves", cost.FieldSolves);
        json.WriteNumber("peak_memory_bytes", cost.PeakBytes);
        json.WriteNumber("memory_limit_bytes", resources.MemoryBytes);
        json.WriteNumber("threads", resources.Threads);
        json.WriteNumber("seconds", Math.Round(cost.Seconds, 1));
        json.WriteStartArray("notices");
        foreach (string notice in NoticesOn(plan))
        {
            json.WriteStringValue(notice);
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    }

    private static IReadOnlyList<string> NoticesOn(SweepPlan plan) =>
        CoarseLevels.NoticeOn(plan.Configurations) is string notice ? [.. plan.Notices, notice] : plan.Notices;

    private static int CountSeries(SweepPlan plan) => plan.Configurations.DistinctBy(row => row.Series).Count();

    private static string Duration(double seconds) => FormattableString.Invariant(seconds switch
    {
        < 100 => $"{seconds:0} s",
        < 6000 => $"{seconds / 60:0} min",
        _ => (FormattableString)$"{seconds / 3600:0.#} h",
    });
}
