namespace DualScm.Formulas;

/// <summary>A function that formulas may call.</summary>
internal sealed record Function(string Name, Operation Operation, int Arguments = 1)
{
    public static IReadOnlyList<Function> All { get; } =
    [
        new("if", Operation.If, 3),
        new("abs", Operation.Abs),
        new("sign", Operation.Sign),
        new("floor", Operation.Floor),
        new("ceil", Operation.Ceiling),
        new("round", Operation.Round),
        new("min", Operation.Min, 2),
        new("max", Operation.Max, 2),
        new("mod", Operation.Mod, 2),
        new("pow", Operation.Power, 2),
        new("sqrt", Operation.Sqrt),
        new("cbrt", Operation.Cbrt),
        new("hypot", Operation.Hypot, 2),
        new("exp", Operation.Exp),
        new("log", Operation.Log),
        new("ln", Operation.Log),
        new("log2", Operation.Log2),
        new("log10", Operation.Log10),
        new("sin", Operation.Sin),
        new("cos", Operation.Cos),
        new("tan", Operation.Tan),
        new("asin", Operation.Asin),
        new("acos", Operation.Acos),
        new("atan", Operation.Atan),
        new("atan2", Operation.Atan2, 2),
        new("arcsin", Operation.Asin),
        new("arccos", Operation.Acos),
        new("arctan", Operation.Atan),
        new("arctan2", Operation.Atan2, 2),
        new("sinh", Operation.Sinh),
        new("cosh", Operation.Cosh),
        new("tanh", Operation.Tanh),
        new("asinh", Operation.Asinh),
        new("acosh", Operation.Acosh),
        new("atanh", Operation.Atanh),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(function => function.Name)];

    /// <summary>Whether it takes any number of further arguments.</summary>
    public bool IsVariadic => Operation is Operation.Min or Operation.Max;
}
