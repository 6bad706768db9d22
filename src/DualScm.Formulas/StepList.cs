namespace DualScm.Formulas;

/// <summary>The steps of a formula as it is built. A step that is there already is shared, not added again.</summary>
internal sealed class StepList
{
    private readonly List<Step> steps = [];

    public Step this[int index] => steps[index];

    public int Constant(double value) => Add(new Step(Operation.Constant, Step.None, Step.None, Step.None, value));

    public int Variable(int index) => Add(new Step(Operation.Variable, Step.None, Step.None, Step.None, index));

    public int Apply(Operation operation, int a, int b = Step.None, int c = Step.None) =>
        Add(new Step(operation, a, b, c, 0));

    /// <summary>The steps that one step needs, in their order, with that step last.</summary>
    public Step[] Extract(int result)
    {
        bool[] needed = new bool[result + 1];
        needed[result] = true;
        for (int i = result; i >= 0; i--)
        {
            foreach (int operand in (ReadOnlySpan<int>)[steps[i].A, steps[i].B, steps[i].C])
            {
                if (needed[i] && operand != Step.None)
                {
                    needed[operand] = true;
                }
            }
        }

        List<Step> kept = [];
        int[] places = new int[result + 1];
        int Moved(int operand) => operand == Step.None ? Step.None : places[operand];
        for (int i = 0; i <= result; i++)
        {
            if (needed[i])
            {
                places[i] = kept.Count;
                kept.Add(steps[i] with { A = Moved(steps[i].A), B = Moved(steps[i].B), C = Moved(steps[i].C) });
            }
        }

        return [.. kept];
    }

    // A linear search will do for formulas of bounded length.
    private int Add(Step step)
    {
        for (int i = 0; i < steps.Count; i++)
        {
            Step known = steps[i];
            if (known.Operation == step.Operation && known.A == step.A && known.B == step.B && known.C == step.C
                && BitConverter.DoubleToInt64Bits(known.Value) == BitConverter.DoubleToInt64Bits(step.Value))
            {
                return i;
            }
        }

        steps.Add(step);
        return steps.Count - 1;
    }
}
