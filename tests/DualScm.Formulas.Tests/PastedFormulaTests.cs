namespace DualScm.Formulas.Tests;

/// <summary>Formulas of other languages have the value that they have there, or get a hint.</summary>
public class PastedFormulaTests
{
    private const double X = -3, Y = 4, R = 5, Theta = 2;

    private static readonly Vocabulary Names = new("x", "y", "r", "theta");

    public static TheoryData<string, double> Readable => new()
    {
        // MATLAB
        { "r.^(2/3).*sin(2*theta/3)", Math.Cbrt(R * R) * Math.Sin(2 * Theta / 3) },
        { "@(x,y) 1./x.^2 + 2.^y;", (1 / 9.0) + 16 },
        { "(x.^2).^0.5 + y.^-2.*y.^2", 4 },
        { "double(x < 0 & y ~= 3) + 2*~(x < 0 | y < 0)", 1 },
        { "rem(x, 2) + fix(x/2) + location.y", 2 },

        // Python
        { "np.sin(x)", Math.Sin(X) },
        { "lambda x, y: numpy.arctan2(y, x)/np.pi + math.e", (Math.Atan2(Y, X) / Math.PI) + Math.E },
        { "np.where((x < 0) & ~(y < 0), np.maximum(x, y), 0) + np.power(x, 2)", 13 },
        { "1 if x > 0 else 2 if y < 0 else 3", 3 },
        { "np.heaviside(x + 3, 0.25) + np.heaviside(y, 0) + np.clip(y, 0, 2)", 3.25 },

        // C, FEniCS and FreeFEM
        { "x[0]*M_PI", X * Math.PI },
        { "std::pow(x[1], 2.0f) + fabs(x[0]) + fmod(x, -2) + M_PI_2", 18 + (Math.PI / 2) },
        { "x < 0 && !(y < 0) ? (y > 5 ? 1. : 2.) : 3.", 2 },
        { "x > 0 ? 1 : y > 0 ? 2 : 3", 2 },
        { "ufl.conditional(ufl.And(ufl.lt(x[0], 0), Not(ge(x[1], 5))), 7, 8)", 7 },
        { "square(x) + 2*(x < 0)*(y > 0)", 11 },

        // Fortran and Julia
        { "1.5d0*x**2 + 2.D-1*dsqrt(y) + 1.0_dp + 2._8", 16.9 },
        { "merge(1.d0, 2.d0, x.lt.0.and.y .GE. 4..and..not.(x /= -3))", 1 },
        { "sign(2d0, x)", -2 },
        { "atan(y,x)", Math.Atan2(Y, X) },

        // Mathematica
        { "Sin[x]", Math.Sin(X) },
        { "ArcTan[x, y]", Math.Atan2(Y, X) },
        { "Log[2, 8] + Log[E] + 1.5*^-1", 4.15 },
        { @"r^(2/3) Sin[2 \[Theta]/3]", Math.Cbrt(R * R) * Math.Sin(2 * Theta / 3) },
        { "1/2 x (1 + y) Abs[x] - 2 Pi", -22.5 - (2 * Math.PI) },
        { "If[x < 0 && y > 0, UnitStep[x + 3], 5] + Boole[y == 4] + Sec[0]", 3 },
    };

    [Theory]
    [MemberData(nameof(Readable))]
    public void A_certain_meaning_is_read(string text, double expected) =>
        Assert.Equal(expected, Formula.Parse(text, Names).Evaluate([X, Y, R, Theta]), 1e-14);

    [Theory]
    [InlineData("Heaviside(x)", "write if(x > 0, 1, 0) or if(x >= 0, 1, 0)")]
    [InlineData("HeavisideTheta[x]", "write if(x > 0, 1, 0)")]
    [InlineData("ArcTan(x, y)", "Write atan2(y, x)")]
    [InlineData("log(x, 2)", "Write log(x)/log(b)")]
    [InlineData("sin(x[1])", "Write x and y")]
    [InlineData("x[0] + x[2]", "Write x and y")]
    [InlineData("p[0]", "Write x and y")]
    [InlineData("x(1)^2", "The coordinates are x and y")]
    [InlineData("x.^y.^2", "Add brackets")]
    [InlineData("x % 2", "mod(a, b)")]
    [InlineData("x // 2", "floor(a/b)")]
    [InlineData("!x > 0", "expected a condition")]
    [InlineData("x ? 1 : 0", "expected a condition")]
    [InlineData("x > 0 ? 1", "if(condition, a, b)")]
    [InlineData("np.where(x, 1, 0)", "where lacks its condition at character 4")]
    [InlineData("Piecewise[x]", "if(condition, a, b)")]
    [InlineData("2*[x + y]", "Only round brackets")]
    [InlineData("Sin[x", "'[' is never closed")]
    [InlineData("u = x*y", "only the formula itself")]
    [InlineData("f(x,y) = x*y", "only the right side")]
    [InlineData("@(a,b) a.*b", "only the formula itself")]
    [InlineData("exp(1j*theta)", "Formulas are real")]
    [InlineData("rho^2", "The polar radius is r")]
    [InlineData(@"\frac{x}{2}", "LaTeX is not read")]
    public void An_uncertain_one_gets_our_spelling(string text, string hint) =>
        Assert.Contains(hint, Assert.Throws<FormulaException>(() => Formula.Parse(text, Names)).Message);

    [Fact]
    public void Any_mixture_of_languages_is_read_or_refused_with_a_message()
    {
        string[] pieces =
        [
            .. @"x y 1 2. d0 _ f [ ] [0] ( ) ( ) , . .^ .and. *^ ? :".Split(' '),
            .. @"if else ! ~ & | < Sin where and M_PI np. \[ ; @".Split(' '),
            " ",
        ];
        var random = new Random(2);
        for (int i = 0; i < 10_000; i++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(1, 8)));
            Exception? fault = Record.Exception(() => Formula.Parse(text, Names).Evaluate([X, Y, R, Theta]));
            Assert.True(fault is null or FormulaException, $"{text}: {fault}");
        }
    }
}
