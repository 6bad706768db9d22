using System.Numerics;
using System.Runtime.CompilerServices;

namespace DualScm.Numerics.Execution;

/// <summary>
/// A matrix of about a dozen rows, by the distances between its rows and its columns. A solve multiplies so many that
/// the calls to a library would cost more than the products.
/// </summary>
internal readonly unsafe struct SmallMatrix(double* first, nint down, nint across = 1)
{
    /// <summary>
    /// Multiplies the leading rows and columns. It works on four rows and whole vectors of columns at a time, so all
    /// three matrices need room for those. The right one and the product have their columns side by side.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Times(double* right, nint rightPitch, int rows, int inner, int columns, double* product, nint pitch)
    {
        (nint toRow, nint toColumn) = (down, across);
        for (double* row = first; rows > 0; rows -= 4, row += 4 * toRow, product += 4 * pitch)
        {
            for (nint column = 0; column < columns; column += Vector<double>.Count)
            {
                Vector<double> a = default, b = default, c = default, d = default;
                double* upper = row, lower = row + (2 * toRow), terms = right + column;
                for (int k = inner; k > 0; k--, upper += toColumn, lower += toColumn, terms += rightPitch)
                {
                    Vector<double> term = Vector.Load(terms);
                    a = Simd.MulAdd(new(upper[0]), term, a);
                    b = Simd.MulAdd(new(upper[toRow]), term, b);
                    c = Simd.MulAdd(new(lower[0]), term, c);
                    d = Simd.MulAdd(new(lower[toRow]), term, d);
                }

                a.Store(product + column);
                b.Store(product + pitch + column);
                c.Store(product + (2 * pitch) + column);
                d.Store(product + (3 * pitch) + column);
            }
        }
    }
}
