using DualScm.Numerics.Fields;
using DualScm.Numerics.Singular;
using static DualScm.Numerics.Tests.Meshing.Outlines;
using static DualScm.Numerics.Tests.Support.Polygons;

namespace DualScm.Numerics.Tests.Singular;

public sealed class CornerSumTests
{
    [Theory]
    [InlineData("L")]
    [InlineData("frame")]
    [InlineData("comb")]
    [InlineData("cut-out")]
    public void The_fast_sums_over_corners_agree_with_the_definition(string name)
    {
        Domain domain = Named(name);
        var random = new Random(5);
        Point Near(Point centre, double reach) =>
            centre + (reach * new Point((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1));
        Point[] points =
        [
            .. Enumerable.Range(0, 2000)
                .Select(k => Near(domain.Cuts[k % domain.Cuts.Length].Vertex.Position, Math.Pow(10, -(k % 3))))
                .Where(point => domain.Holds(point) && domain.NearestEdge(point).Distance > 1e-3)
                .Take(PointBatch.Capacity),
        ];
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        double[] c = Draw(domain.Cuts.Length), masses = Draw(points.Length);
        double[] alongX = Draw(points.Length), alongY = Draw(points.Length);

        double[] duals = new NamedField("d", PowerSum.Dual(domain, c)).ValuesAt(domain, points);
        Assert.All(points, (point, i) => Assert.Equal(
            domain.Cuts.Select((cut, k) => -c[k] * Power(cut, -cut.Vertex.Lambda, point).Imaginary).Sum(),
            duals[i],
            1e-11));

        var batch = new PointBatch(domain);
        Array.ForEach(points, point => batch.Add(point));
        (CornerMoments ofMasses, CornerMoments ofDipoles) = (new(domain), new(domain));
        ofMasses.Add(batch, masses, [], []);
        ofDipoles.Add(batch, [], alongX, alongY);
        (double[] values, double[] slopes) = (CornerMoments.Total(ofMasses), CornerMoments.Total(ofDipoles));
        Assert.All(domain.Cuts, (cut, k) =>
        {
            Assert.Equal(
                points.Select((point, i) => masses[i] * Power(cut, cut.Vertex.Lambda, point).Imaginary).Sum(),
                values[k],
                1e-12);
            Assert.Equal(
                points.Select((point, i) => Slope(cut, point, new(alongX[i], alongY[i]), 1e-5)).Sum(), slopes[k], 1e-8);
        });
    }

    [Theory]
    [InlineData("frame")]
    [InlineData("comb")]
    [InlineData("cut-out")]
    public void One_series_for_points_that_lie_together_agrees_with_the_definition(string name)
    {
        Domain domain = Named(name);
        var random = new Random(6);
        Point Near(Point centre, double reach) =>
            centre + (reach * new Point((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1));
        double[] c = [.. domain.Cuts.Select(_ => random.NextDouble() - 0.5)];
        var duals = new NamedField("d", PowerSum.Dual(domain, c));
        IEnumerable<Point> centres = Enumerable.Range(0, int.MaxValue)
            .Select(k => Near(domain.Cuts[k % domain.Cuts.Length].Vertex.Position, Math.Pow(5, -(k % 3))))
            .Where(point => domain.Holds(point) && domain.NearestEdge(point).Distance > 5e-3);

        foreach (Point centre in centres.Take(100))
        {
            double reach = domain.NearestEdge(centre).Distance * Math.Pow(2, -1 - (6 * random.NextDouble()));
            Point[] points = [.. Enumerable.Range(0, random.Next(32, 100)).Select(_ => Near(centre, reach))];
            double[] values = duals.ValuesAt(domain, points);
            Assert.All(points, (point, i) => Assert.Equal(
                domain.Cuts.Select((cut, k) => -c[k] * Power(cut, -cut.Vertex.Lambda, point).Imaginary).Sum(),
                values[i],
                1e-11));
        }
    }

    [Fact]
    public void A_cut_is_a_quarter_of_the_shorter_side_or_of_the_way_to_the_boundary()
    {
        double[] Lengths(Domain domain) => Array.ConvertAll(domain.Cuts, cut => cut.Length * domain.Placement.Scale);
        Assert.Equal([double.PositiveInfinity], Lengths(Named("L")));
        Assert.All(Lengths(Named("frame")), length => Assert.Equal(0.7 / 4, length, 1e-15));

        // The bisector of the flat corner meets the far side of the hole after 0.1.
        Domain thin = ToDomain([Rectangle(-2, -2, 2, 2), Loop(-1, 0, 1, 0, 0, 0.1)]);
        Assert.Equal(0.1 / 4, Lengths(thin)[2], 1e-15);
    }
}
