using DualScm.Numerics;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Reads FreeFEM's .msh: three counts, then vertices, triangles and edges, each with a label.</summary>
internal static class FreeFemFile
{
    public static GeometryFile Read(string path, byte[] bytes)
    {
        var file = new Scanner(path, bytes);
        var mesh = new MeshParts(path, "vertex", "triangle");
        int vertices = file.Count(file.Whole("a count"), "vertices of a FreeFEM mesh", 3);
        int triangles = file.Count(file.Whole("a count"), "triangles of a FreeFEM mesh", 4);
        int edges = file.Count(file.Whole("a count"), "edges of a FreeFEM mesh", 3);
        for (int i = 1; i <= vertices; i++)
        {
            file.BeginRecord();
            mesh.AddNode(i, file.Line, new Point(file.Coordinate(), file.Coordinate()));
            file.SkipReals(1, "a vertex's label");
            if (i == 1 && !file.AtEnd)
            {
                throw file.Place.Error(
                    "vertex 1 has three coordinates: this is a 3D mesh. A domain is a 2D mesh in the x-y plane.");
            }

            file.EndRecord("a vertex of a FreeFEM mesh");
        }

        long Vertex() => file.Whole("a vertex's number");
        for (int i = 1; i <= triangles; i++)
        {
            file.BeginRecord();
            mesh.AddElement(i, file.Line, [Vertex(), Vertex(), Vertex()]);
            file.Whole("a triangle's region");
            file.EndRecord("a triangle of a FreeFEM mesh");
        }

        for (int i = 1; i <= edges; i++)
        {
            file.BeginRecord();
            mesh.AddEdge(i, file.Line, Vertex(), Vertex(), file.Whole("an edge's label"));
            file.EndRecord("an edge of a FreeFEM mesh");
        }

        return file.AtEnd
            ? mesh.Assemble()
            : throw file.Place.Error("the file goes on after all that the counts on its first line announce.");
    }
}
