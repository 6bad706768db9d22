namespace DualScm.Formulas;

/// <summary>A formula as steps for interval arithmetic, followed by the steps that its switches need.</summary>
internal sealed class SurveyPlan
{
    /// <summary>Further steps are seldom the coordinate across a ridge, and each costs a search.</summary>
    private const int MostCores = 8;

    private readonly int[]?[] cones;

    public SurveyPlan(Formula formula)
    {
        var builder = new FieldOptimizer(isForSurvey: true);
        int result = builder.Add(formula);
        int[] own = [.. StepList.Needed(builder.Steps.All, [result]).Where(step => !builder.IsUniform(step))];
        var solver = new Switches(builder);
        Switch[][] switches = Array.ConvertAll(own, solver.Of);
        IEnumerable<int> needed = switches.SelectMany(all => all).SelectMany(one => new[] { one.Function, one.Guard });
        Steps = builder.Steps.Extract([result, .. needed], out int[] places);

        (Result, IsUniform, cones) = (places[result], FieldOptimizer.UniformsOf(Steps), new int[Steps.Length][]);
        Varying = [.. Enumerable.Range(0, Steps.Length).Where(step => !IsUniform[step])];
        MayBranch = new bool[Steps.Length];
        bool[] isLevel = [.. IsUniform];
        foreach (int index in Varying)
        {
            Step step = Steps[index];
            isLevel[index] = (Branches.Jumps(step.Operation) && step.Operation != Operation.Atan2)
                || (step.Operation != Operation.Variable && Array.TrueForAll(step.Operands, k => isLevel[k]));
            MayBranch[index] = Branches.Has(step.Operation) || Array.Exists(step.Operands, k => MayBranch[k]);
        }

        IsStepFunction = isLevel[Result];
        Suspects =
        [
            .. own.Select((step, k) => Examine(
                    places[step],
                    [.. switches[k].Select(s => s with { Function = places[s.Function], Guard = places[s.Guard] })]))
                .Where(suspect => suspect.Switches.Length + suspect.Cores.Length > 0),
        ];
    }

    public Step[] Steps { get; }

    public int Result { get; }

    public bool[] IsUniform { get; }

    public int[] Varying { get; }

    /// <summary>For each step, whether it or one that it needs has branches.</summary>
    public bool[] MayBranch { get; }

    public bool IsStepFunction { get; }

    public Suspect[] Suspects { get; }

    /// <summary>The steps that are not uniform and that a step needs, in order and with itself.</summary>
    public int[] ConeOf(int root) => cones[root] ??=
        [.. StepList.Needed(Steps, [root]).Where(step => !IsUniform[step])];

    private Suspect Examine(int index, Switch[] switches)
    {
        Step step = Steps[index];
        int gauge = Switches.GaugeOf(step, index, k => Steps[k]);
        gauge = gauge != Step.None && IsUniform[gauge] ? Step.None : gauge;
        int whole = gauge != Step.None ? gauge : Ladder.MayBeSteep(step.Operation) ? step.A : Step.None;
        if (whole == Step.None || IsUniform[whole])
        {
            return new Suspect(index, switches, gauge, []);
        }

        IEnumerable<int> inner = ConeOf(whole).Select(k => Steps[k])
            .Where(k => k.Operation is Operation.Square or Operation.Abs or Operation.Hypot
                || Ladder.MayBeSteep(k.Operation))
            .SelectMany(k => k.Operands)
            .Where(k => !IsUniform[k]);
        return new Suspect(index, switches, gauge, [.. inner.Take(MostCores).Append(whole).Distinct()]);
    }
}

/// <summary>A step that may switch, or vary on a much smaller scale than its operands.</summary>
/// <param name="Step">Its index.</param>
/// <param name="Switches">Where it is not smooth.</param>
/// <param name="Gauge">The step whose zero makes it singular, if any.</param>
/// <param name="Cores">The steps, innermost first, along whose level curves a narrow ridge of it could run.</param>
internal sealed record Suspect(int Step, Switch[] Switches, int Gauge, int[] Cores);
