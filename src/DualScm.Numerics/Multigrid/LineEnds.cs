using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// The system for the rim vertices that lines pass through, once the pieces inside the tiles are eliminated. Seen as a
/// network of conductances, a vertex with g to the ground, p to its line's start and q to the next vertex has the pivot
/// g + p + q. Without it, these two have pg and qg more to the ground and pq between them, each over the pivot. All
/// terms are positive, so the thinnest needle cancels nothing.
/// </summary>
internal sealed unsafe class LineEnds
{
    private readonly SparseCholesky system;
    private readonly double[] values;

    /// <summary>Every copy of an end: its place among the rims' floats, and its unknown.</summary>
    private readonly int[] places, unknowns;

    /// <summary>Fills in the inverse pivots of the pieces, and sets the gains of the ends to 1.</summary>
    public LineEnds(
        Lattice lattice,
        Seams<float> seams,
        CellLanes<float> bounds,
        Vector<float>* inverses,
        Vector<float>* gains,
        Arena arena)
    {
        int[] numbers = seams.NumberUnknowns(checked(lattice.Tiling.Groups * Tiling.Lanes * lattice.Rim.Length));
        var assembly = new Assembly(lattice, numbers, seams.Count);
        for (int tile = lattice.Tiling.FirstGroupWithLines * Tiling.Lanes; tile < lattice.Tiling.Tiles.Length; tile++)
        {
            assembly.AddTile(tile, bounds, lattice.At(inverses, tile, 0));
        }

        List<int> placeList = [], unknownList = [];
        bool[] hasMass = new bool[assembly.Network.Count];
        for (int copy = 0; copy < numbers.Length; copy++)
        {
            if (numbers[copy] >= 0 && assembly.Unknowns[numbers[copy]] is int unknown and >= 0)
            {
                float* gain = (float*)gains + copy;
                assembly.Network.Connect(unknown, Network.Ground, hasMass[unknown] ? 0 : 1.0 / *gain);
                hasMass[unknown] = true;
                *gain = 1;
                placeList.Add(copy);
                unknownList.Add(unknown);
            }
        }

        (places, unknowns) = ([.. placeList], [.. unknownList]);
        system = new SparseCholesky(assembly.Network, arena);
        values = new double[hasMass.Length];
    }

    /// <summary>Replaces the summed defects of the ends with their steps.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Solve(Vector<float>* rims)
    {
        for (int copy = 0; copy < places.Length; copy++)
        {
            values[unknowns[copy]] = ((float*)rims)[places[copy]];
        }

        system.Solve(values);
        for (int copy = 0; copy < places.Length; copy++)
        {
            ((float*)rims)[places[copy]] = (float)values[unknowns[copy]];
        }
    }

    private sealed class Assembly
    {
        private const int Inside = -1;

        private readonly Lattice lattice;
        private readonly int[] numbers;

        /// <summary>By vertex of a tile: its slot, or <see cref="Inside"/>.</summary>
        private readonly int[] slots;

        /// <summary>By vertex of the present tile: what its predecessors have left it.</summary>
        private readonly Piece[] pieces;
        private int firstCopy;

        public Assembly(Lattice lattice, int[] numbers, int count)
        {
            (this.lattice, this.numbers) = (lattice, numbers);
            (slots, pieces, Unknowns) = (new int[lattice.Vertices], new Piece[lattice.Vertices], new int[count]);
            Array.Fill(Unknowns, Network.Ground);
            Array.Fill(slots, Inside);
            for (int slot = 0; slot < lattice.Rim.Length; slot++)
            {
                slots[lattice.Rim[slot]] = slot;
            }
        }

        public Network Network { get; } = new(0);

        /// <summary>By the seams' number of a rim vertex: its unknown, if a line passes through it.</summary>
        public int[] Unknowns { get; }

        [MethodImpl(Simd.Kernel)]
        public void AddTile(int tile, CellLanes<float> bounds, float* inverses)
        {
            (int group, int lane) = Math.DivRem(tile, Tiling.Lanes);
            firstCopy = (group * Tiling.Lanes * lattice.Rim.Length) + lane;
            Array.Clear(pieces);
            ReadOnlySpan<int> offsets = [1, lattice.Stride - 1, lattice.Stride, lattice.Stride + 1];
            Span<float> onwards = stackalloc float[4];
            (Run[] onRim, Run[] inside, _) = lattice.RunsOf(group);
            for (int index = 0; index < onRim.Length + inside.Length; index++)
            {
                ref readonly Run run = ref index < onRim.Length ? ref onRim[index] : ref inside[index - onRim.Length];
                var coupling = new Stencil<float>(bounds.Links(group), run);
                (onwards[0], onwards[1]) = (Simd.Lane(coupling.East, lane), Simd.Lane(coupling.NorthWest, lane));
                (onwards[2], onwards[3]) = (Simd.Lane(coupling.North, lane), Simd.Lane(coupling.NorthEast, lane));
                if (index < onRim.Length)
                {
                    StartLines(run, offsets, onwards);
                    continue;
                }

                int way = onwards[1] > 0 ? 1 : onwards[2] > 0 ? 2 : onwards[3] > 0 ? 3 : 0;
                bool isHeld = run.IsUpper && lattice.Tiling.Tiles[tile].IsHalf;
                double mass = Simd.Lane(run.SumOf(bounds.Corners(group)), lane), next = onwards[way];
                for (int k = run.Start; k < run.End; k++)
                {
                    (double ground, double tie, int start) = (pieces[k].Ground + mass, pieces[k].Tie, pieces[k].Start);
                    double inverse = isHeld ? 0 : 1 / (ground + tie + next), grounded = isHeld ? 1 : ground * inverse;
                    inverses[(long)k * Tiling.Lanes] = (float)inverse;
                    double drained = pieces[k].Drained + (tie * grounded);
                    var piece = new Piece(next * grounded, next * tie * inverse, drained, start);
                    Pass(piece, next > 0 ? k + offsets[way] : -1);
                }
            }
        }

        private void StartLines(in Run run, ReadOnlySpan<int> offsets, ReadOnlySpan<float> onwards)
        {
            for (int way = 0; way < 4; way++)
            {
                for (int k = run.Start; k < run.End && onwards[way] > 0; k += run.Step)
                {
                    Pass(new Piece(0, onwards[way], 0, UnknownAt(k)), k + offsets[way]);
                }
            }
        }

        /// <summary>Hands a piece on to a vertex. It ends on the rim, or at −1 where its line does.</summary>
        [MethodImpl(Simd.Inline)]
        private void Pass(Piece piece, int vertex)
        {
            if (vertex >= 0 && slots[vertex] == Inside)
            {
                pieces[vertex] = piece;
                return;
            }

            int end = vertex < 0 ? Network.Ground : UnknownAt(vertex);
            Network.Connect(piece.Start, Network.Ground, piece.Drained);
            Network.Connect(piece.Start, end, piece.Tie);
            Network.Connect(end, Network.Ground, piece.Ground);
        }

        private int UnknownAt(int vertex)
        {
            int number = numbers[firstCopy + (slots[vertex] * Tiling.Lanes)];
            return number < 0 ? Network.Ground
                : Unknowns[number] >= 0 ? Unknowns[number]
                : Unknowns[number] = Network.AddNode();
        }

        /// <summary>
        /// The eliminated part of a line, as conductances: from its head to the ground and to its start on the rim, and
        /// from that start to the ground.
        /// </summary>
        private readonly record struct Piece(double Ground, double Tie, double Drained, int Start);
    }
}
