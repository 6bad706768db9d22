using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using DualScm.Grains.Contracts;

namespace DualScm.Grains.Storage;

/// <summary>Cuts what is written to it into pieces, and adds them to a collection under their hashes.</summary>
internal sealed class PieceStream(Dictionary<string, Piece> pieces) : Stream
{
    // Small enough to cross a slow line well within the time that a call may take.
    private const int PieceBytes = 1 << 20;

    private const int HashBytes = 16;

    private readonly ArrayBufferWriter<byte> pending = new();
    private readonly List<string> hashes = [];

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => ((long)hashes.Count * PieceBytes) + pending.WrittenCount;

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    public static string[] Write<T>(T value, JsonSerializerOptions options, Dictionary<string, Piece> pieces)
    {
        using var json = new PieceStream(pieces);
        JsonSerializer.Serialize(json, value, options);
        return json.Finish();
    }

    /// <summary>The value whose JSON the pieces hold. Files of gzip, laid end to end, are one such file.</summary>
    public static object Read(IEnumerable<Piece> pieces, Type type, JsonSerializerOptions options)
    {
        using var joined = new MemoryStream();
        foreach (Piece piece in pieces)
        {
            joined.Write(piece.Bytes.Span);
        }

        joined.Position = 0;
        using var json = new GZipStream(joined, CompressionMode.Decompress);
        return JsonSerializer.Deserialize(json, type, options)!;
    }

    /// <summary>Ends the last piece, and gives the hashes of all in order.</summary>
    public string[] Finish()
    {
        if (pending.WrittenCount > 0)
        {
            Cut();
        }

        return [.. hashes];
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int count = Math.Min(buffer.Length, PieceBytes - pending.WrittenCount);
            pending.Write(buffer[..count]);
            buffer = buffer[count..];
            if (pending.WrittenCount == PieceBytes)
            {
                Cut();
            }
        }
    }

    public override void Flush()
    {
        // Where a piece ends must depend on the content alone.
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private void Cut()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            gzip.Write(pending.WrittenSpan);
        }

        hashes.Add(Convert.ToHexStringLower(SHA256.HashData(pending.WrittenSpan).AsSpan(0, HashBytes)));
        pieces[hashes[^1]] = new Piece(packed.ToArray());
        pending.ResetWrittenCount();
    }
}
