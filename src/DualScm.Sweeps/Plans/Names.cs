using DualScm.Numerics;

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

    public static Regularization? ToRegularization(string text) => (Regularization?)IndexIn(Regularizations, text);

    public static Quadrature? ToQuadrature(string text) => (Quadrature?)IndexIn(Quadratures, text);

    public static ErrorKind? ToErrorKind(string text) => (ErrorKind?)IndexIn(ErrorKinds, text);

    public static Interpolation? ToInterpolation(string text) => (Interpolation?)IndexIn(Interpolations, text);

    /// <summary>The place of a word in a list, whatever its letter case, or null.</summary>
    public static int? IndexIn(IReadOnlyList<string> words, string text)
    {
        for (int i = 0; i < words.Count; i++)
        {
            if (text.AsSpan().Trim().Equals(words[i], StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        return null;
    }
}
