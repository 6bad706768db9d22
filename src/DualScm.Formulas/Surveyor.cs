using System.Runtime.CompilerServices;
using DualScm.Numerics;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;

namespace DualScm.Formulas;

/// <summary>Turns the switches and steep steps that matter on a region into curves.</summary>
internal sealed class Surveyor : ISurveyor
{
    /// <summary>With more levels of one function, or more branches, a region is better split.</summary>
    private const int MostLevels = 12, MostBranches = 64;

    private readonly SurveyPlan plan;
    private readonly FormulaField field;
    private readonly double factor;
    private readonly Enclosures bounds, scratch;
    private readonly Ladder ladder;
    private readonly double[] values, branches;
    private readonly LevelFunction?[] unbranched;
    private Site site;
    private int branchings;

    public Surveyor(SurveyPlan plan, FormulaField field, double factor)
    {
        (this.plan, this.field, this.factor) = (plan, field, factor);
        (bounds, scratch) = (new Enclosures(plan), new Enclosures(plan));
        ladder = new Ladder(plan, scratch);
        (values, branches) = (new double[plan.Steps.Length], new double[plan.Steps.Length]);
        unbranched = new LevelFunction[plan.Steps.Length];
        Array.Fill(branches, double.NaN);
    }

    public bool IsStepFunction => plan.IsStepFunction;

    public Enclosure Enclose(in Region region)
    {
        MoveTo(region.Site);
        scratch.Run(plan.ConeOf(plan.Result), region);
        (double centre, double noise, Interval range, Interval alongX, Interval alongY) = scratch[plan.Result];
        return new Enclosure(factor * centre, factor * noise, factor * range, factor * alongX, factor * alongY);
    }

    [MethodImpl(Simd.Kernel)]
    public void Survey(in Region region, double negligible, Findings findings)
    {
        if (plan.Suspects.Length == 0)
        {
            return;
        }

        MoveTo(region.Site);
        bounds.Run(plan.Varying, region);
        bounds.Weigh(plan.ConeOf(plan.Result));
        negligible /= factor;
        bool isTangled = findings.IsTangled;
        foreach (Suspect suspect in plan.Suspects)
        {
            // Where steps are crowded, the other curves may show that few of them matter.
            if (bounds.Effect(suspect.Step) > negligible && (!isTangled || findings.MiddleOfCrowd is not null))
            {
                findings.IsTangled = false;
                Examine(suspect, region, negligible, findings);
                isTangled |= findings.IsTangled;
            }
        }

        findings.IsTangled = isTangled;
    }

    [MethodImpl(Simd.Kernel)]
    private void Examine(Suspect suspect, in Region region, double negligible, Findings findings)
    {
        Step step = plan.Steps[suspect.Step];
        Roughness kind = Switches.KindOf(step.Operation, bounds[step.B].Range);
        bool shapes = bounds.Shapes(suspect.Step), hasCurve = false;
        bool switches = step.Operation == Operation.Atan2 ? bounds[step.B].Range.Low < 0
            : kind == Roughness.Cut ? !bounds.Taken(suspect.Step).IsPoint && (shapes || Branches.Jumps(step.Operation))
            : shapes || kind == Roughness.Pole;
        foreach (Switch one in switches ? suspect.Switches : [])
        {
            branchings = 0;
            hasCurve |= double.IsFinite(values[one.Guard])
                && Collect(new Sought(one, shapes ? kind : Roughness.Cut), region, findings);
        }

        hasCurve &= step.Operation != Operation.Atan2;
        if (shapes && suspect.Cores.Length > 0 && !findings.IsTangled
            && Ladder.IsSteep(step, hasCurve ? Step.None : suspect.Gauge, bounds))
        {
            findings.IsTangled |= !TryLadder(suspect, hasCurve, region, negligible, findings);
        }
    }

    private bool TryLadder(Suspect suspect, bool hasCurve, in Region region, double negligible, Findings findings)
    {
        foreach (int core in suspect.Cores)
        {
            bool mayJump = plan.MayBranch[core] && !bounds[core].AlongX.IsBounded;
            if ((mayJump || !bounds[core].MayBeStationary || (plan.MayBranch[core] && core == suspect.Cores[^1]))
                && bounds.Effect(core) > 0
                && ladder.Levels(suspect, hasCurve, core, bounds[core].Range, region, negligible) is { } levels)
            {
                branchings = 0;
                Collect(new Sought(new Switch(core, core), Roughness.Cut, levels), region, findings);
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds the curves of each branch that the function takes, and says whether there are any.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool Collect(in Sought sought, in Region region, Findings findings)
    {
        int root = sought.Switch.Function;
        int[] cone = plan.ConeOf(root);
        if (!plan.MayBranch[root])
        {
            LevelFunction function = unbranched[root] ??= new LevelFunction(this, cone, null);
            return Add(sought, function, bounds[root], region, findings);
        }

        scratch.Run(cone, region, branches);
        double margin = Math.Abs(Margin(sought, scratch[root], region));
        if (sought.CountIn(scratch[root].Range.Widened(margin)) == 0)
        {
            return false;
        }

        scratch.Weigh(cone);
        int open = cone.Length - 1;
        while (open >= 0 && !(IsOpen(cone[open]) && scratch.Effect(cone[open]) > 0))
        {
            open--;
        }

        if (open < 0)
        {
            double[] chosen = new double[branches.Length];
            foreach (int index in cone)
            {
                chosen[index] = scratch.Taken(index).Low;
            }

            return Add(sought, new LevelFunction(this, cone, chosen), scratch[root], region, findings);
        }

        (int step, Interval taken, bool any) = (cone[open], scratch.Taken(cone[open]), false);
        findings.IsTangled |= !(taken.Width <= MostLevels) || (branchings += 2) > MostBranches || taken.Most > 1e15;
        for (double branch = taken.Low; branch <= taken.High && !findings.IsTangled;)
        {
            branches[step] = branch;
            any |= Collect(sought, region, findings);
            branch += Branches.Spacing(plan.Steps[step].Operation);
        }

        branches[step] = double.NaN;
        return any;
    }

    private bool IsOpen(int step) => Branches.Has(plan.Steps[step].Operation) && !scratch.Taken(step).IsPoint;

    /// <summary>
    /// A singular curve counts even if it only comes close, and a jump along an area's edge does not. Both take a
    /// function whose values measure the distance.
    /// </summary>
    private static double Margin(in Sought sought, in Enclosure function, in Region region)
    {
        double rounding = Branches.Doubt * function.Noise;
        return !function.IsNearlyAffine ? sought.Kind == Roughness.Cut ? 0 : rounding
            : sought.Kind != Roughness.Cut ? rounding + (function.Range.Width / (Ladder.Octaves - 1))
            : region.HasArea ? -rounding
            : rounding;
    }

    [MethodImpl(Simd.Kernel)]
    private bool Add(in Sought sought, LevelFunction function, Enclosure own, in Region region, Findings found)
    {
        // A branch matters only at the levels that the function itself reaches.
        Interval range = own.Range.Widened(Margin(sought, own, region)), whole = bounds[sought.Switch.Function].Range;
        if (sought.Switch.Period > 0 && plan.MayBranch[sought.Switch.Function])
        {
            range = new Interval(Math.Max(range.Low, whole.Low), Math.Min(range.High, whole.High));
        }

        double count = own.AlongX.IsZero && own.AlongY.IsZero ? 0 : sought.CountIn(range);
        if (!(count <= MostLevels || sought.Levels is not null))
        {
            found.IsTangled = true;
            found.MiddleOfCrowd ??= own.IsAffine && count < int.MaxValue
                ? new Curve(function, sought.LevelIn(range, (int)(count / 2)), sought.Kind, region, own)
                : null;
        }

        for (int k = 0; k < count && !found.IsTangled; k++)
        {
            var curve = new Curve(function, sought.LevelIn(range, k), sought.Kind, region, own);
            if ((own.MayBeStationary || !region.HasArea) && IsFlat(curve, region))
            {
                found.IsUndecidable = true;
            }
            else if (own.MayBeStationary)
            {
                found.IsTangled = true;
            }
            else
            {
                found.Add(curve);
            }
        }

        return count > 0;
    }

    private static bool IsFlat(Curve curve, in Region region)
    {
        for (int k = 0; k < 3; k++)
        {
            if (!(Math.Abs(curve.At(region.Probe(k))) <= Branches.Doubt * curve.Noise))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Simd.Inline)]
    private void MoveTo(in Site next)
    {
        if (!ReferenceEquals(next.Domain, site.Domain) || next.Anchor != site.Anchor || next.Edge != site.Edge)
        {
            site = next;
            LoadUniforms();
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void LoadUniforms()
    {
        for (int index = 0; index < values.Length; index++)
        {
            if (plan.IsUniform[index])
            {
                values[index] = field.Uniform(plan.Steps[index], values, site);
                bounds.SetUniform(index, values[index]);
                scratch.SetUniform(index, values[index]);
            }
        }
    }

    /// <summary>The levels of a switch, or else a list of them in order.</summary>
    private readonly record struct Sought(Switch Switch, Roughness Kind, List<double>? Levels = null)
    {
        public double CountIn(Interval range) =>
            !(range.Low <= range.High) ? 0
            : Levels is not null ? Levels.Count(range.Contains)
            : Switch.Period == 0 ? range.Contains(Switch.Offset) ? 1 : 0
            : Math.Floor((range.High - Switch.Offset) / Switch.Period) - First(range) + 1;

        public double LevelIn(Interval range, int index) => Levels is not null
            ? Levels[Levels.FindIndex(range.Contains) + index]
            : Switch.Offset + (Switch.Period == 0 ? 0 : Switch.Period * (First(range) + index));

        private double First(Interval range) => Math.Ceiling((range.Low - Switch.Offset) / Switch.Period);
    }

    /// <summary>A step with every branch in it fixed, which makes it smooth.</summary>
    private sealed class LevelFunction(Surveyor owner, int[] cone, double[]? branches) : ILevelFunction
    {
        [MethodImpl(Simd.Kernel)]
        public double At(in Site site, Point offset)
        {
            owner.MoveTo(site);
            (double[] values, Step[] steps) = (owner.values, owner.plan.Steps);
            foreach (int index in cone)
            {
                Step step = steps[index];
                values[index] = step.Operation == Operation.Variable
                    ? FieldInput.Of(step).Variable == FieldVariable.OffsetX ? offset.X : offset.Y
                    : branches is not null && Branches.Has(step.Operation)
                        ? Branches.Value(step.Operation, branches[index], values[step.A], values[Math.Max(step.B, 0)])
                        : ScalarArithmetic.Evaluate(step, values, []);
            }

            return values[cone[^1]];
        }

        public Enclosure On(in Region region)
        {
            owner.MoveTo(region.Site);
            owner.scratch.Run(cone, region, branches);
            return owner.scratch[cone[^1]];
        }
    }
}
