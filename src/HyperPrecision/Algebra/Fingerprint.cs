using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;

namespace HyperPrecision.Algebra;

/// <summary>
/// Collects the exact data that a computation depends on, for the hash from which <see cref="CheckSites"/> are drawn.
/// Every number and every list is written with its length, so different data give different bytes, on every machine
/// the same. Each <c>Add</c> returns this fingerprint.
/// </summary>
internal sealed class Fingerprint
{
    private readonly ArrayBufferWriter<byte> bytes = new();

    /// <summary>The purpose keeps apart the sites of different computations on the same data.</summary>
    public Fingerprint(string purpose) => Add(purpose);

    /// <summary>The sites that the data so far determine.</summary>
    public CheckSites Sites() => new(Words());

    /// <summary>The random words that the data so far determine.</summary>
    public HashStream Words() => new(SHA256.HashData(bytes.WrittenSpan));

    public Fingerprint Add(int n)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes.GetSpan(sizeof(int)), n);
        bytes.Advance(sizeof(int));
        return this;
    }

    public Fingerprint Add(bool flag) => Add(flag ? 1 : 0);

    public Fingerprint Add(string text)
    {
        byte[] encoded = Encoding.UTF8.GetBytes(text);
        Add(encoded.Length);
        bytes.Write(encoded);
        return this;
    }

    public Fingerprint Add(BigInteger n)
    {
        int length = n.GetByteCount();
        Add(length);
        n.TryWriteBytes(bytes.GetSpan(length), out _);
        bytes.Advance(length);
        return this;
    }

    public Fingerprint Add(GaussianInteger z) => Add(z.Re).Add(z.Im);

    public Fingerprint Add(ComplexRational z) =>
        Add(z.Real.Numerator).Add(z.Real.Denominator).Add(z.Imaginary.Numerator).Add(z.Imaginary.Denominator);

    public Fingerprint Add(int[] numbers) => AddEach(numbers, Add);

    public Fingerprint Add(int[][] vectors) => AddEach(vectors, Add);

    public Fingerprint Add(IReadOnlyList<ComplexRational> numbers) => AddEach(numbers, Add);

    public Fingerprint Add(GaussianInteger[] polynomial) => AddEach(polynomial, Add);

    public Fingerprint Add(GaussianInteger[][] polynomials) => AddEach(polynomials, Add);

    public Fingerprint Add(SparsePolynomial p) => Add(p.Exponents).Add(p.Coefficients).Add(p.Divisor);

    public Fingerprint Add(FactoredFraction fraction) =>
        Add(fraction.Numerator).AddEach(fraction.Denominator, entry => Add(entry.Factor).Add(entry.Power));

    public Fingerprint Add(FactoredFraction[] fractions) => AddEach(fractions, Add);

    /// <summary>A list, given the way to add one of its items to this fingerprint.</summary>
    public Fingerprint AddEach<T>(IReadOnlyList<T> items, Func<T, Fingerprint> add)
    {
        Add(items.Count);
        for (int k = 0; k < items.Count; k++)
            add(items[k]);
        return this;
    }
}
