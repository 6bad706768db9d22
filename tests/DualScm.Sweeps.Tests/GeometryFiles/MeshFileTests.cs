using System.Text;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.GeometryFiles;
using static DualScm.Sweeps.Tests.GeometryFiles.Geometries;

namespace DualScm.Sweeps.Tests.GeometryFiles;

/// <summary>Meshes that no correct run of a mesher writes, and formats other than Gmsh's.</summary>
public class MeshFileTests
{
    [Fact]
    public void Unused_nodes_are_dropped_and_the_others_keep_their_names()
    {
        GeometryFile file = Read(Gmsh2);

        Assert.Equal([0, 1, 2, 0, 2, 3], file.Shape.Triangles);
        Assert.Equal(("node 40 (line 13)", "element 8 (line 20)"), (file.Names.Node(3), file.Names.Triangle(1)));
        Assert.Equal((2, "in let 1"), (file.ToDomain().Area, file.PartLengths()));
    }

    [Fact]
    public void A_FreeFEM_mesh_has_its_labels_as_parts()
    {
        GeometryFile file = Read(FreeFem);

        Assert.Equal((2, "1 2, 2 3, 7 1"), (file.ToDomain().Area, file.PartLengths()));
        Assert.Equal("triangle 2 (line 7)", file.Names.Triangle(1));
    }

    [Theory]
    [InlineData("10 20 30 40", 0.6)]
    [InlineData("20 30 40 10", 0.6)]
    [InlineData("40 30 20 10", 0.6)]
    [InlineData("10 20 40 40", 1)]
    [InlineData("10 10 20 40", 1)]
    public void A_quadrilateral_that_is_not_convex_is_cut_inside(string nodes, double area)
    {
        string dart = Gmsh2.Replace("30 2 1 0", "30 0.4 0.4 0").Replace("7 2 2 9 1 10 20 30", "7 3 2 9 1 " + nodes)
            .Replace("8 2 2 9 1 10 30 40", "8 15 0 10");

        Assert.Equal(area, Read(dart).ToDomain().Area, 1e-15);
    }

    [Fact]
    public void A_binary_mesh_may_have_either_byte_order()
    {
        static byte[] Wholes(params int[] values) => [.. values.SelectMany(v => BitConverter.GetBytes(v).Reverse())];
        static byte[] Node(int tag, params double[] at) =>
            [.. Wholes(tag), .. at.SelectMany(v => BitConverter.GetBytes(v).Reverse())];
        byte[] bytes =
        [
            .. "$MeshFormat\n2.2 1 8\n"u8, .. Wholes(1), .. "\n$EndMeshFormat\n$Nodes\n3\n"u8,
            .. Node(1, 0, 0, 5), .. Node(2, 3, 0, 5), .. Node(3, 0, 2, 5),
            .. "\n$EndNodes\n$Elements\n1\n"u8, .. Wholes(2, 1, 0, 6, 1, 2, 3), .. "\n$EndElements\n"u8,
        ];
        var file = GeometryFile.Read("g", bytes);

        Assert.Equal((3, "element 6"), (file.ToDomain().Area, file.Names.Triangle(0)));
    }

    [Fact]
    public void The_domain_names_a_faulty_element_as_the_file_does() => Assert.Contains(
        "element 8 (line 20)", Assert.Throws<ShapeException>(Read(Gmsh2.Replace("40 0 1", "40 4 2")).ToDomain).Message);

    [Theory]
    [InlineData(Gmsh2, "30 2 1 0", "30 2 1 0.5", "g:12: node 30 has z = 0.5, but node 10 has z = 0: this is a 3D mesh")]
    [InlineData(Gmsh2, "30 2 1 0", "30 2 1", "g:12: the line ends where a coordinate belongs")]
    [InlineData(Gmsh2, "30 2 1 0", "30 2,5 1 0", "g:12: expected a coordinate, but found '2,5'")]
    [InlineData(Gmsh2, "30 2 1 0", "30 NaN 1 0", "g:12: a coordinate is NaN")]
    [InlineData(Gmsh2, "30 2 1 0", "20 2 1 0", "g:12: node 20 is given twice")]
    [InlineData(Gmsh2, "10 30 40", "10 30 41", "g:20: element 8 uses node 41, which the file does not have")]
    [InlineData(Gmsh2, "10 30 40", "10 30 40 50", "g:20: the line has more numbers")]
    [InlineData(Gmsh2, "8 2 2 9 1 10", "8 4 2 9 1 50 10", "g:20: element 8 is a solid")]
    [InlineData(Gmsh2, "8 2 2 9 1 10", "8 3 2 9 1 20 10", "g:20: element 8 is a quadrilateral that is flat, or whose")]
    [InlineData(Gmsh2, "8 2 2", "8 34 2", "g:20: element 8 has the type 34")]
    [InlineData(Gmsh2, "$Nodes\n5", "$Nodes\n2000000000", "g:9: the file announces 2000000000 nodes, but its size")]
    [InlineData(Gmsh2, "$Nodes\n5", "$Nodes\n4", "g:14: expected $EndNodes, but found '50'")]
    [InlineData(Gmsh2, " 40\n$EndElements\n", "", "g:20: the file is cut short")]
    [InlineData(Gmsh2, " 2 2 9 1 10", " 1 2 9 1", "g: the mesh has no triangles or quadrilaterals")]
    [InlineData(Gmsh2, "2.2 0 8", "4 0 8", "g:2: Gmsh's format '4' is not read")]
    [InlineData(FreeFem, "4 2 4", "4 2000000000 4", "g:1: the file announces 2000000000 triangles")]
    [InlineData(FreeFem, "4 2 4\n0 0 1", "4 2 4\n0 0 0 1", "g:2: vertex 1 has three coordinates: this is a 3D mesh")]
    [InlineData(FreeFem, "1 3 4 0", "0 3 4 0", "g:7: triangle 2 uses vertex 0")]
    [InlineData(FreeFem, "4 1 7\n", "", "g:10: the file is cut short")]
    [InlineData(FreeFem, "4 2 4", "4 2 3", "g:11: the file goes on")]
    public void A_faulty_mesh_is_refused_at_its_line(string text, string part, string changed, string message) =>
        Assert.StartsWith(message, Refusal(text.Replace(part, changed)));

    [Theory]
    [InlineData("MFEM mesh v1.0\n\ndimension\n2\n", "an MFEM mesh")]
    [InlineData("# vtk DataFile Version 2.0\nl\nASCII\n", "a VTK file")]
    [InlineData("<?xml version=\"1.0\"?>\n<svg><polygon points=\"0,0 1,0 0,1\"/></svg>", "an SVG drawing")]
    [InlineData(" MeshVersionFormatted 2\n Dimension\n 2\n", "a Medit mesh")]
    [InlineData("{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [1, 0], [0, 1]]]}", "a GeoJSON file")]
    [InlineData("*Heading\n l.inp\n*NODE\n1, 0, 0, 0\n", "an Abaqus input file")]
    [InlineData("  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "a DXF drawing")]
    [InlineData("\u0089HDF\r\n\u001A\n\0\0", "an HDF5 file")]
    [InlineData("\0\u0001\u0002junk\0\u0003 more junk", "not a text file")]
    [InlineData("Dear all,\nthe mesh follows tomorrow.", "its format is not known")]
    [InlineData("", "the file is empty")]
    public void Another_format_is_named_beside_those_that_are_read(string text, string name)
    {
        string message =
            Assert.Throws<BadInputException>(() => GeometryFile.Read("g", Encoding.Latin1.GetBytes(text))).Message;

        Assert.Contains(name, message);
        Assert.Contains("Gmsh 2.2 and 4.1", message);
    }

    [Theory]
    [InlineData(Gmsh2)]
    [InlineData(FreeFem)]
    [InlineData(Poly)]
    [InlineData("SRID=1;GEOMETRYCOLLECTION (MULTIPOLYGON Z (((0 0 1, 4 0 1, 4 3 1, 0 0 1), (2 1 1, 3 1 1, 3 2 1))))")]
    [InlineData("Plate\nloop, x [m], y [m]\n1, 0, 0\n1, 4, 0\n1, 4, 3\n1, 0, 0\n\n2, 2, 1\n2, 3, 1\n2, 3, 2\n")]
    [InlineData("1 0 0\n2 4 0\n3 4 3\n4 0 3\n\n5 2 1\n6 3 1\n7 3 2\n")]
    [InlineData("p = [[[0, 0], [4, 0], [4, 3]],\n [[2, 1], [3, 1], [3, 2]]]")]
    public void A_damaged_file_is_read_or_refused_within_bounds(string text) =>
        Mutations.Try("g", Encoding.UTF8.GetBytes(text), trials: 1000);
}
