namespace DualScm.Numerics.Integration;

/// <summary>Every solve comes here, and MathNet's matrices take longer to start than this takes to run.</summary>
internal static class GramSchmidt
{
    /// <summary>
    /// Adds to an orthonormal basis what it lacks of a vector. Entries beyond the <paramref name="measured"/> ones
    /// count in no product, but are combined like the others.
    /// </summary>
    public static void Extend(List<double[]> basis, double[] vector, int measured)
    {
        double[] rest = [.. vector];
        foreach (double[] known in basis)
        {
            AddTo(rest, -Dot(known, rest, measured), known);
        }

        AddTo(rest, (1 / Math.Sqrt(Dot(rest, rest, measured))) - 1, rest);
        basis.Add(rest);
    }

    public static double Dot(double[] a, double[] b, int count)
    {
        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    public static void AddTo(double[] sum, double factor, double[] term)
    {
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] += factor * term[k];
        }
    }
}
