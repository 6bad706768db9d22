using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OxyPlot;

namespace DualScm.Reports.Drawing;

/// <summary>PNG with a palette. OxyPlot's encoder does not compress, and takes two megabytes a picture.</summary>
internal static class Png
{
    /// <summary>A picture whose pixels, row by row from the top, are places in the palette.</summary>
    public static byte[] Encode(int columns, byte[] pixels, IReadOnlyList<OxyColor> palette)
    {
        var rows = new MemoryStream();
        using (var compressor = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            foreach (byte[] row in pixels.Chunk(columns))
            {
                const byte NoFilter = 0;
                compressor.Write([NoFilter, .. row]);
            }
        }

        byte[] size = [.. BigEndian((uint)columns), .. BigEndian((uint)(pixels.Length / columns))];
        const byte BitsPerPixel = 8;
        const byte IndexedColor = 3;
        return
        [
            0x89, .. "PNG\r\n\x1a\n"u8,
            .. Chunk([.. "IHDR"u8, .. size, BitsPerPixel, IndexedColor, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(color => new[] { color.R, color.G, color.B })]),
            .. Chunk([.. "IDAT"u8, .. rows.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(Crc32.HashToUInt32(typeAndData))];

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
