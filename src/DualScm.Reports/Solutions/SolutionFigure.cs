using DualScm.Numerics;
using DualScm.Numerics.Geometry;
using DualScm.Reports.Drawing;
using DualScm.Reports.Maps;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using OxyPlot;
using Panel = DualScm.Reports.Drawing.Panel;

namespace DualScm.Reports.Solutions;

/// <summary>The mesh, and the error before and after the correction. Without an exact solution, y_h and z_h.</summary>
internal static class SolutionFigure
{
    // More would print as a grey area, so only the part round the widest angle is drawn.
    private const int MostTriangles = 1200;

    // Of a square domain's picture.
    private const double Side = 230;

    private const int LeastDecades = 4;
    private const int MostDecades = 7;

    // The colours leave out this share of the area at either end, or a singularity would take them all.
    private const double Extremes = 0.002;

    private static readonly Pen Thin = new(OxyColors.Black) { Thickness = 0.45 };

    public static byte[] Render(Configuration configuration, Domain domain, NodalSolution solution)
    {
        // The pictures of a long domain take the figure's whole width, one below the other.
        Box bounds = MapView.BoundsOf(domain);
        double aspect = (bounds.High.X - bounds.Low.X) / (bounds.High.Y - bounds.Low.Y);
        double growth = Math.Min(2, Math.Sqrt(Math.Max(aspect, 1 / aspect)));
        bool isLong = aspect > 2.5;
        var view = new MapView(bounds, isLong ? new(3 * Side, Side) : new(growth * Side, growth * Side));
        double[] Sample(Func<int, double> value) => Raster.Sample(view, solution.Nodes, solution.Triangles, value);

        List<Function> functions = [new(Labels.Plain, solution.Y, solution.Outcome.ErrorFem)];
        functions.AddRange(solution.Z is null ? [] : [new(Labels.Corrected, solution.Z, solution.Outcome.ErrorDscm)]);
        IReadOnlyList<double>? exact = solution.Exact;
        double[][] pictures = [.. functions.Select(function => exact is null
            ? Sample(node => function.Values[node])
            : Array.ConvertAll(Sample(node => exact[node] - function.Values[node]), Math.Abs))];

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
        Panel[] panels =
        [
            DrawMesh(solution, domain, view),
            .. titles.Zip(pictures, (title, picture) => DrawPicture(title, view, domain, picture, colors)),
        ];
        return new Figure(
            $"{Labels.Of(configuration.Series, Factors.All, inFull: true)}, level {configuration.Level}",
            exact is null ? "The mesh and the solution." : "The mesh, and the nodal error, interpolated linearly.",
            isLong ? [Panel.Stack(panels)] : panels,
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

    private static Panel DrawPicture(string title, MapView view, Domain domain, double[] values, ColorScale colors)
    {
        int outside = colors.Colors.Count;
        byte[] pixels = Array.ConvertAll(values, value => (byte)(double.IsNaN(value) ? outside : colors.BandOf(value)));
        var canvas = new SvgCanvas();
        view.DrawPicture(canvas, pixels, [.. colors.Colors, OxyColors.White]);

        // The boundary shows the slots and holes that are thinner than a pixel.
        foreach (List<ScreenPoint> loop in view.Trace(domain, Enumerable.Range(0, domain.Coarse.Boundary.Length)))
        {
            canvas.DrawLine(loop, Thin);
        }

        return view.Frame(title, canvas);
    }

    private static Panel DrawMesh(NodalSolution solution, Domain domain, MapView whole)
    {
        (IReadOnlyList<Point> nodes, IReadOnlyList<int> corners) = (solution.Nodes, solution.Triangles);
        (string title, MapView view) = corners.Count <= 3 * MostTriangles
            ? ("mesh", whole)
            : (domain.Corners.Count == 1 || domain.Sector is not null
                ? "mesh near the corner"
                : FormattableString.Invariant($"mesh near vertex {domain.Pole.Number}"),
                CloseUp(solution, domain, whole));
        var edges = new SortedSet<(int From, int To)>();
        for (int corner = 0; corner < corners.Count; corner++)
        {
            (int from, int to) = (corners[corner], corners[corner % 3 == 2 ? corner - 2 : corner + 1]);
            if (view.Clip(nodes[from], nodes[to]).Length > 0)
            {
                edges.Add((Math.Min(from, to), Math.Max(from, to)));
            }
        }

        var canvas = new SvgCanvas();
        canvas.DrawSegments([.. edges.SelectMany(edge => view.Clip(nodes[edge.From], nodes[edge.To]))], Thin);
        return view.Frame(title, canvas);
    }

    /// <summary>The part round the widest angle that holds as many nodes as can be told apart.</summary>
    private static MapView CloseUp(NodalSolution solution, Domain domain, MapView whole)
    {
        Point centre = domain.Placement.ToUser(domain.Pole.Position);
        var nearest = new PriorityQueue<double, double>(Enumerable.Repeat((0.0, double.MinValue), MostTriangles / 3));
        foreach (Point offset in solution.Nodes.Select(node => node - centre))
        {
            double distance = Math.Max(Math.Abs(offset.X), Math.Abs(offset.Y));
            nearest.EnqueueDequeue(distance, -distance);
        }

        double reach = nearest.Peek();
        (Point low, Point high) = MapView.BoundsOf(domain);
        var near = new Box(
            new Point(Math.Max(low.X, centre.X - reach), Math.Max(low.Y, centre.Y - reach)),
            new Point(Math.Min(high.X, centre.X + reach), Math.Min(high.Y, centre.Y + reach)));
        return new MapView(near, new OxySize(Math.Max(Side, whole.Size.Width), Math.Max(Side, whole.Size.Height)));
    }

    private sealed record Function(string Symbol, IReadOnlyList<double> Values, double? Error);
}
