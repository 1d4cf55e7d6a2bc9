using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A matrix, or a row, of upper bounds in doubles. Every operation rounds upwards and gives positive entries. An
/// overflow gives entries that are infinite or no numbers, and those pass no comparison. Lemma 1 of docs/proofs.md.
/// </summary>
internal sealed class NormMatrix
{
    /// <summary>Covers the rounding of a sum of up to <c>2^20</c> products of positive doubles.</summary>
    private const double Upwards = 1 + 1.0 / (1 << 30);

    /// <summary>It is added to each result, and covers whatever has underflowed, also in a square.</summary>
    private const double Floor = 1e-100;

    private readonly int vectors;
    private readonly Vector256<double>[] data;

    /// <summary>All zeros.</summary>
    public NormMatrix(int rows, int columns)
    {
        Debug.Assert(columns < 1 << 20);
        Rows = rows;
        Columns = columns;
        vectors = RoughMatrix.VectorsFor(columns);
        data = new Vector256<double>[rows * vectors];
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Not a number if an entry is none.</summary>
    public double Largest
    {
        get
        {
            Vector256<double> largest = default;
            foreach (Vector256<double> four in data)
                largest = Vector256.Max(largest, four);
            return Math.Max(Math.Max(largest[0], largest[1]), Math.Max(largest[2], largest[3]));
        }
    }

    private Span<double> Doubles => MemoryMarshal.Cast<Vector256<double>, double>(data.AsSpan());

    public ref double this[int row, int column] => ref Doubles[row * vectors * RoughMatrix.Width + column];

    public static NormMatrix operator +(NormMatrix a, NormMatrix b)
    {
        var sum = new NormMatrix(a.Rows, a.Columns);
        for (int k = 0; k < sum.data.Length; k++)
            sum.data[k] = Raise(a.data[k] + b.data[k]);
        return sum;
    }

    /// <summary>The factor may have been rounded a few times.</summary>
    public static NormMatrix operator *(double factor, NormMatrix a)
    {
        var product = new NormMatrix(a.Rows, a.Columns);
        for (int k = 0; k < product.data.Length; k++)
            product.data[k] = Raise(a.data[k] * factor);
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NormMatrix operator *(NormMatrix a, NormMatrix b)
    {
        Debug.Assert(a.Columns == b.Rows);
        var product = new NormMatrix(a.Rows, b.Columns);
        unchecked
        {
            for (int i = 0; i < a.Rows; i++)
            {
                ReadOnlySpan<double> row = a.Doubles.Slice(i * a.vectors * RoughMatrix.Width, a.Columns);
                for (int j = 0; j < b.vectors; j++)
                {
                    Vector256<double> sum = default;
                    for (int k = 0; k < row.Length; k++)
                        sum += b.data[k * b.vectors + j] * row[k];
                    product.data[i * b.vectors + j] = Raise(sum);
                }
            }
        }
        return product;
    }

    /// <summary>The bounds times a column, whose entries may be beyond the range of doubles.</summary>
    public static Magnitude[] operator *(NormMatrix a, Magnitude[] column)
    {
        var product = new Magnitude[a.Rows];
        for (int i = 0; i < a.Rows; i++)
        {
            for (int k = 0; k < a.Columns; k++)
                product[i] += Magnitude.Of(a[i, k]) * column[k];
        }
        return product;
    }

    public static NormMatrix Identity(int size)
    {
        var identity = new NormMatrix(size, size);
        for (int i = 0; i < size; i++)
            identity[i, i] = 1;
        return identity;
    }

    /// <summary>The modulus of each entry.</summary>
    public static NormMatrix Of(RoughMatrix matrix)
    {
        var moduli = new NormMatrix(matrix.Size, matrix.Size);
        matrix.WriteModuli(moduli.data);
        moduli.RoundUp();
        return moduli;
    }

    /// <summary>For entries that were written from outside, with rounding to nearest.</summary>
    public void RoundUp()
    {
        for (int k = 0; k < data.Length; k++)
            data[k] = Raise(data[k]);
    }

    public bool IsAtMost(NormMatrix other)
    {
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                if (!(this[i, j] <= other[i, j] && double.IsFinite(other[i, j])))
                    return false;
            }
        }
        return true;
    }

    /// <summary>
    /// A bound on <c>S (1 + T + T² + ...)</c>, where <c>S</c> is this matrix; null if none is found. Any <c>X</c> with
    /// <c>S + X T ≤ X</c> is one, and then so is <c>S + X T</c>. If <c>S</c> is positive, it shows too that the powers
    /// of <c>T</c> go to zero.
    /// </summary>
    public NormMatrix? TryGeometricSum(NormMatrix ratio)
    {
        NormMatrix image = this;
        for (int attempt = 0; attempt < Tuning.MostGeometricGuesses; attempt++)
        {
            NormMatrix guess = Tuning.GeometricGuessGrowth * image;
            image = this + guess * ratio;
            if (image.IsAtMost(guess))
                return image;
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Raise(Vector256<double> values) => values * Upwards + Vector256.Create(Floor);
}
