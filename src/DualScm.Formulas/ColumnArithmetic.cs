using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using Lanes = System.Numerics.Vector<double>;

namespace DualScm.Formulas;

/// <summary>
/// The operations of <see cref="ScalarArithmetic"/> on columns whose length is a whole number of vectors.
/// </summary>
internal static class ColumnArithmetic
{
    // The switch picks the loop, and the JIT compiles each kernel into a loop of its own when it is first used.
    private interface IKernel
    {
        static abstract Lanes Apply(Lanes a, Lanes b, Lanes c);
    }

    /// <summary>Operands that the operation does not have may be any column.</summary>
    public static void Apply(
        Operation operation,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        Span<double> result)
    {
        switch (operation)
        {
            case Operation.Less: Map<Less>(a, b, c, result); break;
            case Operation.LessOrEqual: Map<LessOrEqual>(a, b, c, result); break;
            case Operation.And: Map<And>(a, b, c, result); break;
            case Operation.Or: Map<Or>(a, b, c, result); break;
            case Operation.If: Map<If>(a, b, c, result); break;
            case Operation.Negate: Map<Negate>(a, b, c, result); break;
            case Operation.Add: Map<Add>(a, b, c, result); break;
            case Operation.Subtract: Map<Subtract>(a, b, c, result); break;
            case Operation.Multiply: Map<Multiply>(a, b, c, result); break;
            case Operation.Square: Map<Multiply>(a, a, c, result); break;
            case Operation.Divide: Map<Divide>(a, b, c, result); break;
            case Operation.Power: Map<Power>(a, b, c, result); break;
            case Operation.PowerFromLog: Map<PowerFromLog>(a, b, c, result); break;
            case Operation.Abs: Map<Abs>(a, b, c, result); break;
            case Operation.Sign: Map<Sign>(a, b, c, result); break;
            case Operation.Floor: Map<Floor>(a, b, c, result); break;
            case Operation.Hypot: Map<Hypot>(a, b, c, result); break;
            case Operation.Min: Map<Min>(a, b, c, result); break;
            case Operation.Max: Map<Max>(a, b, c, result); break;
            case Operation.Sqrt: Map<Sqrt>(a, b, c, result); break;
            case Operation.Exp: Map<Exp>(a, b, c, result); break;
            case Operation.Log: Map<Log>(a, b, c, result); break;
            case Operation.Sin: Map<Sin>(a, b, c, result); break;
            case Operation.Cos: Map<Cos>(a, b, c, result); break;
            default: MapOneByOne(operation, a, b, result); break;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void Map<TKernel>(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c, Span<double> result)
        where TKernel : struct, IKernel
    {
        Span<Lanes> results = MemoryMarshal.Cast<double, Lanes>(result);
        ReadOnlySpan<Lanes> first = MemoryMarshal.Cast<double, Lanes>(a)[..results.Length];
        ReadOnlySpan<Lanes> second = MemoryMarshal.Cast<double, Lanes>(b)[..results.Length];
        ReadOnlySpan<Lanes> third = MemoryMarshal.Cast<double, Lanes>(c)[..results.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = TKernel.Apply(first[i], second[i], third[i]);
        }
    }

    private static void MapOneByOne(
        Operation operation, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = ScalarArithmetic.Apply(operation, a[i], b[i], 0);
        }
    }

    /// <summary>One value where the first mask is set, another where the second is, and NaN elsewhere.</summary>
    private static Lanes Choose(Vector<long> holds, Lanes then, Vector<long> fails, Lanes otherwise) =>
        Vector.ConditionalSelect(holds, then, Vector.ConditionalSelect(fails, otherwise, new Lanes(double.NaN)));

    private static Vector<long> IsTrue(Lanes condition) => Vector.Equals(condition, Lanes.One);

    private static Vector<long> IsZero(Lanes value) => Vector.Equals(value, Lanes.Zero);

    private readonly struct Less : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) =>
            Choose(Vector.LessThan(a, b), Lanes.One, Vector.GreaterThanOrEqual(a, b), Lanes.Zero);
    }

    private readonly struct LessOrEqual : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) =>
            Choose(Vector.LessThanOrEqual(a, b), Lanes.One, Vector.GreaterThan(a, b), Lanes.Zero);
    }

    private readonly struct And : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) =>
            Vector.ConditionalSelect(IsZero(a) | IsZero(b), Lanes.Zero, a * b);
    }

    private readonly struct Or : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) =>
            Vector.ConditionalSelect(IsTrue(a) | IsTrue(b), Lanes.One, a + b);
    }

    private readonly struct If : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => Choose(IsTrue(a), b, IsZero(a), c);
    }

    private readonly struct Negate : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => -a;
    }

    private readonly struct Add : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => a + b;
    }

    private readonly struct Subtract : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => a - b;
    }

    private readonly struct Multiply : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => a * b;
    }

    private readonly struct Divide : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => a / b;
    }

    private readonly struct Power : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => ElementaryFunctions.Power(a, b);
    }

    private readonly struct PowerFromLog : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => ElementaryFunctions.PowerFromLog(a, b);
    }

    private readonly struct Abs : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => Vector.Abs(a);
    }

    private readonly struct Sign : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => Vector.ConditionalSelect(
            IsZero(a),
            Lanes.Zero,
            Choose(Vector.GreaterThan(a, Lanes.Zero), Lanes.One, Vector.LessThan(a, Lanes.Zero), -Lanes.One));
    }

    private readonly struct Floor : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => Vector.Floor(a);
    }

    private readonly struct Hypot : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => ElementaryFunctions.Hypot(a, b);
    }

    private readonly struct Min : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => Vector.Min(a, b);
    }

    private readonly struct Max : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => Vector.Max(a, b);
    }

    private readonly struct Sqrt : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => Vector.SquareRoot(a);
    }

    private readonly struct Exp : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => VectorMath.Exp(a);
    }

    private readonly struct Log : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => VectorMath.Log(a);
    }

    private readonly struct Sin : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => ElementaryFunctions.Sin(a);
    }

    private readonly struct Cos : IKernel
    {
        public static Lanes Apply(Lanes a, Lanes b, Lanes c) => ElementaryFunctions.Cos(a);
    }
}
