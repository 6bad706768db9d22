namespace DualScm.Numerics.Execution;

/// <summary>Up to four sums that one pass over the mesh gathers. Callers name them by deconstruction.</summary>
internal readonly record struct Sums(double First, double Second = 0, double Third = 0, double Fourth = 0)
{
    public static Sums operator +(Sums a, Sums b) =>
        new(a.First + b.First, a.Second + b.Second, a.Third + b.Third, a.Fourth + b.Fourth);

    public static Sums Of(Sums[] terms)
    {
        Sums total = default;
        foreach (Sums term in terms)
        {
            total += term;
        }

        return total;
    }
}
