using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>Horner's rule for one polynomial at two vectors of places, which share the load of each term.</summary>
internal struct HornerPair
{
    public Vector<double> First, Second;

    [MethodImpl(Simd.Inline)]
    public void Step(Vector<double> first, Vector<double> second, double term)
    {
        var lanes = new Vector<double>(term);
        First = Simd.MulAdd(First, first, lanes);
        Second = Simd.MulAdd(Second, second, lanes);
    }

    /// <summary>With terms that differ from place to place.</summary>
    [MethodImpl(Simd.Inline)]
    public void Step(Vector<double> first, Vector<double> second, HornerPair terms)
    {
        First = Simd.MulAdd(First, first, terms.First);
        Second = Simd.MulAdd(Second, second, terms.Second);
    }

    [MethodImpl(Simd.Inline)]
    public readonly unsafe void Store(double* target)
    {
        First.Store(target);
        Second.Store(target + Vector<double>.Count);
    }
}
