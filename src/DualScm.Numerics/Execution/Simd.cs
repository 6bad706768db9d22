using System.Numerics;
using System.Runtime.CompilerServices;

namespace DualScm.Numerics.Execution;

/// <summary>What the kernels share. They are written for <see cref="Vector{T}"/> of any width up to 512 bits.</summary>
internal static unsafe class Simd
{
    /// <summary>For hot loops: a solve is over before tiered compilation would reach them.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The doubles, and half the floats, in the widest vector.</summary>
    public const int MaxDoubles = 8;

    /// <summary>a·b + c, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> MulAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static Vector<float> MulAdd(Vector<float> a, Vector<float> b, Vector<float> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>A mask of the first <paramref name="count"/> lanes, which may be more than there are.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> FirstFloats(int count) =>
        Vector.AsVectorSingle(Vector.LessThan(Vector<int>.Indices, new Vector<int>(count)));

    [MethodImpl(Inline)]
    public static Vector<double> FirstDoubles(int count) =>
        Vector.AsVectorDouble(Vector.LessThan(Vector<long>.Indices, new Vector<long>(count)));

    /// <summary>Stores the first <paramref name="count"/> lanes, and writes the others back as they were.</summary>
    [MethodImpl(Inline)]
    public static void StoreFirst(int count, Vector<float> values, float* target) =>
        (count >= Vector<float>.Count
            ? values
            : Vector.ConditionalSelect(FirstFloats(count), values, Vector.Load(target))).Store(target);

    /// <summary>The lanes 0, 2, 4, … of two consecutive vectors.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> EvenLanes(Vector<float> low, Vector<float> high) =>
        Vector.AsVectorSingle(Vector.Narrow(Vector.AsVectorUInt64(low), Vector.AsVectorUInt64(high)));

    /// <summary>
    /// Two consecutive vectors whose lanes come from <paramref name="even"/> and <paramref name="odd"/> in turn.
    /// </summary>
    [MethodImpl(Inline)]
    public static (Vector<float> Low, Vector<float> High) Interleave(Vector<float> even, Vector<float> odd)
    {
        Vector<uint> evenBits = Vector.AsVectorUInt32(even), oddBits = Vector.AsVectorUInt32(odd);
        return (Vector.AsVectorSingle(Vector.WidenLower(evenBits) | (Vector.WidenLower(oddBits) << 32)),
            Vector.AsVectorSingle(Vector.WidenUpper(evenBits) | (Vector.WidenUpper(oddBits) << 32)));
    }
}
