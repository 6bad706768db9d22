namespace DualScm.Formulas;

/// <summary>What a formula for data reads. The first two are the same for all points of a sector.</summary>
internal enum FieldVariable
{
    Omega,
    Lambda,
    X,
    Y,
    R,
    Theta,

    /// <summary>No name stands for it: the optimizer puts it for log(r) and into powers of r.</summary>
    LogR,
}
