using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace DualScm.Numerics.Execution;

/// <summary>What the kernels share. They are written for <see cref="Vector{T}"/> of any width up to 512 bits.</summary>
internal static class Simd
{
    /// <summary>
    /// For hot loops: a solve is over before tiered compilation would reach them. Where they are precompiled, that same
    /// option would leave them out.
    /// </summary>
#if PRECOMPILED
    public const MethodImplOptions Kernel = 0;
#else
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;
#endif

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The doubles, and half the floats, in the widest vector.</summary>
    public const int MaxDoubles = 8;

    private static bool CanFuse
    {
        [MethodImpl(Inline)]
        get => Fma.IsSupported || AdvSimd.Arm64.IsSupported;
    }

    /// <summary>a·b + c, fused where the processor can. The runtime's own estimate is never precompiled.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> MulAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        CanFuse ? Vector.FusedMultiplyAdd(a, b, c) : (a * b) + c;

    [MethodImpl(Inline)]
    public static Vector<float> MulAdd(Vector<float> a, Vector<float> b, Vector<float> c) =>
        CanFuse ? Vector.FusedMultiplyAdd(a, b, c) : (a * b) + c;

    /// <summary>The same, for kernels that serve both precisions.</summary>
    [MethodImpl(Inline)]
    public static Vector<T> MulAdd<T>(Vector<T> a, Vector<T> b, Vector<T> c) => typeof(T) == typeof(float)
        ? MulAdd(a.As<T, float>(), b.As<T, float>(), c.As<T, float>()).As<float, T>()
        : MulAdd(a.As<T, double>(), b.As<T, double>(), c.As<T, double>()).As<double, T>();

    /// <summary>A float or a double in every lane.</summary>
    [MethodImpl(Inline)]
    public static Vector<T> All<T>(float value) => typeof(T) == typeof(float)
        ? new Vector<float>(value).As<float, T>()
        : new Vector<double>(value).As<double, T>();

    /// <summary>The vector's own indexer cannot be precompiled for an index that varies.</summary>
    [MethodImpl(Inline)]
    public static unsafe T Lane<T>(Vector<T> vector, int lane)
        where T : unmanaged => ((T*)&vector)[lane];

    [MethodImpl(Inline)]
    public static double Largest(Vector<double> vector)
    {
        double largest = Lane(vector, 0);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            largest = double.MaxNative(largest, Lane(vector, lane));
        }

        return largest;
    }

    /// <summary>Asks for memory that will soon be read. Processors lose track of rows that lie a page apart.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>Zeros from the start of a cache line on, so that no vector among them lies across two.</summary>
    public static unsafe Memory<double> NewAligned(int count)
    {
        double[] room = GC.AllocateArray<double>(count + MaxDoubles, pinned: true);
        fixed (double* start = room)
        {
            return room.AsMemory((int)(-(nint)start / sizeof(double) & (MaxDoubles - 1)), count);
        }
    }

    /// <summary>The first aligned vector in room that has one to spare.</summary>
    [MethodImpl(Inline)]
    public static unsafe Vector<T>* Aligned<T>(Vector<T>* room)
        where T : unmanaged => (Vector<T>*)(((nint)room + sizeof(Vector<T>) - 1) & -sizeof(Vector<T>));

    /// <summary>A number of doubles, rounded up to whole vectors.</summary>
    [MethodImpl(Inline)]
    public static int Padded(int count) => (count + Vector<double>.Count - 1) & -Vector<double>.Count;

    /// <summary>A mask of the first <paramref name="count"/> lanes, which may be more than there are.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> FirstDoubles(int count) =>
        Vector.AsVectorDouble(Vector.LessThan(Vector<long>.Indices, new Vector<long>(count)));
}
