namespace DualScm.Numerics.Integration;

/// <summary>Legendre polynomials on [−1, 1], and the rules made from their roots.</summary>
internal static class Legendre
{
    public static double Value(int degree, double x)
    {
        double previous = 0, value = 1;
        for (int k = 0; k < degree; k++)
        {
            (previous, value) = (value, ((((2 * k) + 1) * x * value) - (k * previous)) / (k + 1));
        }

        return value;
    }

    /// <summary>The Gauss rule: its nodes are the roots of P_count.</summary>
    public static (double Node, double Weight) GaussPoint(int count, int index)
    {
        double x = -Math.Cos(Math.PI * (index + 0.75) / (count + 0.5));
        for (int step = 0; step < 8; step++)
        {
            x -= Value(count, x) / Slope(count, x);
        }

        return (x, 2 / ((1 - (x * x)) * Math.Pow(Slope(count, x), 2)));
    }

    /// <summary>The Gauss–Lobatto rule: its nodes are ±1 and the extrema of P_(count−1).</summary>
    public static (double Node, double Weight) LobattoPoint(int count, int index)
    {
        int degree = count - 1;
        double x = -double.CosPi((double)index / degree);
        for (int step = 0; step < 8; step++)
        {
            x -= ((x * Value(degree, x)) - Value(degree - 1, x)) / (count * Value(degree, x));
        }

        return (x, 2 / (degree * count * Math.Pow(Value(degree, x), 2)));
    }

    /// <summary>The coefficient of x^power in P_degree.</summary>
    public static double Coefficient(int degree, int power)
    {
        if (power > degree || (degree - power) % 2 == 1)
        {
            return 0;
        }

        // (−1)^k (2n − 2k)! / (2^n k! (n − k)! (n − 2k)!), for the power n − 2k.
        int k = (degree - power) / 2;
        double whole = Math.Round(Factorial(degree + power) / Factorial(k) / Factorial(degree - k) / Factorial(power));
        return Math.ScaleB(k % 2 == 0 ? whole : -whole, -degree);
    }

    private static double Slope(int degree, double x) =>
        degree * (Value(degree - 1, x) - (x * Value(degree, x))) / (1 - (x * x));

    private static double Factorial(int n) => n == 0 ? 1 : n * Factorial(n - 1);
}
