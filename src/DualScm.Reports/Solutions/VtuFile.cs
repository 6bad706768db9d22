using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using DualScm.Numerics;

namespace DualScm.Reports.Solutions;

/// <summary>A solution as a VTK unstructured grid. Its binary arrays are in base64, so the file is valid XML.</summary>
internal static class VtuFile
{
    private const byte Triangle = 5;

    public static void Write(Stream stream, NodalSolution solution)
    {
        void Line(string text) => stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
        void Array<T>(string type, string name, int components, long count, Func<long, T> item)
            where T : unmanaged
        {
            string shape = components == 1 ? "" : $" NumberOfComponents=\"{components}\"";
            Line($"<DataArray type=\"{type}\" Name=\"{name}\"{shape} format=\"binary\">");
            WriteBase64(stream, components * count, item);
            Line("\n</DataArray>");
        }

        IReadOnlyList<Point> nodes = solution.Nodes;
        IReadOnlyList<int> corners = solution.Triangles;
        int triangles = corners.Count / 3;
        string order = BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian";
        Line("<?xml version=\"1.0\"?>");
        Line($"<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{order}\" header_type=\"UInt64\">");
        Line($"<UnstructuredGrid>\n<Piece NumberOfPoints=\"{nodes.Count}\" NumberOfCells=\"{triangles}\">");

        Line($"<PointData Scalars=\"{(solution.Z is null ? "y_h" : "z_h")}\">");
        foreach ((string name, Func<int, double> value) in FieldsOf(solution))
        {
            Array("Float64", name, 1, nodes.Count, node => value((int)node));
        }

        Line("</PointData>\n<Points>");
        Array("Float64", "Points", 3, nodes.Count, i => (i % 3) switch
        {
            0 => nodes[(int)(i / 3)].X,
            1 => nodes[(int)(i / 3)].Y,
            _ => 0,
        });
        Line("</Points>\n<Cells>");
        Array("Int32", "connectivity", 1, corners.Count, i => corners[(int)i]);
        Array("Int32", "offsets", 1, triangles, i => 3 * (int)(i + 1));
        Array("UInt8", "types", 1, triangles, _ => Triangle);
        Line("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
    }

    private static IEnumerable<(string Name, Func<int, double> Value)> FieldsOf(NodalSolution solution)
    {
        (string Name, IReadOnlyList<double>? Values, bool IsError)[] fields =
        [
            ("y_h", solution.Y, false), ("z_h", solution.Z, false), ("p_h", solution.P, false),
            ("phi_h", solution.Phi, false), ("exact", solution.Exact, false),
            ("error_fem", solution.Y, true), ("error_dscm", solution.Z, true),
        ];
        foreach ((string name, IReadOnlyList<double>? values, bool isError) in fields)
        {
            if (values is not null && !isError)
            {
                yield return (name, node => values[node]);
            }
            else if (values is not null && solution.Exact is { } exact)
            {
                yield return (name, node => exact[node] - values[node]);
            }
        }
    }

    // An array is its size in bytes and then its items. Chunks of a multiple of three bytes encode without padding.
    private static void WriteBase64<T>(Stream stream, long count, Func<long, T> item)
        where T : unmanaged
    {
        byte[] chunk = new byte[3 << 16];
        byte[] encoded = new byte[4 << 16];
        Span<T> items = MemoryMarshal.Cast<byte, T>(chunk.AsSpan());
        int itemSize = chunk.Length / items.Length;
        MemoryMarshal.Write(chunk, (ulong)(count * itemSize));
        int filled = sizeof(ulong) / itemSize;
        for (long i = 0; i <= count; i++)
        {
            if (filled == items.Length || i == count)
            {
                Base64.EncodeToUtf8(chunk.AsSpan(0, filled * itemSize), encoded, out _, out int length);
                stream.Write(encoded, 0, length);
                filled = 0;
            }

            if (i < count)
            {
                items[filled++] = item(i);
            }
        }
    }
}
