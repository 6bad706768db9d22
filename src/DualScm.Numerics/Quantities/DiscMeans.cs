using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;
using MathNet.Numerics.Integration;

namespace DualScm.Numerics.Quantities;

/// <summary>(v_h, ψ) for some P1 functions and the bump ψ of any <see cref="Disc"/>.</summary>
internal sealed unsafe class DiscMeans(Mesh mesh, MeshFunction[] functions)
{
    /// <summary>The radii, in cells, from which a rule on each triangle resolves ψ, and a cheap one does.</summary>
    private const double SmallestOnCells = 1, SmallestForCheapRule = 6;

    private readonly Box[] boxes = Array.ConvertAll(
        mesh.Coarse.Patches,
        patch => Box.Around(patch.Corners.Where(node => node >= 0).Select(node => mesh.Coarse.Vertices[node])));

    /// <returns>The means, and the disc's radius in units of the largest cell that it meets.</returns>
    public (double[] Means, double Cells) Over(Disc disc)
    {
        List<Half> halves = HalvesMeeting(disc);
        double cells = disc.Radius * mesh.Cells / halves.Max(half => half.Frame.LongestEdge);

        // The last sum is that of ψ. Dividing by it leaves the rule's error only on how the functions vary.
        double[] sums = new double[functions.Length + 1];
        if (cells < SmallestOnCells)
        {
            AddRings(disc, halves, sums);
        }
        else
        {
            RulePoint[] rule = cells < SmallestForCheapRule ? TriangleRule.Degree8 : TriangleRule.Degree4;
            halves.ForEach(half => AddCells(disc, half, rule, sums));
        }

        return (Array.ConvertAll(sums[..^1], sum => sum / sums[^1]), cells);
    }

    [MethodImpl(Simd.Kernel)]
    private List<Half> HalvesMeeting(Disc disc)
    {
        List<Half> halves = [];
        ((double x, double y), double r) = disc;
        for (int patch = 0; patch < boxes.Length; patch++)
        {
            (Point low, Point high) = boxes[patch];
            if (low.X < x + r && high.X > x - r && low.Y < y + r && high.Y > y - r)
            {
                Patch geometry = mesh.Coarse.Patches[patch];
                halves.Add(new Half(patch, geometry.Lower, IsUpper: false));
                halves.AddRange(geometry.Upper is null ? [] : [new Half(patch, geometry.Upper, IsUpper: true)]);
            }
        }

        return halves.FindAll(half => half.DistanceTo(disc.Centre) < r);
    }

    /// <summary>Row by row, the cells whose centres are near enough to touch the disc.</summary>
    private void AddCells(Disc disc, Half half, RulePoint[] rule, double[] sums)
    {
        // In units of the radius, the lattice's point (i, j) lies at start + i · across + j · up from the centre.
        int n = mesh.Cells;
        Point start = 1 / disc.Radius * (half.Frame.At(0, 0) - disc.Centre);
        Point across = 1 / (disc.Radius * n) * half.Frame.AlongS, up = 1 / (disc.Radius * n) * half.Frame.AlongT;
        double reach = 1 + (Math.Max((across + up).Length, (across - up).Length) / 2), width = across.Length;
        Point[][] offsets = Array.ConvertAll(Quarter.All, quarter => Array.ConvertAll(rule, point =>
            (quarter.At(point.First, point.Second).X * across) + (quarter.At(point.First, point.Second).Y * up)));
        Span<Vector<double>> lanes = stackalloc Vector<double>[sums.Length];
        for (int j = 0; j < n; j++)
        {
            Point corner = start + (j * up), middle = corner + (0.5 * (across + up));
            double distance = across.Cross(middle) / width, nearest = -across.Dot(middle) / (width * width);
            double halfChord = Math.Sqrt((reach * reach) - (distance * distance)) / width;
            for (int index = 0; index < Quarter.All.Length && halfChord > 0; index++)
            {
                // The cell n − 1 − j is on the patch's diagonal, and has two quarters in each half.
                Quarter quarter = Quarter.All[index];
                int firstUpper = quarter.IsUpper ? n - 1 - j : n - j;
                int first = (int)Math.Max(half.IsUpper ? firstUpper : 0, Math.Ceiling(nearest - halfChord));
                int end = (int)Math.Min(half.IsUpper ? n : firstUpper, Math.Floor(nearest + halfChord) + 1);
                var row = new TriangleRow { Count = end - first, Rule = rule };
                row.Centre = mesh.Offset(half.Patch, first, j);
                row.First = row.Centre + Quarter.CornerOffset(quarter.First, mesh.Stride);
                row.Second = row.Centre + Quarter.CornerOffset(quarter.Second, mesh.Stride);
                AddRow(row, corner + (first * across), across, offsets[index], lanes);
            }
        }

        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += half.Frame.Area * Vector.Sum(lanes[k]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void AddRow(in TriangleRow row, Point corner, Point across, Point[] offsets, Span<Vector<double>> sums)
    {
        for (int triangle = 0; triangle < row.Count; triangle += Vector<double>.Count)
        {
            Vector<double> cell = Vector<double>.Indices + new Vector<double>(triangle);
            Vector<double> x = Simd.MulAdd(cell, new(across.X), new(corner.X));
            Vector<double> y = Simd.MulAdd(cell, new(across.Y), new(corner.Y));
            Vector<double> mass = default, atFirst = default, atSecond = default;
            for (int k = 0; k < offsets.Length; k++)
            {
                Vector<double> a = x + new Vector<double>(offsets[k].X), b = y + new Vector<double>(offsets[k].Y);
                Vector<double> rest = Vector.MaxNative(Vector<double>.One - Simd.MulAdd(a, a, b * b), default);
                Vector<double> cube = rest * rest * rest, bump = row.Rule[k].Weight * cube * cube;
                mass += bump;
                atFirst = Simd.MulAdd(bump, new(row.Rule[k].First), atFirst);
                atSecond = Simd.MulAdd(bump, new(row.Rule[k].Second), atSecond);
            }

            Vector<double> inRow = Simd.FirstDoubles(row.Count - triangle), atCentre = mass - atFirst - atSecond;
            sums[functions.Length] += inRow & mass;
            for (int k = 0; k < functions.Length; k++)
            {
                double* vertices = functions[k].Vertices + triangle;
                sums[k] += inRow & ((atFirst * Vector.Load(vertices + row.First))
                    + (atSecond * Vector.Load(vertices + row.Second))
                    + (atCentre * Vector.Load(functions[k].Centres + row.Centre + triangle)));
            }
        }
    }

    /// <summary>A disc that is smaller than the cells has a rule of its own, on rings.</summary>
    private void AddRings(Disc disc, List<Half> halves, double[] sums)
    {
        const int Rings = 4, Spokes = 12;
        var radial = new GaussLegendreRule(0, 1, Rings);
        for (int k = 0; k < Rings * Spokes; k++)
        {
            double t = radial.GetAbscissa(k / Spokes);
            double weight = radial.GetWeight(k / Spokes) * Math.Pow(1 - t, Disc.Power);
            (double sine, double cosine) = double.SinCosPi(2.0 * k / Spokes);
            Point point = disc.Centre + (disc.Radius * Math.Sqrt(t) * new Point(cosine, sine));
            Half half = halves.Count == 1 ? halves[0] : halves.MinBy(each => each.DistanceTo(point))!;
            for (int function = 0; function < functions.Length; function++)
            {
                sums[function] += weight * ValueAt(functions[function], half, mesh.Cells * half.Coordinates(point));
            }

            sums[^1] += weight;
        }
    }

    private double ValueAt(MeshFunction function, Half half, Point place)
    {
        int j = Math.Clamp((int)place.Y, 0, mesh.Cells - 1), diagonal = mesh.Cells - 1 - j;
        int i = Math.Clamp((int)place.X, half.IsUpper ? diagonal : 0, half.IsUpper ? mesh.Cells - 1 : diagonal);
        Point inCell = place - new Point(i, j);
        bool isUpper = i == diagonal ? half.IsUpper : inCell.X + inCell.Y > 1;
        Quarter quarter = Quarter.All[(isUpper ? 2 : 0) + (inCell.Y > inCell.X ? 1 : 0)];
        (double first, double second) =
            new Triangle(quarter.At(1, 0), quarter.At(0, 1), quarter.At(0, 0)).Barycentric(inCell);
        long cell = mesh.Offset(half.Patch, i, j);
        return (first * function.Vertices[cell + Quarter.CornerOffset(quarter.First, mesh.Stride)])
            + (second * function.Vertices[cell + Quarter.CornerOffset(quarter.Second, mesh.Stride)])
            + ((1 - first - second) * function.Centres[cell]);
    }

    /// <summary>One of a patch's two coarse triangles.</summary>
    private sealed record Half(int Patch, Frame Frame, bool IsUpper)
    {
        private Triangle Shape => new(Frame.At(1, 0), Frame.At(0, 1), Frame.Anchor);

        /// <summary>The patch coordinates (s, t) of a point.</summary>
        public Point Coordinates(Point point) =>
            new Triangle(Frame.At(1, 0), Frame.At(0, 1), Frame.At(0, 0)).Barycentric(point);

        public double DistanceTo(Point point)
        {
            (Point a, Point b, Point c) = Shape;
            return Shape.Holds(point) ? 0 : Math.Min(
                new Segment(a, b).DistanceTo(point),
                Math.Min(new Segment(b, c).DistanceTo(point), new Segment(c, a).DistanceTo(point)));
        }
    }
}
