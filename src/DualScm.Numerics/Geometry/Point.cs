using System.Runtime.CompilerServices;

namespace DualScm.Numerics;

/// <summary>A point, or a vector, of the plane.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The point as "(x, y)" to six digits, in every locale.</summary>
    public override string ToString() => FormattableString.Invariant($"({X + 0.0:G6}, {Y + 0.0:G6})");
}

/// <summary>Vector arithmetic, kept out of the public surface.</summary>
internal static class PointArithmetic
{
    extension(Point a)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator +(Point left, Point right) => new(left.X + right.X, left.Y + right.Y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator -(Point left, Point right) => new(left.X - right.X, left.Y - right.Y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator *(double factor, Point right) => new(factor * right.X, factor * right.Y);

        public double Length => double.Hypot(a.X, a.Y);

        public double Dot(Point b) => (a.X * b.X) + (a.Y * b.Y);

        public double Cross(Point b) => (a.X * b.Y) - (a.Y * b.X);
    }
}
