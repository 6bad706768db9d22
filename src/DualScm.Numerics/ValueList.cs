using System.Collections;

namespace DualScm.Numerics;

/// <summary>Lists that are equal when their items are, so that the records which hold them stay values.</summary>
internal static class ValueList
{
    public static IReadOnlyList<T> Of<T>(IReadOnlyList<T> items) =>
        items as Items<T> ?? new(Execution.Arrays.Of(items?.Count ?? 0, index => items![index]));

    private sealed class Items<T>(T[] items) : IReadOnlyList<T>
    {
        private readonly T[] items = items;

        public int Count => items.Length;

        public T this[int index] => items[index];

        public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public override bool Equals(object? other) => other is Items<T> list && items.SequenceEqual(list.items);

        public override int GetHashCode() => Count;

        public override string ToString() => $"[{string.Join(", ", items)}]";
    }
}
