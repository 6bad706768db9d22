using DualScm.Numerics;
using DualScm.Reports.Drawing;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using OxyPlot;
using Panel = DualScm.Reports.Drawing.Panel;

namespace DualScm.Reports.Solutions;

/// <summary>The mesh, and the error before and after the correction. Without an exact solution, y_h and z_h.</summary>
internal static class SolutionFigure
{
    // Finer meshes would print as a grey area, so only the part round the corner is drawn.
    private const int FinestWholeMesh = 3;
    private const int LeastDecades = 4;
    private const int MostDecades = 7;

    // The colours leave out this share of the area at either end, or a singularity would take them all.
    private const double Extremes = 0.002;

    public static byte[] Render(Configuration configuration, NodalSolution solution)
    {
        List<Function> functions = [new(Labels.Plain, solution.Y, solution.Outcome.ErrorFem)];
        functions.AddRange(solution.Z is null ? [] : [new(Labels.Corrected, solution.Z, solution.Outcome.ErrorDscm)]);
        IReadOnlyList<double>? exact = solution.Exact;
        double[][] pictures = [.. functions.Select(function => exact is null
            ? Raster.Sample(solution, node => function.Values[node])
            : Array.ConvertAll(Raster.Sample(solution, node => exact[node] - function.Values[node]), Math.Abs))];

        double[][] sorted = [.. pictures.Select(picture => picture.Where(double.IsFinite).DefaultIfEmpty().ToArray())];
        Array.ForEach(sorted, Array.Sort);
        IEnumerable<double> Quantiles(double share) =>
            sorted.Select(values => values[(int)(share * (values.Length - 1))]);
        double high = Quantiles(1 - Extremes).Max();
        ColorScale colors = exact is null
            ? ColorsOfValues(Quantiles(Extremes).Min(), high)
            : ColorsOfErrors(Quantiles(0.25).Min(), high);
        IEnumerable<string> titles = functions.Select(function => exact is null
            ? function.Symbol
            : $"{Labels.ErrorOf(function.Symbol, ErrorKind.Exact)} = {Scale.Number(function.Error ?? 0, 3)}");
        IEnumerable<Panel> panels = titles.Zip(pictures, (title, picture) => DrawPicture(title, picture, colors));
        return new Figure(
            $"{Labels.Of(configuration.Series, Factors.All, inFull: true)}, level {configuration.Level}",
            exact is null ? "The mesh and the solution." : "The mesh, and the nodal error, interpolated linearly.",
            [DrawMesh(solution, configuration.Level), .. panels],
            [],
            colors.DrawKey((Quantiles(0).Min(), Quantiles(1).Max()))).ToFile();
    }

    private static ColorScale ColorsOfErrors(double low, double high)
    {
        int top = high > 0 ? (int)Math.Ceiling(Math.Log10(high)) : 0;
        int bottom = (int)Math.Clamp(Math.Floor(Math.Log10(low)), top - MostDecades, top - LeastDecades);
        return ColorScale.Logarithmic("absolute error", bottom, top);
    }

    // A constant would show only its rounding errors, and zero would have no scale at all.
    private static ColorScale ColorsOfValues(double low, double high)
    {
        double size = Math.Max(-low, high);
        return ColorScale.Linear("value", low, Math.Max(high, low + (size > 0 ? size / 100 : 1)));
    }

    private static Panel DrawPicture(string title, double[] values, ColorScale colors)
    {
        int outside = colors.Colors.Count;
        byte[] pixels = Array.ConvertAll(values, value => (byte)(double.IsNaN(value) ? outside : colors.BandOf(value)));
        return Square(title, 1).Draw(Png.Encode(Raster.Size, pixels, [.. colors.Colors, OxyColors.White]));
    }

    private static Panel DrawMesh(NodalSolution solution, int level)
    {
        double reach = Math.ScaleB(1, Math.Min(0, FinestWholeMesh - level));
        bool Inside(int node) => Math.Max(Math.Abs(At(node).X), Math.Abs(At(node).Y)) <= reach * (1 + 1e-9);
        DataPoint At(int node) => new(solution.Nodes[node].X, solution.Nodes[node].Y);

        var edges = new SortedSet<(int From, int To)>();
        for (int corner = 0; corner < solution.Triangles.Count; corner++)
        {
            int from = solution.Triangles[corner];
            int to = solution.Triangles[corner % 3 == 2 ? corner - 2 : corner + 1];
            if (Inside(from) && Inside(to))
            {
                edges.Add((Math.Min(from, to), Math.Max(from, to)));
            }
        }

        Chart chart = Square(reach < 1 ? "mesh near the corner" : "mesh", reach);
        chart.AddSegments(edges.SelectMany(edge => new[] { At(edge.From), At(edge.To) }));
        return chart.Draw();
    }

    private static Chart Square(string title, double reach)
    {
        string end = reach == 1 ? "1" : "1/" + Numbers.Short(1 / reach, 5);
        var scale = new Scale("", -reach, reach, false, [new(-reach, "−" + end), new(0, "0"), new(reach, end)]);
        var margins = new OxyThickness(reach == 1 ? 30 : 58, 30, 20, 32);
        const double Side = 230;
        return new Chart(title, scale, scale)
        {
            Width = margins.Left + Side + margins.Right,
            Height = margins.Top + Side + margins.Bottom,
            Margins = margins,
            HasGrid = false,
        };
    }

    private sealed record Function(string Symbol, IReadOnlyList<double> Values, double? Error);
}
