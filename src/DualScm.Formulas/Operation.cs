namespace DualScm.Formulas;

/// <summary>What one step of a formula does. A condition is 1, 0, or NaN where it compares a NaN.</summary>
internal enum Operation
{
    Constant,
    Variable,

    Less,
    LessOrEqual,
    Equal,
    And,
    Or,
    Not,

    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    If,
    Abs,
    Sign,
    Floor,
    Ceiling,
    Round,
    Min,
    Max,
    Mod,
    Sqrt,
    Cbrt,
    Hypot,
    Exp,
    Log,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,

    /// <summary>x^a for x ≥ 0, from log x and a. Only the compiler of fields writes it.</summary>
    PowerFromLog,

    /// <summary>x · x, which intervals know not to be negative. Only the compiler of fields writes it.</summary>
    Square,
}

/// <summary>One step of a formula. Its operands are the indices of earlier steps, or <see cref="None"/>.</summary>
/// <param name="Operation">What it does.</param>
/// <param name="A">The first operand.</param>
/// <param name="B">The second operand.</param>
/// <param name="C">The third operand.</param>
/// <param name="Value">A constant's value, or a variable's index.</param>
internal sealed record Step(Operation Operation, int A, int B, int C, double Value)
{
    public const int None = -1;

    public int[] Operands => A == None ? [] : B == None ? [A] : C == None ? [A, B] : [A, B, C];

    public bool IsCondition => Operation is >= Operation.Less and <= Operation.Not;
}
