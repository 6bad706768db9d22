namespace DualScm.Formulas;

/// <summary>
/// Rewrites a formula for data into cheaper steps: constants fold, and powers avoid the general case.
/// </summary>
internal sealed class FieldOptimizer
{
    /// <summary>Whole exponents up to this size become products, which lose at most a few bits.</summary>
    private const int LargestProductPower = 32;

    private readonly StepList steps = new();

    public static Step[] Optimize(Formula formula)
    {
        var optimizer = new FieldOptimizer();
        int[] places = new int[formula.Steps.Count];
        int Moved(int operand) => operand == Step.None ? Step.None : places[operand];
        for (int i = 0; i < places.Length; i++)
        {
            Step step = formula.Steps[i];
            places[i] = step.Operation switch
            {
                Operation.Constant => optimizer.steps.Constant(step.Value),
                Operation.Variable => optimizer.steps.Variable((int)step.Value),
                _ => optimizer.Apply(step.Operation, Moved(step.A), Moved(step.B), Moved(step.C)),
            };
        }

        return optimizer.steps.Extract(places[^1]);
    }

    private int R => steps.Variable((int)FieldVariable.R);

    private int LogR => steps.Variable((int)FieldVariable.LogR);

    private int Apply(Operation operation, int a, int b = Step.None, int c = Step.None)
    {
        if (ConstantOf(a) is double first && ConstantOf(b) is double second && ConstantOf(c) is double third)
        {
            return steps.Constant(ScalarArithmetic.Apply(operation, first, second, third));
        }

        return operation switch
        {
            Operation.Power => Power(a, b),
            Operation.Log when a == R => LogR,
            Operation.Tan => Apply(Operation.Divide, Apply(Operation.Sin, a), Apply(Operation.Cos, a)),
            _ => steps.Apply(operation, a, b, c),
        };
    }

    private int Power(int basis, int exponent) => ConstantOf(exponent) switch
    {
        0 => steps.Constant(1),
        double n when double.IsInteger(n) && Math.Abs(n) <= LargestProductPower => WholePower(basis, (int)n),
        0.5 => steps.Apply(Operation.Sqrt, basis),
        _ when basis == R => steps.Apply(Operation.PowerFromLog, LogR, exponent),
        _ when ConstantOf(basis) is double constant and > 0 =>
            steps.Apply(Operation.PowerFromLog, steps.Constant(Math.Log(constant)), exponent),
        _ => steps.Apply(Operation.Power, basis, exponent),
    };

    private int WholePower(int basis, int n) => n switch
    {
        < 0 => steps.Apply(Operation.Divide, steps.Constant(1), WholePower(basis, -n)),
        1 => basis,
        _ when n % 2 == 0 => Square(WholePower(basis, n / 2)),
        _ => steps.Apply(Operation.Multiply, WholePower(basis, n - 1), basis),
    };

    private int Square(int step) => steps.Apply(Operation.Multiply, step, step);

    /// <summary>The value of a constant operand. One that is absent counts as a constant.</summary>
    private double? ConstantOf(int operand) =>
        operand == Step.None ? 0 : steps[operand].Operation == Operation.Constant ? steps[operand].Value : null;
}
