using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// The tiles on one level, with n × n cells each. A grid holds plane after plane, and each plane is (n + 1)² vectors,
/// row by row. The 4n vertices round a tile are its <i>rim</i>, and have copies in the neighbours. Of a function, every
/// copy holds the value. Of a load or residual, the copies add up to it.
/// </summary>
internal sealed unsafe class Lattice
{
    /// <summary>How many vectors before their use the kernels ask for them.</summary>
    public const int Ahead = 96;

    /// <summary>The vectors that a pass must have to be worth sharing, and to make one thread's turn.</summary>
    private const int WorthSharing = 8192, Turn = 1024;

    private readonly Team team;
    private readonly Runs uniform, general;
    private readonly long pitch;
    private readonly int groupsPerTurn;

    /// <summary>By group: all bits set in the lanes that have a tile, then in those that have a whole one.</summary>
    private readonly Vector<float>* masks;
    private bool goesBack;

    public Lattice(Tiling tiling, int level, Arena arena, Team team)
    {
        (Tiling, Level, this.team) = (tiling, level, team);
        Cells = 1 << (level - tiling.Level);
        CellArea = Math.ScaleB(1, -2 * level);
        pitch = PitchOf(Cells);
        groupsPerTurn = (int)Math.Max(1, Turn / pitch);
        (uniform, general) = (FindRuns(isUniform: true), FindRuns(isUniform: false));
        Rim = new int[4 * Cells];
        int slot = 0;
        foreach (Run run in uniform.OnRim)
        {
            for (int step = 0; step < run.Length; step++)
            {
                Rim[slot++] = run.Start + (step * run.Step);
            }
        }

        masks = arena.Allocate<Vector<float>>(2L * tiling.Groups);
        for (int tile = 0; tile < tiling.Tiles.Length; tile++)
        {
            *(int*)At(masks, 2, tile, 0) = -1;
            *(int*)At(masks, 2, tile, 1) = tiling.Tiles[tile].IsHalf ? 0 : -1;
        }
    }

    public Tiling Tiling { get; }

    public int Level { get; }

    public int Cells { get; }

    /// <summary>Over that of a cell on level 0.</summary>
    public double CellArea { get; }

    public int Stride => Cells + 1;

    public int Vertices => Stride * Stride;

    /// <summary>The vertex of each <i>slot</i> of the rim: the bottom row, the two columns, the top row.</summary>
    public int[] Rim { get; }

    /// <summary>A plane's length, with room before it for the neighbours of its first and last rows.</summary>
    public static long PitchOf(int cells) => ((cells + 1L) * (cells + 2)) + 1;

    /// <summary>A tile's entry in an array of planes of this length.</summary>
    [MethodImpl(Simd.Inline)]
    public static T* At<T>(Vector<T>* planes, long length, int tile, int offset)
        where T : unmanaged =>
        (T*)(planes + ((uint)tile / (uint)Vector<T>.Count * length) + offset) + ((uint)tile % (uint)Vector<T>.Count);

    [MethodImpl(Simd.Inline)]
    public T* At<T>(Vector<T>* grid, int tile, int vertex)
        where T : unmanaged => At(grid, pitch, tile, vertex);

    [MethodImpl(Simd.Inline)]
    public Vector<T>* Plane<T>(Vector<T>* grid, int plane)
        where T : unmanaged => grid + (plane * pitch);

    /// <summary>A grid of zeros for the groups from <paramref name="firstGroup"/> on.</summary>
    public Vector<T>* NewGrid<T>(Arena arena, int firstGroup = 0)
        where T : unmanaged
    {
        long perGroup = pitch * (sizeof(T) / sizeof(float)), margin = Stride + 1;
        Vector<T>* start = arena.Allocate<Vector<T>>(((Tiling.Groups - firstGroup) * perGroup) + margin);
        return start + margin - (firstGroup * perGroup);
    }

    /// <summary>The doubles that hold one grid of doubles, or two of floats.</summary>
    public long Room => ((2 * Tiling.Groups * pitch) + (2 * (Stride + 1))) * Vector<double>.Count;

    /// <summary>A grid in memory that the caller has cleared.</summary>
    public Vector<T>* GridIn<T>(double* memory)
        where T : unmanaged => (Vector<T>*)memory + Stride + 1;

    /// <summary>Zeros for the slots of every plane.</summary>
    public Vector<T>* NewRims<T>(Arena arena)
        where T : unmanaged =>
        arena.Allocate<Vector<T>>((long)Tiling.Groups * Rim.Length * (sizeof(T) / sizeof(float)));

    [MethodImpl(Simd.Inline)]
    public Vector<T>* RimOf<T>(Vector<T>* rims, int plane)
        where T : unmanaged => rims + ((long)plane * Rim.Length);

    public Runs RunsOf(int group) => group < Tiling.UniformGroups ? uniform : general;

    /// <summary>A mask of the lanes in which a run inside the tiles has unknowns.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector<float> UnknownsOf(int group, in Run run) => masks[(2 * group) + (run.IsUpper ? 1 : 0)];

    public void ForGroups(Action<int> body) => ForTurns(turn =>
    {
        for (int group = turn * groupsPerTurn, end = EndOf(turn); group < end; group++)
        {
            body(group);
        }
    });

    public Sums SumOverGroups(Func<int, Sums> term)
    {
        var sums = new Sums[Turns];
        ForTurns(turn =>
        {
            for (int group = turn * groupsPerTurn, end = EndOf(turn); group < end; group++)
            {
                sums[turn] += term(group);
            }
        });
        return Sums.Of(sums);
    }

    /// <summary>Each pass starts where the last one ended, with the groups that are still in the cache.</summary>
    private void ForTurns(Action<int> body)
    {
        goesBack = !goesBack;
        team.For(Turns, IsWorthSharing, goesBack ? turn => body(Turns - 1 - turn) : body);
    }

    private int Turns => (Tiling.Groups + groupsPerTurn - 1) / groupsPerTurn;

    private bool IsWorthSharing => Tiling.Groups * pitch >= WorthSharing;

    private int EndOf(int turn) => Math.Min(Tiling.Groups, (turn + 1) * groupsPerTurn);

    private Runs FindRuns(bool isUniform)
    {
        int n = Cells, count = 0;
        var runs = new Run[16 + (5 * n)];

        // The three vertices of a line that touch the diagonal's cells each have a stencil of their own.
        void AddLine(int line, bool isColumn)
        {
            for (int along = 1, diagonal = n - line, next; along < n; along = next)
            {
                next = isUniform || along > diagonal + 1 ? n : Math.Max(along + 1, diagonal - 1);
                runs[count++] =
                    new Run(n, isColumn ? line : along, isColumn ? along : line, next - along, isUniform, isColumn);
            }
        }

        void AddWithEnds(int row)
        {
            runs[count++] = new Run(n, 0, row, 1, isUniform);
            AddLine(row, isColumn: false);
            runs[count++] = new Run(n, n, row, 1, isUniform);
        }

        AddWithEnds(0);
        AddLine(0, isColumn: true);
        AddLine(n, isColumn: true);
        AddWithEnds(n);
        int onRim = count;
        for (int row = 1; row < n; row++)
        {
            AddLine(row, isColumn: false);
        }

        return new Runs(runs[..onRim], runs[onRim..count], [.. runs.AsSpan(onRim..count), .. runs.AsSpan(..onRim)]);
    }

    /// <summary>The runs of a tile: on the rim in the order of the slots, and inside row by row.</summary>
    internal sealed record Runs(Run[] OnRim, Run[] Inside, Run[] All);
}
