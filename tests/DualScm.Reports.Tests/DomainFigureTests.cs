using System.Globalization;
using System.Text;
using System.Xml.Linq;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Reports.Maps;

namespace DualScm.Reports.Tests;

public sealed class DomainFigureTests
{
    private static readonly Point[] L = [new(0, 0), new(2, 0), new(2, 1), new(1, 1), new(1, 2), new(0, 2)];

    [Fact]
    public void The_corner_is_marked_and_has_its_number_beside_it()
    {
        XElement svg = Draw(Domain.FromPolygon(L));
        XElement drawing = Elements(svg, "polyline").First().Parent!;
        XElement corner = Assert.Single(Elements(drawing, "circle"));
        XElement[] vertices = [.. Elements(drawing, "text").Where(text => !text.HasElements)];
        Assert.Equal(["1", "2", "3", "4", "5", "6"], vertices.Select(text => text.Value).Order());
        Assert.Equal(6, Elements(drawing, "tspan").Count());
        Assert.Equal("4", vertices.MinBy(text => (At(text, "x", "y") - At(corner, "cx", "cy")).Length)!.Value);
    }

    [Theory]
    [InlineData(1, 1, 512000, "x − 512000", "y")]
    [InlineData(1e-6, 1e-6, 0, "x / 10−6", "y / 10−6")]
    [InlineData(100, 1, 0, "x", "y, stretched")]
    public void The_axes_say_how_they_were_moved_or_stretched(
        double width, double height, double left, string across, string up)
    {
        XElement svg = Draw(Domain.FromPolygon(L.Select(p => new Point(left + (width * p.X), height * p.Y))));
        Assert.Subset(Elements(svg, "text").Select(text => text.Value).ToHashSet(), new HashSet<string> { across, up });
    }

    [Fact]
    public void The_names_of_parts_stay_text()
    {
        const string Name = "<b>*in*_{1}&";
        var shape = new Shape(L, [[0, 1, 2, 3, 4, 5]], [], [new BoundaryPart(Name, [0, 1])]);
        XElement svg = Draw(Domain.From(shape, ShapeNames.Counted));
        Assert.Contains($"on('{Name}')", Elements(svg, "text").Select(text => text.Value));
    }

    [Fact]
    public void A_large_mesh_makes_a_small_file()
    {
        var disc = Domain.FromPolygon(
            Enumerable.Range(0, 10_000).Select(k => new Point(double.CosPi(k / 5e3), double.SinPi(k / 5e3))));
        Assert.True(disc.Triangles > 30_000);
        Assert.InRange(DomainFigure.Draw(disc, "disc").ToFile().Length, 10_000, 200_000);
    }

    private static XElement Draw(Domain domain) =>
        XElement.Parse(Encoding.UTF8.GetString(DomainFigure.Draw(domain, "").ToFile()), LoadOptions.PreserveWhitespace);

    private static IEnumerable<XElement> Elements(XElement svg, string name) =>
        svg.Descendants(svg.Name.Namespace + name);

    private static Point At(XElement element, string x, string y) => new(
        double.Parse(element.Attribute(x)!.Value, CultureInfo.InvariantCulture),
        double.Parse(element.Attribute(y)!.Value, CultureInfo.InvariantCulture));
}
