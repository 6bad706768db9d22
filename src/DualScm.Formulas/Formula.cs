namespace DualScm.Formulas;

/// <summary>A parsed formula: a list of arithmetic steps, the last of which gives its value.</summary>
internal sealed class Formula
{
    public const int MaxLength = 4000;

    /// <summary>How deep brackets, signs and powers may lie inside each other.</summary>
    public const int MaxNesting = 64;

    private readonly Step[] steps;

    private Formula(Step[] steps) => this.steps = steps;

    public IReadOnlyList<Step> Steps => steps;

    public bool IsCondition => steps[^1].IsCondition;

    public bool IsConstant => Array.TrueForAll(steps, step => step.Operation != Operation.Variable);

    /// <exception cref="FormulaException">The text is no formula in this vocabulary.</exception>
    public static Formula Parse(string text, Vocabulary vocabulary) => text.Length <= MaxLength
        ? new Formula(new Parser(text, vocabulary).ParseAll())
        : throw new FormulaException($"the formula has {text.Length} characters, and the limit is {MaxLength}.");

    /// <summary>The value, for variables in the order of the vocabulary.</summary>
    /// <param name="variables">The values of the variables.</param>
    /// <param name="tolerance">The relative distance within which a comparison takes two numbers for equal.</param>
    public double Evaluate(ReadOnlySpan<double> variables, double tolerance = 0)
    {
        Span<double> values = stackalloc double[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            Step step = steps[i];
            bool tie = step.Operation is Operation.Less or Operation.LessOrEqual or Operation.Equal
                && Math.Abs(values[step.A] - values[step.B]) < tolerance * Math.Abs(values[step.A]);
            values[i] = tie
                ? ScalarArithmetic.Apply(step.Operation, 0, 0, 0)
                : ScalarArithmetic.Evaluate(step, values, variables);
        }

        return values[^1];
    }
}
