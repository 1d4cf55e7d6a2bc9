using System.Buffers.Binary;
using System.Security.Cryptography;

namespace HyperPrecision.Algebra;

/// <summary>
/// The words of <c>SHA-256(key, 0)</c>, <c>SHA-256(key, 1)</c> and so on. The key determines them, but nobody knows a
/// way to tell them from independent random words. Not thread-safe.
/// </summary>
internal sealed class HashStream(byte[] key)
{
    /// <summary>The key, and then the number of the block.</summary>
    private readonly byte[] message = [.. key, .. new byte[sizeof(long)]];

    private readonly byte[] block = new byte[SHA256.HashSizeInBytes];
    private long bytesRead;

    public ulong NextWord()
    {
        (long number, long offset) = Math.DivRem(bytesRead, block.Length);
        if (offset == 0)
        {
            BinaryPrimitives.WriteInt64LittleEndian(message.AsSpan(^sizeof(long)), number);
            SHA256.HashData(message, block);
        }

        bytesRead += sizeof(ulong);
        return BinaryPrimitives.ReadUInt64LittleEndian(block.AsSpan((int)offset));
    }

    /// <summary>One of <c>2^31</c> fractions between 1/2 and 1, which no input can be tuned to.</summary>
    public Rational NextFraction()
    {
        const long Half = 1L << 31;
        return new Rational(Half + (long)(NextWord() % Half), 2 * Half);
    }
}
