namespace DualScm.Formulas;

/// <summary>What a formula for data reads.</summary>
internal enum FieldVariable
{
    Omega,
    Lambda,
    X,
    Y,
    R,
    Theta,
    CriticalGrading,
    Side,
    Hole,

    /// <summary>on('name'), as 1 or 0.</summary>
    On,

    /// <summary>No name stands for it: the optimizer puts it for log(r) and into powers of r.</summary>
    LogR,

    /// <summary>r(k) and theta(k).</summary>
    RadiusOf,
    AngleOf,
}

/// <summary>A variable with its argument, a vertex's number or a name's index, packed into a step's value.</summary>
internal readonly record struct FieldInput(FieldVariable Variable, int Argument = 0)
{
    private const int Kinds = 16;

    public int Index => (int)Variable + (Kinds * Argument);

    /// <summary>Whether it is the same for all points of a batch.</summary>
    public bool IsUniform =>
        Variable is <= FieldVariable.Lambda or (>= FieldVariable.CriticalGrading and <= FieldVariable.On);

    public static FieldInput Of(Step step) => new((FieldVariable)((int)step.Value % Kinds), (int)step.Value / Kinds);
}
