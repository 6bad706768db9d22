namespace DualScm.Numerics.Execution;

internal static class Arrays
{
    /// <summary>
    /// The values for 0, 1, …. The framework's own ways to make an array of numbers cannot be precompiled with ours.
    /// </summary>
    public static T[] Of<T>(int count, Func<int, T> value)
    {
        var values = new T[count];
        for (int index = 0; index < count; index++)
        {
            values[index] = value(index);
        }

        return values;
    }
}
