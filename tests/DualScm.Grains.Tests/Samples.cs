using DualScm.Grains.Contracts;
using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Tests;

/// <summary>Synthetic plans, workers and results.</summary>
internal static class Samples
{
    public const long Gigabyte = 1L << 30;

    public static SweepPlan Plan(IEnumerable<double> angles, IEnumerable<int> levels, int gradings = 1) => new(
        "sample",
        new Dictionary<string, DatumDefinition> { ["paper"] = new() { BuiltIn = "paper" } },
        [
            .. from omega in angles
               from grading in Enumerable.Range(0, gradings)
               from level in levels
               select new Configuration(
                   new SeriesKey(
                       omega, "paper", Regularization.L2, Quadrature.Graded, 0.5 + (grading / 1e4), 0.1), level),
        ],
        []);

    public static IEnumerable<double> Angles(int count, double first = 280) =>
        Enumerable.Range(0, count).Select(step => first + (step / 64.0));

    public static long BytesOf(int level) => Cost.FieldBytes(new Problem(Sector.FromDegrees(280), level, Datum.Paper));

    public static WorkerStatus Worker(int threads = 1, long bytes = 100 * Gigabyte, string name = "silo") => new()
    {
        Id = name,
        Name = name,
        NumericsVersion = NumericsVersion.Current,
        Threads = threads,
        FreeThreads = threads,
        Bytes = bytes,
        FreeBytes = bytes,
    };

    public static WorkerStatus Holding(this WorkerStatus worker, Job job) => worker with
    {
        FreeThreads = worker.FreeThreads - job.Threads,
        FreeBytes = worker.FreeBytes - job.Bytes,
        Claims = [.. worker.Claims, .. job.Claims],
    };

    public static int[] Rows(this Job job) => [.. job.Fields.SelectMany(field => field.Rows).Select(row => row.Index)];

    public static int Level(this Job job) => job.Fields[0].Rows[0].Configuration.Level;

    public static ResultBatch Results(IEnumerable<int> rows, double error = 0.5) => new(
        NumericsVersion.Current,
        [.. rows.Select(
            row => new RowResult(row, null, new Outcome { Nodes = 1, ErrorKind = ErrorKind.Exact, ErrorFem = error }))],
        []);
}
