namespace DualScm.Formulas;

/// <summary>
/// Rewrites a formula for data into cheaper and more accurate steps. Constants fold, powers avoid the general case, and
/// what is affine in x and y becomes its value at the anchor plus its change from there. So x − 0.3 and x − 512000 keep
/// all their digits next to an anchor where they vanish.
/// </summary>
/// <param name="isForSurvey">
/// Whether the steps are for interval arithmetic. Then r and θ are spelt out, powers stay whole, and a step that
/// compares has the difference as its third operand.
/// </param>
internal sealed class FieldOptimizer(bool isForSurvey)
{
    /// <summary>Whole exponents up to this size become products, which lose at most a few bits.</summary>
    private const int LargestProductPower = 32;

    private readonly StepList steps = new();
    private readonly List<bool> isUniform = [];
    private readonly Dictionary<int, Affine> affine = [];

    public StepList Steps => steps;

    public Step this[int index] => steps[index];

    private int R => Input(FieldVariable.R);

    public static Step[] Optimize(Formula formula)
    {
        var optimizer = new FieldOptimizer(isForSurvey: false);
        return optimizer.steps.Extract(optimizer.Add(formula));
    }

    /// <summary>For each step, whether it is the same at all points of a batch.</summary>
    public static bool[] UniformsOf(Step[] steps)
    {
        bool[] uniform = new bool[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            uniform[i] = IsUniform(steps[i], operand => uniform[operand]);
        }

        return uniform;
    }

    /// <summary>Returns the step that has the formula's value.</summary>
    public int Add(Formula formula)
    {
        int[] places = new int[formula.Steps.Count];
        int Moved(int operand) => operand == Step.None ? Step.None : places[operand];
        for (int i = 0; i < places.Length; i++)
        {
            Step step = formula.Steps[i];
            places[i] = step.Operation switch
            {
                Operation.Constant => Constant(step.Value),
                Operation.Variable => Variable(FieldInput.Of(step)),
                _ => Apply(step.Operation, Moved(step.A), Moved(step.B), Moved(step.C)),
            };
        }

        return places[^1];
    }

    public int Constant(double value) => steps.Constant(value);

    public bool IsAffine(int step) => affine.ContainsKey(step);

    public bool IsUniform(int step)
    {
        while (isUniform.Count <= step)
        {
            isUniform.Add(IsUniform(steps[isUniform.Count], operand => isUniform[operand]));
        }

        return isUniform[step];
    }

    /// <summary>The value of a constant operand. One that is absent counts as a constant.</summary>
    public double? ConstantOf(int operand) =>
        operand == Step.None ? 0 : steps[operand].Operation == Operation.Constant ? steps[operand].Value : null;

    public int Apply(Operation operation, int a, int b = Step.None, int c = Step.None)
    {
        if (ConstantOf(a) is double first && ConstantOf(b) is double second && ConstantOf(c) is double third)
        {
            return Constant(ScalarArithmetic.Apply(operation, first, second, third));
        }

        bool compares = operation is Operation.Less or Operation.LessOrEqual or Operation.Equal;
        return operation switch
        {
            _ when Fold(operation, a, b) is int folded => folded,
            _ when compares && ConstantOf(b) != 0 && Fold(Operation.Subtract, a, b) is int difference =>
                Apply(operation, difference, Constant(0)),
            _ when isForSurvey && (compares || operation is Operation.Min or Operation.Max) =>
                steps.Apply(operation, a, b, ConstantOf(b) == 0 ? a : Apply(Operation.Subtract, a, b)),
            Operation.Atan2 when isForSurvey => steps.Apply(operation, a, b, Apply(Operation.Hypot, a, b)),
            Operation.Multiply when a == b => steps.Apply(Operation.Square, a),
            Operation.Multiply when ConstantOf(a) == 1 => b,
            Operation.Power => Power(a, b),
            Operation.Log when a == R => Input(FieldVariable.LogR),
            Operation.Tan => Apply(Operation.Divide, Apply(Operation.Sin, a), Apply(Operation.Cos, a)),
            Operation.Mod => Apply(
                Operation.Subtract, a, Times(b, Apply(Operation.Floor, Apply(Operation.Divide, a, b)))),
            _ => steps.Apply(operation, a, b, c),
        };
    }

    private static bool IsUniform(Step step, Predicate<int> isUniform) => step.Operation == Operation.Variable
        ? FieldInput.Of(step).IsUniform
        : Array.TrueForAll(step.Operands, isUniform);

    private int Input(FieldVariable variable, int vertex = 0) => steps.Variable(new FieldInput(variable, vertex).Index);

    private int Times(int a, int b) => Apply(Operation.Multiply, a, b);

    private int Variable(FieldInput input)
    {
        (FieldVariable variable, int vertex) = input;
        if (variable is FieldVariable.X or FieldVariable.Y)
        {
            return Spelt(variable == FieldVariable.X
                ? new Affine(Input(FieldVariable.AnchorX), Constant(1), Step.None)
                : new Affine(Input(FieldVariable.AnchorY), Step.None, Constant(1)));
        }

        if (!isForSurvey || input.IsUniform)
        {
            return steps.Variable(input.Index);
        }

        int x = steps.Apply(Operation.Add, Input(FieldVariable.FromVertexX, vertex), Input(FieldVariable.OffsetX));
        int y = steps.Apply(Operation.Add, Input(FieldVariable.FromVertexY, vertex), Input(FieldVariable.OffsetY));
        if (variable is FieldVariable.R or FieldVariable.RadiusOf)
        {
            return Times(Input(FieldVariable.Scale), Apply(Operation.Hypot, x, y));
        }

        // From the inner bisector, so that the cut of atan2 is that of θ.
        (int cosine, int sine) = (Input(FieldVariable.InwardsX, vertex), Input(FieldVariable.InwardsY, vertex));
        int across = Apply(Operation.Subtract, Times(cosine, y), Times(sine, x));
        int along = Apply(Operation.Add, Times(cosine, x), Times(sine, y));
        return Apply(Operation.Add, Apply(Operation.Atan2, across, along), Input(FieldVariable.HalfAngle, vertex));
    }

    /// <summary>The step for an operation whose result is affine and not uniform, or null.</summary>
    private int? Fold(Operation operation, int a, int b)
    {
        Affine? FormOf(int step) => affine.GetValueOrDefault(step)
            ?? (step == Step.None || IsUniform(step) ? new Affine(step, Step.None, Step.None) : null);
        if (!(IsAffine(a) || IsAffine(b)) || FormOf(a) is not Affine left || FormOf(b) is not Affine right)
        {
            return null;
        }

        Func<int, int, int>? slope = operation switch
        {
            Operation.Add or Operation.Subtract => (p, q) => q == Step.None ? p
                : p != Step.None ? Apply(operation, p, q)
                : operation == Operation.Add ? q
                : Apply(Operation.Negate, q),
            Operation.Negate => (p, _) => p == Step.None ? p : Apply(operation, p),
            Operation.Multiply or Operation.Divide when !IsAffine(b) =>
                (p, _) => p == Step.None ? p : Apply(operation, p, b),
            Operation.Multiply when !IsAffine(a) => (_, q) => q == Step.None ? q : Times(a, q),
            _ => null,
        };
        return slope is null
            ? null
            : Spelt(new Affine(
                Apply(operation, left.AtAnchor, right.AtAnchor),
                slope(left.AlongX, right.AlongX),
                slope(left.AlongY, right.AlongY)));
    }

    private int Spelt(Affine form)
    {
        int sum = form.AtAnchor, change = Step.None;
        void Add(int slope, FieldVariable rest, FieldVariable offset)
        {
            if (slope != Step.None)
            {
                int term = steps.Apply(Operation.Multiply, Times(slope, Input(FieldVariable.Scale)), Input(offset));
                sum = Apply(Operation.Add, sum, Times(slope, Input(rest)));
                change = change == Step.None ? term : steps.Apply(Operation.Add, change, term);
            }
        }

        Add(form.AlongX, FieldVariable.RestX, FieldVariable.OffsetX);
        Add(form.AlongY, FieldVariable.RestY, FieldVariable.OffsetY);
        int step = steps.Apply(Operation.Add, sum, change);
        affine[step] = form;
        return step;
    }

    private int Power(int basis, int exponent) => ConstantOf(exponent) switch
    {
        0 => Constant(1),
        double n when double.IsInteger(n) && Math.Abs(n) <= (isForSurvey ? 2 : LargestProductPower) =>
            WholePower(basis, (int)n),
        0.5 => steps.Apply(Operation.Sqrt, basis),
        _ when basis == R => steps.Apply(Operation.PowerFromLog, Input(FieldVariable.LogR), exponent),
        _ when ConstantOf(basis) is double constant and > 0 => isForSurvey
            ? Apply(Operation.Exp, Times(Constant(Math.Log(constant)), exponent))
            : steps.Apply(Operation.PowerFromLog, Constant(Math.Log(constant)), exponent),
        _ => steps.Apply(Operation.Power, basis, exponent),
    };

    private int WholePower(int basis, int n) => n switch
    {
        < 0 => steps.Apply(Operation.Divide, Constant(1), WholePower(basis, -n)),
        1 => basis,
        _ when n % 2 == 0 => steps.Apply(Operation.Square, WholePower(basis, n / 2)),
        _ => steps.Apply(Operation.Multiply, WholePower(basis, n - 1), basis),
    };

    /// <summary>Uniform steps. A slope that is zero is <see cref="Step.None"/>.</summary>
    private sealed record Affine(int AtAnchor, int AlongX, int AlongY);
}
