namespace DualScm.Formulas;

/// <summary>The steps of a formula as it is built. A step that is there already is shared, not added again.</summary>
internal sealed class StepList
{
    private readonly List<Step> steps = [];
    private readonly Dictionary<Step, int> known = [];

    public IReadOnlyList<Step> All => steps;

    public Step this[int index] => steps[index];

    /// <summary>The indices, in order, of some steps and of those that they need.</summary>
    public static List<int> Needed(IReadOnlyList<Step> steps, ReadOnlySpan<int> roots)
    {
        bool[] isNeeded = new bool[steps.Count];
        foreach (int root in roots)
        {
            isNeeded[root] = true;
        }

        List<int> needed = [];
        for (int i = steps.Count - 1; i >= 0; i--)
        {
            if (isNeeded[i])
            {
                needed.Add(i);
                Array.ForEach(steps[i].Operands, operand => isNeeded[operand] = true);
            }
        }

        needed.Reverse();
        return needed;
    }

    public int Constant(double value) => Add(new Step(Operation.Constant, Step.None, Step.None, Step.None, value));

    public int Variable(int index) => Add(new Step(Operation.Variable, Step.None, Step.None, Step.None, index));

    public int Apply(Operation operation, int a, int b = Step.None, int c = Step.None) =>
        Add(new Step(operation, a, b, c, 0));

    /// <summary>The steps that one step needs, in their order, with that step last.</summary>
    public Step[] Extract(int result) => Extract([result], out _);

    /// <summary>The steps that some steps need, and the place among them of each.</summary>
    public Step[] Extract(ReadOnlySpan<int> roots, out int[] places)
    {
        List<Step> kept = [];
        int[] moved = places = new int[steps.Count];
        int Moved(int operand) => operand == Step.None ? Step.None : moved[operand];
        foreach (int i in Needed(steps, roots))
        {
            places[i] = kept.Count;
            kept.Add(steps[i] with { A = Moved(steps[i].A), B = Moved(steps[i].B), C = Moved(steps[i].C) });
        }

        return [.. kept];
    }

    private int Add(Step step)
    {
        // Records take the two zeros for equal.
        Step key = double.IsNegative(step.Value) ? step with { A = 0 } : step;
        if (known.TryAdd(key, steps.Count))
        {
            steps.Add(step);
        }

        return known[key];
    }
}
