namespace DualScm.Formulas.Tests;

public class FormulaTests
{
    // omega, lambda, x, y, r, theta
    private static readonly double[] Values = [6, 0.5, -3, 4, 5, 2];

    [Theory]
    [InlineData("1 + 2*3 - 4/8", 6.5)]
    [InlineData("8 - 3 - 2 + 12/3/2", 5)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**3**2", 512)]
    [InlineData("-r^2", -25)]
    [InlineData("y^-0.5", 0.5)]
    [InlineData("2^-1^2 * 4", 2)]
    [InlineData("x^3", -27)]
    [InlineData("0^0", 1)]
    [InlineData("2*-x - -1", 7)]
    [InlineData(".5 + 5. + 1e2 + 25E-2", 105.75)]
    [InlineData("3π/2", 1.5 * Math.PI)]
    [InlineData("−x² × 2 ÷ 3 · θ + ω\u00A0+ λ + y⁻¹ + 1e−1", -5.15)]
    [InlineData("SQRT(Y) + Ln(E)", 3)]
    [InlineData("min(x, y, -7) + max(x, y)", -3)]
    [InlineData("mod(x, 2) + round(2.5) + floor(-0.5) + ceil(0.1) + sign(x) + abs(x)", 6)]
    [InlineData("hypot(x, y) + cbrt(-8) + log2(8) + log10(100) + pow(2, 3)", 16)]
    [InlineData("atan2(1, -1)", 0.75 * Math.PI)]
    [InlineData("asin(sin(0.3)) + acos(cos(0.3)) + atan(tan(0.3))", 0.9)]
    [InlineData("asinh(sinh(0.3)) + acosh(cosh(2)) + atanh(tanh(0.3))", 2.6)]
    [InlineData("-4 < x < 0", 1)]
    [InlineData("3 > 2 > 1", 1)]
    [InlineData("x > 0 and y > 0 or r == 5", 1)]
    [InlineData("not x > 0 and y ≥ 5", 0)]
    [InlineData("(x != y) * 3 + (x ≤ -3)", 4)]
    [InlineData("if(x > 0, sqrt(x), 7)", 7)]
    [InlineData("x > 0 and log(x) < 1", 0)]
    [InlineData("x < 0 or log(x) < 1", 1)]
    [InlineData("if(sqrt(x) > 1, 1, 0)", double.NaN)]
    [InlineData("max(sqrt(x), 1)", double.NaN)]
    [InlineData("x^0.5", double.NaN)]
    public void A_formula_has_its_mathematical_value(string text, double expected) =>
        Assert.Equal(expected, Formula.Parse(text, FormulaField.Vocabulary).Evaluate(Values), 1e-14);

    [Theory]
    [InlineData("r * cos(thta)", "unknown name 'thta' at character 9 of \"r * cos(thta)\". Did you mean 'theta'?")]
    [InlineData("sqr(x)", "Did you mean 'sqrt'?")]
    [InlineData("z", "Choose from omega, lambda, x, y, r, theta, mu_crit, side, hole, on, pi, e.")]
    [InlineData("R^2", "The distance from the corner is r.")]
    [InlineData("2x", "Write * for a product.")]
    [InlineData("1/2pi", "Write * for a product.")]
    [InlineData("0,5*x", "Decimals take a point")]
    [InlineData("sin(0,5)", "sin takes 1 argument, not 2")]
    [InlineData("sin x", "Write sin(…).")]
    [InlineData("(x + (y)", "'(' is never closed at character 1")]
    [InlineData("x)", "')' closes nothing at character 2")]
    [InlineData("x +", "expected a number, a name or '(' at the end")]
    [InlineData("1.2.3", "expected an operator")]
    [InlineData("x == 1 or 2", "expected a condition at character 11")]
    [InlineData("if(x, 1, 2)", "expected a condition at character 4")]
    [InlineData("|x|", "Write abs(x)")]
    [InlineData("System.Environment.Exit(1)", "unexpected '.'")]
    [InlineData(" ", "empty")]
    public void A_mistake_is_named_with_its_place(string text, string words) =>
        Assert.Contains(words, Assert.Throws<FormulaException>(() => FormulaField.Compile(text)).Message);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("1^", "")]
    [InlineData("abs(", ")")]
    [InlineData("(0<", "<2)")]
    public void Nesting_is_limited(string opening, string closing)
    {
        string Nest(int depth) =>
            string.Concat(Enumerable.Repeat(opening, depth)) + 1 + string.Concat(Enumerable.Repeat(closing, depth));

        Assert.Equal(1, Formula.Parse(Nest(Formula.MaxNesting), Vocabulary.None).Evaluate([]));
        FormulaException refusal =
            Assert.Throws<FormulaException>(() => Formula.Parse(Nest(Formula.MaxNesting + 1), Vocabulary.None));
        Assert.Contains("limit of 64", refusal.Message);
    }

    [Fact]
    public void Length_is_limited()
    {
        string longest = string.Join('+', Enumerable.Repeat("1", Formula.MaxLength / 2)) + " ";

        Assert.Equal(Formula.MaxLength / 2, Formula.Parse(longest, Vocabulary.None).Evaluate([]));
        Assert.Contains(
            "limit is 4000", Assert.Throws<FormulaException>(() => FormulaField.Compile(longest + " ")).Message);
    }

    [Fact]
    public void Any_text_compiles_or_is_refused_with_a_message()
    {
        string[] pieces =
        [
            .. "x r 1 2.5 e pi . ( ) ( ) , + - * / ^ < == and not if sin min ² ⁻ ' \" − π 1e \ud835 !".Split(' '), " ",
        ];
        var random = new Random(1);
        int compiled = 0;
        for (int i = 0; i < 10_000; i++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(1, 8)));
            Exception? fault = Record.Exception(() => FormulaField.Compile(text));
            Assert.True(fault is null or FormulaException, $"{text}: {fault}");
            compiled += fault is null ? 1 : 0;
        }

        Assert.InRange(compiled, 50, 5_000);
    }
}
