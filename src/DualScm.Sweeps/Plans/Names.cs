using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Numerics.Data;

namespace DualScm.Sweeps.Plans;

/// <summary>The words that stand for choices in sweep files, flags and results.</summary>
internal static class Names
{
    // Each list is in the order of its enum.
    public static IReadOnlyList<string> Regularizations { get; } = ["l2", "carstensen"];

    public static IReadOnlyList<string> Quadratures { get; } = ["exact", "graded", "bisection"];

    public static IReadOnlyList<string> ErrorKinds { get; } = ["exact", "difference"];

    public static IReadOnlyList<string> Interpolations { get; } = ["linear", "constant"];

    public static string Of(Regularization value) => Regularizations[(int)value];

    public static string Of(Quadrature value) => Quadratures[(int)value];

    /// <summary>Empty where no rule applies.</summary>
    public static string Of(Quadrature? value) => value is Quadrature rule ? Of(rule) : "";

    public static string Of(ErrorKind value) => ErrorKinds[(int)value];

    public static string Of(Interpolation value) => Interpolations[(int)value];

    /// <summary>The place of a word in one of the lists, whatever its letter case, or null.</summary>
    public static int? IndexIn(IReadOnlyList<string> words, string text) => Spelling.Find(text, words);
}
