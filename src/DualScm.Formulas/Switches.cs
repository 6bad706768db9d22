using DualScm.Numerics.Features;

namespace DualScm.Formulas;

/// <summary>Where a step is not smooth: where another step, the function, is Offset + k · Period.</summary>
/// <param name="Function">That step.</param>
/// <param name="Guard">A uniform step that is not finite if there is no such place.</param>
/// <param name="Offset">The one level, or one of them.</param>
/// <param name="Period">The distance between the levels, or 0.</param>
internal readonly record struct Switch(int Function, int Guard, double Offset = 0, double Period = 0);

/// <summary>
/// Finds each step's switches, and solves their equations as far as the formula allows. So (x − a)² &lt; w² switches on
/// two straight lines, however close, and sin x · sin y on two families of them. Unsolved, the first would be
/// stationary between its lines and the second at each crossing.
/// </summary>
internal sealed class Switches(FieldOptimizer builder)
{
    /// <summary>Each abs doubles the equations, so solving stops at this many.</summary>
    private const int MostEquations = 64;

    private readonly HashSet<(int, int)> seen = [];
    private readonly List<Switch> found = [];

    private int Zero => builder.Constant(0);

    /// <summary>The step whose zero makes this one singular, or <see cref="Step.None"/>.</summary>
    public static int GaugeOf(Step step, int index, Func<int, Step> steps) => step.Operation switch
    {
        Operation.Divide => step.B,
        Operation.Power when steps(step.B) is { Operation: Operation.Constant, Value: > 0 and var n }
            && double.IsInteger(n) => Step.None,
        Operation.Power or Operation.Sqrt or Operation.Cbrt or Operation.Log or Operation.Log2 or Operation.Log10 =>
            step.A,
        Operation.Hypot => index,
        Operation.Atan2 => step.C,
        _ => Step.None,
    };

    public static Roughness KindOf(Operation operation, Interval exponent) => operation switch
    {
        Operation.Divide or Operation.Log or Operation.Log2 or Operation.Log10 or Operation.Atanh => Roughness.Pole,
        Operation.Power when exponent.Low < 0 => Roughness.Pole,
        _ => Branches.Has(operation) ? Roughness.Cut : Roughness.Root,
    };

    public Switch[] Of(int index)
    {
        Step step = builder[index];
        seen.Clear();
        found.Clear();
        switch (step.Operation)
        {
            case Operation.Less or Operation.LessOrEqual or Operation.Equal or Operation.Min or Operation.Max:
                Solve(step.C, Zero);
                break;
            case Operation.Abs or Operation.Sign or Operation.Atan2:
                Solve(step.A, Zero);
                break;
            case Operation.Floor or Operation.Ceiling or Operation.Round:
                found.Add(new Switch(step.A, Zero, step.Operation == Operation.Round ? 0.5 : 0, 1));
                break;
            case Operation.Asin or Operation.Acos or Operation.Atanh or Operation.Acosh:
                SolveBothSigns(step.A, builder.Constant(1));
                break;
            default:
                Solve(GaugeOf(step, index, k => builder[k]), Zero);
                break;
        }

        return [.. found.Distinct()];
    }

    private int Apply(Operation operation, int a, int b = Step.None) => builder.Apply(operation, a, b);

    /// <summary>Adds the places where a step equals a uniform one.</summary>
    private void Solve(int index, int level)
    {
        if (index == Step.None || builder.IsUniform(index) || !seen.Add((index, level))
            || builder.ConstantOf(level) is double.NaN or double.PositiveInfinity or double.NegativeInfinity)
        {
            return;
        }

        if (builder.IsAffine(index) || seen.Count > MostEquations || !TrySolve(builder[index], level))
        {
            found.Add(new Switch(Less(index, level), level));
        }
    }

    private bool TrySolve(Step step, int level)
    {
        (Operation operation, int a, int b, int c, _) = step;
        bool isZero = builder.ConstantOf(level) == 0;
        bool hasFixedA = a != Step.None && builder.IsUniform(a), hasFixedB = b != Step.None && builder.IsUniform(b);
        (int varying, int other) = hasFixedA ? (b, a) : (a, b);
        switch (operation)
        {
            case Operation.Add when hasFixedA || hasFixedB: Solve(varying, Less(level, other)); break;
            case Operation.Subtract when hasFixedA: Solve(b, Less(a, level)); break;
            case Operation.Subtract when hasFixedB: Solve(a, Apply(Operation.Add, level, b)); break;
            case Operation.Subtract when isZero && IsQuotient(a): SolveQuotient(builder[a], b); break;
            case Operation.Subtract when isZero && IsQuotient(b): SolveQuotient(builder[b], a); break;
            case Operation.Multiply when isZero: Solve(a, level); Solve(b, level); break;
            case Operation.Multiply when hasFixedA || hasFixedB:
                Solve(varying, Apply(Operation.Divide, level, other));
                break;
            case Operation.Divide when isZero: Solve(a, level); break;
            case Operation.Divide when hasFixedA: Solve(b, Apply(Operation.Divide, a, level)); break;
            case Operation.Divide when hasFixedB: Solve(a, Apply(Operation.Multiply, level, b)); break;
            case Operation.Divide: SolveQuotient(step, level); break;
            case Operation.Min or Operation.Max: Solve(a, level); Solve(b, level); break;
            case Operation.If: Solve(b, level); Solve(c, level); break;
            case Operation.Negate: Solve(a, Less(Zero, level)); break;
            case Operation.Abs: SolveBothSigns(a, NotNegative(level)); break;
            case Operation.Square: SolveBothSigns(a, Apply(Operation.Sqrt, level)); break;
            case Operation.Sqrt: Solve(a, Apply(Operation.Square, NotNegative(level))); break;
            case Operation.Hypot when hasFixedA || hasFixedB:
                int rest = Less(Apply(Operation.Square, NotNegative(level)), Apply(Operation.Square, other));
                SolveBothSigns(varying, Apply(Operation.Sqrt, rest));
                break;
            case Operation.Power when hasFixedB: SolvePower(a, b, level); break;
            case Operation.Cbrt: Solve(a, Apply(Operation.Power, level, builder.Constant(3))); break;
            case Operation.Cosh: SolveBothSigns(a, Apply(Operation.Acosh, level)); break;
            case Operation.Sin or Operation.Cos when isZero:
                found.Add(new Switch(a, level, operation == Operation.Sin ? 0 : Math.PI / 2, Math.PI));
                break;
            case Operation.Sin or Operation.Cos:
                int angle = Apply(operation == Operation.Sin ? Operation.Asin : Operation.Acos, level);
                double mirror = operation == Operation.Sin ? Math.PI : 0;
                found.Add(new Switch(Less(a, angle), angle, 0, Math.Tau));
                found.Add(new Switch(Apply(Operation.Add, a, angle), angle, mirror, Math.Tau));
                break;
            case Operation.Floor or Operation.Ceiling or Operation.Round:
                // Of its many steps, those at the level bound where the others matter.
                double below = operation == Operation.Floor ? 0 : operation == Operation.Round ? 0.5 : 1;
                Solve(a, Less(level, builder.Constant(below)));
                Solve(a, Less(level, builder.Constant(below - 1)));
                break;
            case var _ when InverseOf(operation) is Operation inverse: Solve(a, Apply(inverse, level)); break;

            // What is constant between its own switches reaches a level only at those.
            default: return Branches.Jumps(operation) && operation != Operation.Atan2;
        }

        return true;
    }

    private static Operation? InverseOf(Operation operation) => operation switch
    {
        Operation.Exp => Operation.Log,
        Operation.Log => Operation.Exp,
        Operation.Tanh => Operation.Atanh,
        Operation.Atan => Operation.Tan,
        Operation.Sinh => Operation.Asinh,
        Operation.Asinh => Operation.Sinh,
        _ => null,
    };

    private bool IsQuotient(int index) =>
        builder[index].Operation == Operation.Divide && !builder.IsUniform(builder[index].B);

    /// <summary>p/q = c where p − c q vanishes, which has no pole.</summary>
    private void SolveQuotient(Step quotient, int value) =>
        Solve(Less(quotient.A, Apply(Operation.Multiply, value, quotient.B)), Zero);

    private void SolvePower(int basis, int exponent, int level)
    {
        double? power = builder.ConstantOf(exponent);
        int size = double.IsOddInteger(power ?? 0) ? Apply(Operation.Abs, level) : NotNegative(level);
        int root = Apply(Operation.Power, size, Apply(Operation.Divide, builder.Constant(1), exponent));
        Solve(basis, root);
        if (double.IsInteger(power ?? 0))
        {
            Solve(basis, Less(Zero, root));
        }
    }

    private void SolveBothSigns(int index, int level)
    {
        Solve(index, level);
        Solve(index, Less(Zero, level));
    }

    private int Less(int a, int b) => builder.ConstantOf(b) == 0 ? a : Apply(Operation.Subtract, a, b);

    private int NotNegative(int level) =>
        builder.Apply(Operation.If, Apply(Operation.Less, level, Zero), builder.Constant(double.NaN), level);
}
