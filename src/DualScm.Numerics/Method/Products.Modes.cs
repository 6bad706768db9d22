using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Integration;

namespace DualScm.Numerics.Method;

/// <summary>The terms' lists on the whole cells of a tile.</summary>
internal sealed unsafe partial class Products
{
    /// <summary>The lists are the coefficients in each cell's orthonormal basis.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Add(CellModes[] fields, Tile tile, long offset, int stride, double cellArea)
    {
        for (int row = 0; row < tile.Size; row++)
        {
            (int first, int count) = tile.WholeCellsIn(row);
            int length = CellBasis.Nodal * Simd.Padded(count);
            MakeRoom(length + (CellBasis.Nodal * Lanes), cellArea);
            for (int index = 0, field = 0; count > 0 && index < terms.Length; index++)
            {
                var list = (Vector<double>*)(lists + (index * Capacity) + listed);
                if (terms[index].Field is null)
                {
                    new Span<double>(list, length).Clear();
                }
                else
                {
                    fields[field++].WriteRow(row, first, count, list);
                }

                if (!nodals[index].IsZero)
                {
                    AddNodalModes(index, offset + ((long)row * stride) + first, stride, count, list);
                }

                ClearBeyond(count, list);
            }

            // Longer rows gain nothing by waiting, and would push each other out of the cache.
            listed += length;
            if (listed >= CellBasis.Nodal * 32)
            {
                Flush();
            }
        }

        AddResiduals(fields, cellArea);
    }

    /// <summary>The modes that only the fields have.</summary>
    private void AddResiduals(CellModes[] fields, double cellArea)
    {
        MakeRoom(CellModes.Residuals, cellArea);
        for (int index = 0, field = 0; index < terms.Length; index++)
        {
            double* list = lists + (index * Capacity) + listed;
            if (terms[index].Field is null)
            {
                new Span<double>(list, CellModes.Residuals).Clear();
            }
            else
            {
                fields[field++].WriteResiduals(list);
            }
        }

        listed += CellModes.Residuals;
    }

    /// <summary>Clears the modes of the cells that only fill up a row's last vector.</summary>
    [MethodImpl(Simd.Inline)]
    private static void ClearBeyond(int cells, Vector<double>* modes)
    {
        (int whole, int rest) = Math.DivRem(cells, Lanes);
        for (int mode = 0; rest > 0 && mode < CellBasis.Nodal; mode++)
        {
            modes[(whole * CellBasis.Nodal) + mode] &= Simd.FirstDoubles(rest);
        }
    }

    /// <summary>See <see cref="CellBasis"/>.</summary>
    [MethodImpl(Simd.Kernel)]
    private void AddNodalModes(int index, long offset, nint stride, int cells, Vector<double>* modes)
    {
        double* below = nodals[index].Vertices + offset, above = below + stride;
        double* centres = nodals[index].Centres + offset;
        double factor = terms[index].NodalFactor;
        Vector<double> over48 = new(factor * (1 / Math.Sqrt(48))), over96 = new(factor * (1 / Math.Sqrt(96)));
        Vector<double> over6 = new(factor * (1 / Math.Sqrt(6))), quarter = new(0.25);
        for (int i = 0; i < cells; i += Lanes, modes += CellBasis.Nodal)
        {
            Simd.Prefetch(above + i + (2 * stride));
            Simd.Prefetch(centres + i + (2 * stride));
            Vector<double> a = Vector.Load(below + i), b = Vector.Load(below + i + 1);
            Vector<double> c = Vector.Load(above + i), d = Vector.Load(above + i + 1), sum = (a + d) + (b + c);
            modes[0] = Simd.MulAdd(over48, sum, modes[0]);
            modes[1] = Simd.MulAdd(over48, (d - a) + (b - c), modes[1]);
            modes[2] = Simd.MulAdd(over48, (d - a) - (b - c), modes[2]);
            modes[3] = Simd.MulAdd(over96, (a + d) - (b + c), modes[3]);
            modes[4] = Simd.MulAdd(over6, Simd.MulAdd(quarter, sum, Vector.Load(centres + i)), modes[4]);
        }
    }
}
