using DualScm.EndToEnd.Tests.Support;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.GeometryFiles;
using static DualScm.Sweeps.Tests.GeometryFiles.Geometries;

namespace DualScm.Sweeps.Tests.GeometryFiles;

public class OutlineFileTests
{
    private const string Outer = "0 0, 4.5 0, 4.5 3, 0 3";
    private const string WithHole = Outer + " | 1 1, 2 1, 1 2";

    [Theory]
    [InlineData("x,y\n0,0\n4.5,0\n4.5,3\n0,3")]
    [InlineData("0,0\r\n4.5,0\r\n4.5,3\r\n0,3\r\n0,0\r\n\r\n")]
    [InlineData("0 0\n4.5 0\n4.5 0\n4.5 3\n0 3\n1e-16 -2e-16")]
    [InlineData("0;0\n4,5;0\n4,5;3\n0;3")]
    [InlineData("0,0 0,0\n4,5 0,0\n4,5 3,0\n0,0 3,0")]
    [InlineData("Plate no. 7\n\nid\tY [m]\tX [m]\tnote\nA\t0\t0\t\nB\t0\t4.5\tbolt\nC\t3\t4.5\t\nD\t3\t0\t")]
    [InlineData("Northing,Easting\nm,m\n0,0\n0,4.5\n3,4.5\n3,0")]
    [InlineData("# outline\n0 0 # origin\n\n4.5 0\n\n4.5 3\n\n0 3")]
    [InlineData("Polygon (4 vertices)\nx,y,note\n0,0,point (0 0)\n4.5,0\n4.5,3\n0,3")]
    [InlineData("NACA 0000\n  0.0 0.0\n  4.5 0.0\n  4.5 3.0\n  0.0 3.0")]
    [InlineData("4\n0.0D+00 0.0D+00\n4.5D+00 0.0D+00\n4.5D+00 3.0D+00\n0.0D+00 3.0D+00")]
    [InlineData("1 0 0\n2 4.5 0\n3 4.5 3\n4 0 3")]
    [InlineData("0 0 7\n4.5 0 7\n4.5 3 7\n0 3 7")]
    [InlineData("0,1\n0.0,0.0\n4.5,0.0\n4.5,3.0\n0.0,3.0")]
    [InlineData(",0,1\n0,0.0,0.0\n1,4.5,0.0\n2,4.5,3.0\n3,0.0,3.0")]
    [InlineData("| x | y |\n|---|--:|\n| 0 | 0 |\n| 4.5 | 0 |\n| 4.5 | 3 |\n| 0 | 3 |")]
    [InlineData("(0, 0)\n(4.5, 0)\n(4.5, 3)\n(0, 3)\n")]
    [InlineData("p = np.array([[0, 0], [4.5, 0],\n  [4.5, 3], [0, 3]])")]
    [InlineData("P = [0 0; 4.5 0 % bolt\n4.5 3; 0 3];")]
    [InlineData("{{0, 0}, {4.5, 0}, {4.5, 3}, {0, 3}}")]
    [InlineData("POLYGON ((0 0, 4.5 0, 4.5 3, 0 3, 0 0))")]
    [InlineData("# polygon ((1 1, 2 2))\nsrid=25832;polygon z((0 0 1,4.5 0 1,\n4.5 3 1,0 3 1))")]
    [InlineData("WKT,name\n\"MULTIPOLYGON (((0 0,4.5 0,4.5 3,0 3,0 0)))\",lake (north)\n")]
    [InlineData("LINESTRING (0 0, 4.5 0, 4.5 3, 0 3, 0 0)")]
    [InlineData("4 2 0 0\n0 0 0\n1 4.5 0\n2 4.5 3\n3 0 3\n4 0\n0 1 0\n1 2 3\n2 1 2\n3 3 0\n0\n")]
    public void An_outline_may_be_saved_in_many_ways(string text) => Assert.Equal(Outer, Read(text).Loops());

    [Theory]
    [InlineData("x,y\n0,0\n4.5,0\n4.5,3\n0,3\n\n1,1\n2,1\n1,2\n")]
    [InlineData("1 1\n2 1\n1 2\n\n\n0 0\n4.5 0\n4.5 3\n0 3")]
    [InlineData("0,0\n4.5,0\n4.5,3\n0,3\nNaN,NaN\n1,1\n2,1\n1,2\n")]
    [InlineData("0 0\n4.5 0\n\n4.5 3\n0 3\n0 0\n1 1\n2 1\n1 2\n1 1")]
    [InlineData("x,y,ring\n0,0,outer\n4.5,0,\n4.5,3,\n0,3,\n1,1,hole\n2,1,hole\n1,2,hole")]
    [InlineData("> outer\n0 0\n4.5 0\n4.5 3\n0 3\n> -Ph\n1 1\n2 1\n1 2\n")]
    [InlineData("[[[0, 0], [4.5, 0], [4.5, 3], [0, 3]], [[1, 1], [2, 1], [1, 2]]]")]
    [InlineData("POLYGON ((0 0, 4.5 0, 4.5 3, 0 3, 0 0), (1 1, 2 1, 1 2, 1 1))")]
    public void A_hole_may_be_marked_in_many_ways(string text) => Assert.Equal(WithHole, Read(text).Loops());

    [Theory]
    [InlineData("0 0\n2 0\n2 1\n\n1 1\n1 2\n0 2", 1, "g:5: an empty row stands above this one, but no hole follows")]
    [InlineData("0 0\n9 0\n0 9\n\n1 1\n2 1\n1 2", 2, "g:5: an empty row stands above this one, and is read as")]
    [InlineData("E;N\n0;0\n1;0\n0;1", 1, "g:1: the columns 'E, N' are read as x, y.")]
    [InlineData("x y z\n0 0 5\n1 0 6\n0 1 5", 1, "g: its vertices have different z")]
    [InlineData(Poly, 2, "g: 2 of its segments are not on the boundary")]
    public void A_reading_that_is_not_certain_is_noticed(string text, int loops, string notice)
    {
        GeometryFile file = Read(text);

        Assert.Equal(loops, file.Shape.Loops.Length);
        Assert.StartsWith(notice, Assert.Single(file.Notices));
    }

    [Fact]
    public void A_poly_file_gives_what_its_segments_enclose_with_their_markers()
    {
        GeometryFile file = Read(Poly);

        Assert.Equal("0 0, 3 0, 4 0, 4 3, 3 3, 0 3 | 1 1, 1 2, 2 2, 2 1", file.Loops());
        Assert.Equal((11, "5 4, 8 4"), (file.ToDomain().Area, file.PartLengths()));
        Assert.Equal("vertex 9 (line 11)", file.Names.Node(1));
    }

    [Theory]
    [InlineData("1\n1 1.5 1.5", "0", 12, 0)]
    [InlineData("1\n1 1.5 1.5", "2\n1 1.5 1.5\n2 3.2 0.2", 8, 1)]
    public void Only_faces_with_a_point_are_holes(string holes, string changed, double area, int count)
    {
        var domain = Read(Poly.Replace(holes, changed)).ToDomain();

        Assert.Equal(area, domain.Area, 1e-14);
        Assert.Equal(count, domain.Holes);
    }

    [Fact]
    public void A_poly_file_may_leave_its_vertices_to_a_node_file()
    {
        using var folder = new ScratchFolder();
        int segments = Poly.IndexOf("10 1\n", StringComparison.Ordinal);
        string poly = folder.Write("p.1.poly", "0 2 0 1\n" + Poly[segments..]);
        Assert.Contains(
            "p.1.node' does not exist", Assert.Throws<BadInputException>(() => GeometryFile.Read(poly)).Message);
        string node = folder.Write("p.1.node", Poly[..segments]);

        Assert.Equal(Read(Poly).Loops(), GeometryFile.Read(poly).Loops());
        Assert.Contains("name the .poly", Assert.Throws<BadInputException>(() => GeometryFile.Read(node)).Message);
    }

    [Theory]
    [InlineData("4 4 1 0", "4 4 4 0", "g:16: its segments do not enclose a domain: segment 1 has none on either side")]
    [InlineData("10 11 12 0", "10 11 5 0", "g:22: segment 7 crosses segment 10 (line 25) at (2, 1)")]
    [InlineData("9 9 10 4", "9 12 11 4", "g:25: segment 10 runs back along another, which makes a slit")]
    [InlineData("9 9 10 4", "9 9 13 4", "g:24: segment 9 uses vertex 13, which the file does not have")]
    [InlineData("1 1.5 1.5", "1 15 1.5", "g:27: the point of hole 1, (15, 1.5), lies outside")]
    [InlineData("1 1.5 1.5", "1 1 1.5", "g:27: the point of hole 1, (1, 1.5), lies on a segment")]
    [InlineData("1 1.5 1.5", "1 0.5 0.5", "g: its segments enclose 2 separate pieces")]
    [InlineData("5 1 1 0.5", "5 0 0 0.5", "g: the boundary touches itself at vertex 1 (line 3)")]
    [InlineData("1\n1 1.5 1.5", "0\n1 1.5 1.5", "g:27: the line has more numbers than the number of regions takes")]
    [InlineData("12 2 1 1", "12 3 1 1", "g:2: the dimension is 3")]
    [InlineData("12 2 1 1", "1200000000 2 1 1", "g:2: the file announces 1200000000 vertices")]
    public void A_faulty_poly_file_is_refused_at_its_line(string part, string changed, string message) =>
        Assert.StartsWith(message, Refusal(Poly.Replace("6 2 1 0.5", "6 2 0.5 0.5").Replace(part, changed)));

    [Theory]
    [InlineData("x,y\n0,0\n1,O\n0,1", "g:3: y: 'O' is not a finite number")]
    [InlineData("0,O\n1,0\n1,1\n0,1", "g:1: '0,O' is neither a row of numbers nor a header")]
    [InlineData("0,0\n1,0\n1,1\n0", "g:4: the first row has 2 cells, but this row has 1")]
    [InlineData("0 0\n1 0\n0 0", "g:1: the loop that starts here has 2 vertices")]
    [InlineData("0 0 1\n1 0 2\n1 1 3\n0 1 4", "g: the table has 3 columns and no header")]
    [InlineData("x,u\n0,0\n1,0\n0,1", "g:1: an outline needs the columns x, y")]
    [InlineData("x [m],y [mm]\n0,0\n1,0\n0,1", "g:1: x is in m and y in mm")]
    [InlineData("x\ty\n0\t0\n1,250\t0\n0\t1", "g:3: x: '1,250' is ambiguous")]
    [InlineData("[[0, 0], [1, 0],\n[1, 1], [0, 1]", "g:2: the file is cut short")]
    [InlineData("POLYGON ((0 0, 1 0,\n1 1, 0 1", "g:2: the file is cut short")]
    [InlineData("POLYGON ((0 0,\n1 0 1 1, 0 0))", "g:2: vertex 2 has 4 numbers")]
    [InlineData("POLYGON ((0 0,\n1 O, 1 1, 0 0))", "g:2: 'O' is no number")]
    [InlineData("POLYGON ((0 0, 9 0, 0 9, 0 0)), (1 1, 2 1, 1 2, 1 1))", "g:1: the brackets close the polygon here")]
    [InlineData("MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)),\n((5 5, 6 5, 5 6, 5 5)))", "g:2: the file has 2 separate")]
    [InlineData("POLYGON ((0 0, 1 0, 0 1, 0 0))\nPOLYGON ((5 5, 6 5, 5 6, 5 5))", "g:2: a second geometry starts here")]
    [InlineData("LINESTRING (0 0, 1 0, 0 1)", "g:1: the line does not end at its first vertex")]
    [InlineData("POLYGON EMPTY", "g:1: the geometry is empty")]
    public void A_faulty_outline_is_refused_at_its_line(string text, string message) =>
        Assert.StartsWith(message, Refusal(text));

    [Fact]
    public void Collections_nested_without_end_are_refused() => Assert.Contains(
        "nested too deeply", Refusal(string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION (", 100_000))));

    [Theory]
    [InlineData("x,y\n0,0\n1,1\n1,0\n0,1", "vertex 1 (line 2)")]
    [InlineData("0 0\n1 0\n1 1\n0 1\n\n2 0\n3 0\n3 1\n2 1", "vertex 5 (line 6)")]
    public void The_domain_names_a_faulty_vertex_by_its_line(string text, string name) =>
        Assert.Contains(name, Assert.Throws<ShapeException>(Read(text).ToDomain).Message);
}
