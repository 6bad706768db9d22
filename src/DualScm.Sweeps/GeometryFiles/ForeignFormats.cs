using System.Text;
using System.Text.RegularExpressions;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Knows the geometry files that are not read, so that a refusal can name the format and a way out.</summary>
internal static class ForeignFormats
{
    public const string ThoseRead =
        "Outlines are read from tables of x, y, from WKT and from Triangle's .poly; "
        + "meshes from Gmsh 2.2 and 4.1 and from FreeFEM's .msh.";

    private const int HeadLength = 4096;

    /// <summary>By how a file starts. Those that Gmsh opens come with the command that converts them.</summary>
    private static readonly (string Name, string Pattern, bool GmshOpens)[] Formats =
    [
        ("an MFEM mesh", @"\AMFEM ", false),
        ("a VTK file", @"\A# vtk DataFile", true),
        ("a VTK XML file", "<VTKFile", false),
        ("an XDMF file", "<Xdmf", false),
        ("a DOLFIN XML mesh", "<dolfin", false),
        ("an SVG drawing", "<svg", false),
        ("a KML file", "<kml", false),
        ("an XML file", @"\A\s*<\?xml", false),
        ("a GeoJSON file", @"\A\s*\{[\s\S]*""(?:coordinates|features|geometry)""", false),
        ("a JSON file", @"\A\s*\{\s*""", false),
        ("a Medit mesh", @"^\s*MeshVersionFormatted", true),
        ("a Netgen mesh", @"^mesh3d\b", false),
        ("a COMSOL mesh", "^# Created by COMSOL", false),
        ("an Abaqus input file", @"^\*(?i:Heading|Node)\b", false),
        ("a Nastran file", @"^(?:BEGIN BULK|GRID[ *,])", true),
        ("an SU2 mesh", @"^NDIME\s*=", false),
        ("a Fluent mesh", @"\A\s*\([012] +(?:""|[23]\))", false),
        ("an I-DEAS universal file", @"\A\s*-1\s*\n\s*(?:151|164|2411)\s*\n", true),
        ("a DXF drawing", @"^\s*0\s*\nSECTION|\AAutoCAD Binary DXF", false),
        ("a STEP model", @"\AISO-10303", false),
        ("an OpenCASCADE model", "CASCADE Topology V", false),
        ("an STL surface", @"\Asolid\b[\s\S]*facet", true),
        ("a PLY surface", @"\Aply\s", false),
        ("an OFF surface", @"\AOFF\s", false),
        ("an OBJ surface", @"^v +[-\d.]+ +[-\d.]+", false),
        ("an HDF5 file, such as MED or CGNS", @"\A\x89HDF", false),
        ("a NetCDF file, such as Exodus", @"\ACDF[\x01\x02\x05]", false),
        ("a shapefile", @"\A\x00\x00\x27\x0A", false),
        ("an SQLite file, such as a GeoPackage", @"\ASQLite format", false),
        ("a MATLAB data file", @"\AMATLAB \d\.\d MAT", false),
        ("a NumPy array file", @"\A\x93NUMPY", false),
        ("a compressed file", @"\A\x1F\x8B", false),
        ("a picture", @"\A(?:\x89PNG|\xFF\xD8\xFF|GIF8|%PDF)", false),
    ];

    /// <summary>Why a file that starts like this is refused, or null if no such format is known.</summary>
    public static string? Refusal(string path, ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;
        string head = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, HeadLength)]);
        if (IsPlainlyRead(head))
        {
            return null;
        }

        bool Has(string pattern) => Regex.IsMatch(head, pattern, RegexOptions.Multiline);
        if (Has(@"^\$NOD\b"))
        {
            return OtherGmsh(path, "1");
        }

        if (Has(@"^[^#%\n]*(?:\b(?:Point|Line|Rectangle|Disk|Surface) *\([^\n=]*\) *= *\{|\bSetFactory *\()"))
        {
            return Script(path);
        }

        foreach ((string name, string pattern, bool gmshOpens) in Formats)
        {
            if (Has(pattern))
            {
                return $"this is {name}, which is not read. {ThoseRead}"
                    + (gmshOpens ? $" Convert it with: {Conversion(path)}" : "");
            }
        }

        return null;
    }

    /// <summary>For a file whose content told nothing: the refusal that its extension suggests, or null.</summary>
    public static string? RefusalByName(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".GEO" => Script(path),
        ".ELE" => $"this is a list of Triangle's elements, which is not read. Name its .poly file. {ThoseRead}",
        ".EDP" => "this is a FreeFEM script, not a mesh. Let it write one with savemesh(Th, \"domain.msh\").",
        ".TOML" => "this is a sweep file. Name a domain that it defines, or a geometry file.",
        _ => null,
    };

    public static string OtherGmsh(string path, string version) =>
        $"Gmsh's format {version} is not read, only 2.2 and 4.1. Convert the mesh with: {Conversion(path)}";

    /// <summary>Numbers alone, or a WKT polygon. Building the patterns takes longer than reading most files.</summary>
    private static bool IsPlainlyRead(string head) => head.StartsWith("POLYGON", StringComparison.Ordinal)
        || (head.TrimStart() is [>= '0' and <= '9', ..]
            && head.All(c => char.IsAsciiDigit(c) || "+-.,eE \t\r\n".Contains(c)));

    private static string Script(string path) =>
        "this is a Gmsh .geo script, not a mesh. Mesh it with: "
        + $"gmsh -2 {ForShell(path)} -o {ForShell(Sibling(path, "-mesh"))}";

    private static string Conversion(string path) =>
        $"gmsh {ForShell(path)} -save -format msh41 -o {ForShell(Sibling(path, "-41"))}";

    /// <summary>The .msh of the same name, with a suffix if the command would otherwise overwrite its input.</summary>
    private static string Sibling(string path, string suffix) => Path.ChangeExtension(path, null)
        + (path.EndsWith(".msh", StringComparison.OrdinalIgnoreCase) ? suffix : "") + ".msh";

    private static string ForShell(string path) =>
        path.All(c => char.IsLetterOrDigit(c) || "./_-:\\".Contains(c)) ? path : $"'{path.Replace("'", "'\\''")}'";
}
