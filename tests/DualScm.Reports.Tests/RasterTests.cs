using DualScm.Numerics;
using DualScm.Reports.Maps;
using OxyPlot;

namespace DualScm.Reports.Tests;

public sealed class RasterTests
{
    [Fact]
    public void A_picture_in_map_coordinates_has_each_value_in_its_place_and_none_in_the_hole()
    {
        var origin = new Point(512000, 4649000);
        Point[] Rectangle(double left, double bottom, double right, double top) =>
            Array.ConvertAll<Point, Point>(
                [new(left, bottom), new(right, bottom), new(right, top), new(left, top)], corner => origin + corner);
        var plate = Domain.FromPolygon(Rectangle(0, 0, 30, 6), Rectangle(3, 1, 9, 3));
        Point[] nodes = Array.ConvertAll(plate.Coarse.Vertices, plate.Placement.ToUser);
        int[] corners = [.. plate.Coarse.Triangles.SelectMany(t => new[] { t.Apex, t.A, t.B })];
        var view = new MapView(MapView.BoundsOf(plate), new OxySize(100, 100));
        static double Linear(Point point) => point.X - (2 * point.Y);

        double[] pixels = Raster.Sample(view, nodes, corners, node => Linear(nodes[node] - origin));

        Assert.Equal((300, 60), (view.Columns, view.Rows));
        Assert.All(pixels, (value, pixel) =>
        {
            var place = new Point(((pixel % 300) + 0.5) / 10, 6 - (((pixel / 300) + 0.5) / 10));
            Assert.Equal(place is { X: > 3 and < 9, Y: > 1 and < 3 } ? double.NaN : Linear(place), value, 1e-9);
        });
    }
}
