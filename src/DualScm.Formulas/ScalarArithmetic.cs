namespace DualScm.Formulas;

/// <summary>The meaning of every operation, on single numbers.</summary>
internal static class ScalarArithmetic
{
    public static double Apply(Operation operation, double a, double b, double c) => operation switch
    {
        Operation.Less => Condition(a < b, a, b),
        Operation.LessOrEqual => Condition(a <= b, a, b),
        Operation.Equal => Condition(a == b, a, b),

        // One side may decide alone, so "x > 0 and log(x) < 1" is false, not NaN, for negative x.
        Operation.And => a == 0 || b == 0 ? 0 : a * b,
        Operation.Or => a == 1 || b == 1 ? 1 : a + b,
        Operation.Not => 1 - a,
        Operation.If => a == 1 ? b : a == 0 ? c : double.NaN,

        Operation.Negate => -a,
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Square => a * a,
        Operation.Divide => a / b,
        Operation.Power => Math.Pow(a, b),
        Operation.PowerFromLog => a == 0 || b == 0 ? 1 : Math.Exp(a * b),
        Operation.Abs => Math.Abs(a),
        Operation.Sign => double.IsNaN(a) ? a : Math.Sign(a),
        Operation.Floor => Math.Floor(a),
        Operation.Ceiling => Math.Ceiling(a),
        Operation.Round => Math.Round(a, MidpointRounding.AwayFromZero),
        Operation.Min => Math.Min(a, b),
        Operation.Max => Math.Max(a, b),
        Operation.Mod => a - (b * Math.Floor(a / b)),
        Operation.Sqrt => Math.Sqrt(a),
        Operation.Cbrt => Math.Cbrt(a),
        Operation.Hypot => double.Hypot(a, b),
        Operation.Exp => Math.Exp(a),
        Operation.Log => Math.Log(a),
        Operation.Log2 => Math.Log2(a),
        Operation.Log10 => Math.Log10(a),
        Operation.Sin => Math.Sin(a),
        Operation.Cos => Math.Cos(a),
        Operation.Tan => Math.Tan(a),
        Operation.Asin => Math.Asin(a),
        Operation.Acos => Math.Acos(a),
        Operation.Atan => Math.Atan(a),
        Operation.Atan2 => Math.Atan2(a, b),
        Operation.Sinh => Math.Sinh(a),
        Operation.Cosh => Math.Cosh(a),
        Operation.Tanh => Math.Tanh(a),
        Operation.Asinh => Math.Asinh(a),
        Operation.Acosh => Math.Acosh(a),
        Operation.Atanh => Math.Atanh(a),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    /// <summary>The value of a step, given the values of the steps before it.</summary>
    public static double Evaluate(Step step, ReadOnlySpan<double> earlier, ReadOnlySpan<double> variables) =>
        step.Operation switch
        {
            Operation.Constant => step.Value,
            Operation.Variable => variables[(int)step.Value],
            _ => Apply(step.Operation, earlier[step.A], earlier[Math.Max(step.B, 0)], earlier[Math.Max(step.C, 0)]),
        };

    private static double Condition(bool holds, double a, double b) =>
        double.IsNaN(a) || double.IsNaN(b) ? double.NaN : holds ? 1 : 0;
}
