using DualScm.Benchmarks.Measuring;
using DualScm.Numerics;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Flux;
using DualScm.Numerics.Method;
using DualScm.Numerics.Multigrid;

namespace DualScm.Benchmarks.Studies;

/// <summary>Where a warm solve of the paper's datum at 270° spends its time, on one thread.</summary>
internal static class PhaseStudy
{
    private static readonly int[] Levels = [6, 9, 11];

    public static void Run()
    {
        OrderedDictionary<string, double>[][] runs =
            [.. Levels.Select(level => Enumerable.Range(0, 7).Select(_ => Phases(level)).ToArray())];
        Table.Start(["milliseconds", .. Levels.Select(level => $"level {level}")]);
        foreach (string phase in runs[0][0].Keys)
        {
            Table.Row(
                [phase, .. runs.Select(level => $"{1e3 * level.Select(run => run[phase]).Order().ElementAt(3):F1}")]);
        }
    }

    private static OrderedDictionary<string, double> Phases(int level)
    {
        OrderedDictionary<string, double> phases = [];
        T Phase<T>(string name, Func<T> work)
        {
            (T result, phases[name]) = Warm.Time(work);
            return result;
        }

        using var team = new Team(1, CancellationToken.None);
        var problem = new Problem(Sector.FromDegrees(270), level, Datum.Paper);
        using Discretization space = Phase("mesh", () => new Discretization(problem, new SolverOptions(), team));
        double[] trace = Phase("boundary projection", space.Regularize);
        PoissonSolution y = Phase("y_h, with the solver's set-up", () => space.Solve(trace, null, null));
        FluxIntegral[] fluxes = Phase("exact flux", space.ExactFluxes);
        double[] discrete = space.DiscreteFluxes(y, [0]);
        double delta = (discrete[0] - fluxes[0].Total) / Math.PI;
        DualFunction p = Phase("p_h", () => space.SolveDual([1], null, y, Math.Abs(delta)));
        Phase("error integrals", () => FieldMeasures.AgainstExact(space, new(trace, y, discrete, fluxes, [p])));
        return phases;
    }
}
