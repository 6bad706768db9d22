namespace DualScm.Formulas;

/// <summary>
/// Functions and constants of other languages, as formulas of ours in their arguments a, b and c. A name is here only
/// if all languages that have it agree on its meaning. For the others there is advice.
/// </summary>
internal static class Synonyms
{
    private static readonly (string Names, int Arguments, string Meaning)[] Table =
    [
        ("M_PI DOLFIN_PI", 0, "pi"),
        ("M_PI_2", 0, "pi/2"),
        ("M_PI_4", 0, "pi/4"),
        ("M_1_PI", 0, "1/pi"),
        ("M_2_PI", 0, "2/pi"),
        ("M_E ℯ", 0, "e"),
        ("M_SQRT2", 0, "sqrt(2)"),
        ("M_SQRT1_2", 0, "sqrt(0.5)"),
        ("M_LN2", 0, "log(2)"),
        ("M_LN10", 0, "log(10)"),
        ("DOLFIN_EPS", 0, "3e-16"),

        ("double dble float real", 1, "a"),
        ("fabs fabsf dabs absolute", 1, "abs(a)"),
        ("sgn signum", 1, "sign(a)"),
        ("ceiling", 1, "ceil(a)"),
        ("trunc fix aint IntegerPart", 1, "sign(a)*floor(abs(a))"),
        ("nint anint", 1, "round(a)"),
        ("fmin minimum min_value dmin1 amin1", 2, "min(a, b)"),
        ("fmax maximum max_value dmax1 amax1", 2, "max(a, b)"),
        ("clip clamp", 3, "min(max(a, b), c)"),
        ("fmod rem dmod", 2, "sign(a)*mod(abs(a), abs(b))"),
        ("modulo", 2, "mod(a, b)"),
        ("sign dsign copysign", 2, "if(b < 0, -abs(a), abs(a))"),

        ("power powf", 2, "a^b"),
        ("square abs2", 1, "a^2"),
        ("dsqrt sqrtf", 1, "sqrt(a)"),
        ("CubeRoot", 1, "cbrt(a)"),
        ("dexp expf", 1, "exp(a)"),
        ("exp2", 1, "2^a"),
        ("dlog alog logf", 1, "log(a)"),
        ("dlog10 alog10", 1, "log10(a)"),

        ("dsin sinf", 1, "sin(a)"),
        ("dcos cosf", 1, "cos(a)"),
        ("dtan tanf", 1, "tan(a)"),
        ("dasin", 1, "asin(a)"),
        ("dacos", 1, "acos(a)"),
        ("datan", 1, "atan(a)"),
        ("atan datan2 atan_2 atan2f", 2, "atan2(a, b)"),
        ("dsinh", 1, "sinh(a)"),
        ("dcosh", 1, "cosh(a)"),
        ("dtanh", 1, "tanh(a)"),
        ("arcsinh", 1, "asinh(a)"),
        ("arccosh", 1, "acosh(a)"),
        ("arctanh", 1, "atanh(a)"),
        ("sec", 1, "1/cos(a)"),
        ("csc", 1, "1/sin(a)"),
        ("cot", 1, "cos(a)/sin(a)"),
        ("sech", 1, "1/cosh(a)"),
        ("csch", 1, "1/sinh(a)"),
        ("coth", 1, "1/tanh(a)"),
        ("sinpi", 1, "sin(pi*a)"),
        ("cospi", 1, "cos(pi*a)"),
        ("deg2rad radians", 1, "a*pi/180"),
        ("rad2deg degrees", 1, "a*180/pi"),

        ("where conditional ifelse", 3, "if(a, b, c)"),
        ("merge", 3, "if(c, a, b)"),
        ("Boole", 1, "if(a, 1, 0)"),
        ("UnitStep", 1, "if(a < 0, 0, 1)"),
        ("heaviside", 2, "if(a < 0, 0, if(a > 0, 1, b))"),
        ("lt", 2, "a < b"),
        ("le", 2, "a <= b"),
        ("gt", 2, "a > b"),
        ("ge", 2, "a >= b"),
        ("eq", 2, "a == b"),
        ("ne", 2, "a != b"),
        ("and logical_and", 2, "a and b"),
        ("or logical_or", 2, "a or b"),
        ("logical_not", 1, "not a"),

        // With square brackets these are Mathematica's, whose arguments stand the other way round.
        ("ArcTan[]", 2, "atan2(b, a)"),
        ("Log[]", 2, "log(b)/log(a)"),
    ];

    private static readonly ILookup<string, (int Arguments, string Meaning)> ByName = Table
        .SelectMany(row => row.Names.Split(' ').Select(name => (Name: name, Value: (row.Arguments, row.Meaning))))
        .ToLookup(entry => entry.Name, entry => entry.Value, StringComparer.OrdinalIgnoreCase);

    public static Vocabulary Arguments { get; } = new("a", "b", "c");

    /// <summary>How many arguments a name of another language takes, or null if it is none of these.</summary>
    public static int? ArgumentsOf(string name) => ByName[name].Select(entry => (int?)entry.Arguments).FirstOrDefault();

    /// <summary>The formula that a call or a constant stands for, or null.</summary>
    public static string? Meaning(string name, int arguments, bool hasSquareBrackets = false) =>
        ByName[name].Concat(hasSquareBrackets ? ByName[name + "[]"] : [])
            .FirstOrDefault(entry => entry.Arguments == arguments).Meaning;

    /// <summary>What to write for a function that is not read, or not with these arguments, or null.</summary>
    public static string? AdviceOnFunction(string name) => name.ToLowerInvariant() switch
    {
        "heaviside" or "heavisidetheta" or "step" or "h" =>
            "Its value at 0 differs among languages: write if(x > 0, 1, 0) or if(x >= 0, 1, 0).",
        "arctan" => "Write atan2(y, x), or theta for the polar angle.",
        "log" or "ln" => "Write log(x)/log(b) for the base b. Decimals take a point, not a comma.",
        "sqr" => "Did you mean 'sqrt'? Write x^2 for a square.",
        "piecewise" or "select" or "which" or "cases" => "Write if(condition, a, b), with another if in place of b.",
        "near" or "isclose" => "Write abs(a - b) < 1e-12.",
        "norm" => "Write hypot(x, y).",
        "arg" or "angle" or "phase" => "Write theta for the polar angle, or atan2(y, x).",
        "int" => "Write floor(x), or trunc(x) to round towards 0.",
        "nthroot" or "root" or "surd" => "Write x^(1/n), or cbrt(x).",
        "expm1" => "Write exp(x) - 1.",
        "log1p" => "Write log(1 + x).",
        "sinc" => "Write if(x == 0, 1, sin(x)/x), with pi*x for x if that is meant.",
        "sind" or "cosd" or "tand" => "Angles are in radians: write sin(x*pi/180).",
        "dirac" or "diracdelta" or "delta" => "A load on a line is the divergence of a step: give that step as f_div.",
        "expression" or "constant" => "Write only the formula itself.",
        "u" or "f" or "g" => "Write only the right side of the definition.",
        _ => null,
    };

    /// <summary>What to write for a name that has a meaning in other languages, or null.</summary>
    public static string? AdviceOnName(string name) => name.ToLowerInvariant() switch
    {
        "i" or "j" or "im" => "Formulas are real: write r^a*cos(a*theta) for the real part of z^a.",
        "rho" or "ρ" => "The polar radius is r.",
        "x0" or "x1" or "x2" or "x_1" or "x_2" => "The coordinates are x and y.",
        _ => null,
    };
}
