using System.Text;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.GeometryFiles;

namespace DualScm.Sweeps.Tests.GeometryFiles;

/// <summary>Files that Gmsh itself wrote.</summary>
public class GmshTests(GmshMeshes meshes) : IClassFixture<GmshMeshes>
{
    private const string Parts = "inlet 4, outer wall 12, 7 2";

    [Theory]
    [InlineData("plain", "plain", false)]
    [InlineData("parametric", "plain", false)]
    [InlineData("all", "plain", false)]
    [InlineData("order2", "plain", true)]
    [InlineData("order3", "plain", true)]
    [InlineData("order7", "plain", true)]
    [InlineData("incomplete", "plain", true)]
    [InlineData("reversed", "plain", false)]
    [InlineData("quads", "quads", false)]
    [InlineData("quads8", "quads", true)]
    [InlineData("quads9", "quads", true)]
    [InlineData("quads-order6", "quads", true)]
    [InlineData("partitioned", "quads", false)]
    public async Task Every_form_gives_the_same_triangles_and_parts(string step, string like, bool hasHigherOrder)
    {
        string[] expected = Triangles(GeometryFile.Read(await meshes.PathAsync(like, "4.1-0")).Shape);
        foreach (string format in GmshMeshes.Formats)
        {
            var file = GeometryFile.Read(await meshes.PathAsync(step, format));
            Domain domain = file.ToDomain();

            Assert.Equal(expected, Triangles(file.Shape));
            Assert.Equal(11.5, domain.Area, 1e-12);
            Assert.Equal((1, 4), (domain.Holes, domain.Corners.Count));
            Assert.Equal(hasHigherOrder, file.Notices.Any(notice => notice.Contains("curved edges became straight")));

            // Asked to save all elements in format 2.2, Gmsh drops their groups.
            bool lostGroups = step == "all" && format[0] == '2';
            Assert.Equal(lostGroups ? "" : Parts, file.PartLengths());
            Assert.Equal(lostGroups, file.Notices.Any(notice => notice.Contains("'inlet' has no edge")));
        }
    }

    [Fact]
    public async Task A_mesh_of_a_solid_is_refused()
    {
        foreach (string format in GmshMeshes.Formats)
        {
            string path = await meshes.PathAsync("solid", format);

            Assert.Matches(
                @"element \d+ is a solid: this is a 3D mesh",
                Assert.Throws<BadInputException>(() => GeometryFile.Read(path)).Message);
        }
    }

    [Fact]
    public async Task A_mesh_that_is_cut_anywhere_is_refused()
    {
        foreach (string format in GmshMeshes.Formats)
        {
            byte[] whole = File.ReadAllBytes(await meshes.PathAsync("plain", format));
            for (int length = 0; length < whole.Length - 1; length += 13)
            {
                Assert.StartsWith(
                    "m", Assert.Throws<BadInputException>(() => GeometryFile.Read("m", whole[..length])).Message);
            }
        }
    }

    [Theory]
    [InlineData("quads8")]
    [InlineData("partitioned")]
    public async Task A_damaged_mesh_is_read_or_refused_within_bounds(string step)
    {
        foreach (string format in GmshMeshes.Formats)
        {
            Mutations.Try("m.msh", File.ReadAllBytes(await meshes.PathAsync(step, format)), trials: 300);
        }
    }

    [Fact]
    public async Task Text_meshes_may_have_passed_through_an_editor()
    {
        string text = File.ReadAllText(await meshes.PathAsync("plain", "4.1-0"));
        string[] expected = Triangles(Geometries.Read(text).Shape);
        foreach (byte[] saved in (byte[][])[
            Encoding.UTF8.GetBytes("\uFEFF" + text.Replace("\n", "\r\n")),
            Encoding.Unicode.GetBytes("\uFEFF" + text),
            Encoding.UTF8.GetBytes($"```\n{text}```\n"),
            Encoding.Latin1.GetBytes($"$Comments\nGröße\n$EndComments\n{text}$NodeData\n1\n\"u\"\n$EndNodeData")])
        {
            Assert.Equal(expected, Triangles(GeometryFile.Read("m", saved).Shape));
        }
    }

    [Theory]
    [InlineData("my l.geo", "")]
    [InlineData("l.msh", "msh40")]
    public async Task The_command_that_a_refusal_gives_makes_a_mesh_that_is_read(string name, string format)
    {
        using var folder = new ScratchFolder();
        string gmsh = Outside.Program("gmsh");
        folder.Write("my l.geo", GmshMeshes.Geometry);
        if (format.Length > 0)
        {
            (await ChildProcess.RunAsync(gmsh, folder.Root, "-2", "my l.geo", "-format", format, "-o", name)).Expect(0);
        }

        string refusal = Assert.Throws<BadInputException>(() => GeometryFile.Read(folder.PathOf(name))).Message;
        (await ChildProcess.RunAsync("sh", folder.Root, "-c", refusal.Split("with: ")[1])).Expect(0);

        Assert.Equal(Parts, GeometryFile.Read(refusal.Split(" -o ")[1].Trim('\'')).PartLengths());
    }

    private static string[] Triangles(Shape shape) =>
    [
        .. shape.Triangles.Chunk(3)
            .Select(nodes => string.Concat(nodes.Select(node => shape.Nodes[node].ToString()).Order()))
            .Order(),
    ];
}
