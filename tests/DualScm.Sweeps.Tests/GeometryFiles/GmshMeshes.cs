using DualScm.EndToEnd.Tests.Support;

namespace DualScm.Sweeps.Tests.GeometryFiles;

/// <summary>An L with a triangular hole, which one run of Gmsh meshes and saves in every form.</summary>
public sealed class GmshMeshes : IDisposable
{
    /// <summary>Of area 12 − 1/2. The surface is in two groups, one has no name, and a point is loose.</summary>
    internal const string Geometry = """
        Point(1) = {0, 0, 0, 1}; Point(2) = {4, 0, 0, 1}; Point(3) = {4, 2, 0, 1}; Point(4) = {2, 2, 0, 1};
        Point(5) = {2, 4, 0, 1}; Point(6) = {0, 4, 0, 1}; Point(10) = {9, 9, 0, 1};
        Point(7) = {0.5, 0.5, 0, 1}; Point(8) = {1.5, 0.5, 0, 1}; Point(9) = {0.5, 1.5, 0, 1};
        For k In {1:6}
          Line(k) = {k, k % 6 + 1};
        EndFor
        Line(7) = {7, 8}; Line(8) = {8, 9}; Line(9) = {9, 7};
        Curve Loop(1) = {1:6}; Curve Loop(2) = {7:9}; Plane Surface(1) = {1, 2};
        Physical Curve("inlet", 1) = {6}; Physical Curve("outer wall", 2) = {1, 2, -3, 6}; Physical Curve(7) = {7, 9};
        Physical Surface("plate", 1) = {1}; Physical Surface("all", 2) = {1}; Physical Point("probe", 1) = {10};

        """;

    /// <summary>Each step changes the mesh, or how it is saved, after the one before.</summary>
    private static readonly (string Name, string Commands)[] Steps =
    [
        ("plain", "Mesh 2;"),
        ("parametric", "Mesh.SaveParametric = 1;"),
        ("all", "Mesh.SaveParametric = 0; Mesh.SaveAll = 1;"),
        ("reversed", "Mesh.SaveAll = 0; ReverseMesh Surface{1};"),
        ("order2", "SetOrder 2;"),
        ("order3", "SetOrder 3;"),
        ("order7", "SetOrder 7;"),
        ("incomplete", "Mesh.SecondOrderIncomplete = 1; SetOrder 4;"),
        ("quads", "Delete Meshes; Recombine Surface{1}; Mesh.RecombinationAlgorithm = 0; Mesh 2;"),
        ("quads8", "SetOrder 2;"),
        ("quads9", "Mesh.SecondOrderIncomplete = 0; SetOrder 2;"),
        ("quads-order6", "SetOrder 6;"),
        ("partitioned", "Delete Meshes; Mesh 2; Mesh.PartitionCreateGhostCells = 1; PartitionMesh 3;"),
        ("solid", "Delete All; SetFactory(\"OpenCASCADE\"); Box(1) = {0, 0, 0, 1, 1, 1}; Mesh 3;"),
    ];

    private readonly ScratchFolder folder = new();
    private readonly Lazy<Task> run;

    public GmshMeshes() => run = new(MeshAsync);

    internal static string[] Formats { get; } = ["2.2-0", "2.2-1", "4.1-0", "4.1-1"];

    /// <param name="step">The name of a step.</param>
    /// <param name="format">The version, and 1 for binary.</param>
    public async Task<string> PathAsync(string step, string format)
    {
        Outside.Program("gmsh");
        await run.Value;
        return folder.PathOf($"{step}-{format}.msh");
    }

    public void Dispose() => folder.Dispose();

    private async Task MeshAsync()
    {
        static string Save(string step, string format) =>
            $"Mesh.MshFileVersion = {format[..3]}; Mesh.Binary = {format[4]}; Save \"{step}-{format}.msh\";\n";
        folder.Write("l.geo", Geometry + string.Concat(Steps.Select(
            step => $"{step.Commands}\n{string.Concat(Formats.Select(format => Save(step.Name, format)))}")));
        (await ChildProcess.RunAsync(Outside.Program("gmsh"), folder.Root, "l.geo", "-")).Expect(0);
    }
}
