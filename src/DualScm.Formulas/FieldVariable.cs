namespace DualScm.Formulas;

/// <summary>What a formula for data reads. Those up to <see cref="On"/> are in the order of the vocabulary.</summary>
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

    /// <summary>r(k) and theta(k).</summary>
    RadiusOf,
    AngleOf,

    /// <summary>
    /// No name stands for the rest: the optimizer writes them. This one is for log(r) and powers of r.
    /// </summary>
    LogR,

    /// <summary>The local offset from the anchor.</summary>
    OffsetX,
    OffsetY,

    /// <summary>The user's coordinates of the anchor, and what their rounding left out.</summary>
    AnchorX,
    AnchorY,
    RestX,
    RestY,
    Scale,

    /// <summary>
    /// Of a vertex, or of the pole for number 0: the anchor's local offset from it, and its bisector.
    /// </summary>
    FromVertexX,
    FromVertexY,
    InwardsX,
    InwardsY,
    HalfAngle,
}

/// <summary>A variable with its argument, a vertex's number or a name's index, packed into a step's value.</summary>
internal readonly record struct FieldInput(FieldVariable Variable, int Argument = 0)
{
    private const int Kinds = 32;

    public int Index => (int)Variable + (Kinds * Argument);

    /// <summary>Whether it is the same at all points of a batch.</summary>
    public bool IsUniform => Variable is < FieldVariable.X or (> FieldVariable.Theta and <= FieldVariable.On)
        or > FieldVariable.OffsetY;

    public static FieldInput Of(Step step) => new((FieldVariable)((int)step.Value % Kinds), (int)step.Value / Kinds);
}
