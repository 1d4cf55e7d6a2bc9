using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HyperPrecision.Kernel;

/// <summary>
/// A square matrix of complex doubles, for bounds that need few bits. Nothing is fused, and no sum runs across a
/// vector, so all machines round alike.
/// </summary>
internal sealed class RoughMatrix
{
    /// <summary>The doubles in a vector.</summary>
    public const int Width = 4;

    /// <summary>The vectors that hold the real parts of a row. Its imaginary parts follow them.</summary>
    private readonly int vectors;
    private readonly Vector256<double>[] data;

    public RoughMatrix(int size)
    {
        Size = size;
        vectors = VectorsFor(size);
        data = new Vector256<double>[2 * vectors * size];
    }

    public int Size { get; }

    private Span<double> Doubles => MemoryMarshal.Cast<Vector256<double>, double>(data.AsSpan());

    public Complex this[int row, int column]
    {
        get => new(Doubles[2 * row * vectors * Width + column], Doubles[(2 * row + 1) * vectors * Width + column]);
        set
        {
            Doubles[2 * row * vectors * Width + column] = value.Real;
            Doubles[(2 * row + 1) * vectors * Width + column] = value.Imaginary;
        }
    }

    public static RoughMatrix operator *(RoughMatrix left, RoughMatrix right)
    {
        var product = new RoughMatrix(left.Size);
        product.AddProduct(left, right);
        return product;
    }

    public static int VectorsFor(int doubles) => (doubles + Width - 1) / Width;

    public static RoughMatrix Identity(int size)
    {
        var identity = new RoughMatrix(size);
        for (int i = 0; i < size; i++)
            identity[i, i] = 1;
        return identity;
    }

    /// <summary>Adds <c>left · right</c>. The zeros of the left factor cost next to nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(RoughMatrix left, RoughMatrix right)
    {
        unchecked
        {
            int parts = vectors * Width;
            for (int i = 0; i < Size; i++)
            {
                ReadOnlySpan<double> factors = left.Doubles.Slice(2 * i * parts, 2 * parts);
                for (int k = 0; k < Size; k++)
                {
                    double re = factors[k];
                    double im = factors[parts + k];
                    if (re != 0 || im != 0)
                        AddToRow(i, re, im, right, k);
                }
            }
        }
    }

    public void Add(RoughMatrix other)
    {
        for (int k = 0; k < data.Length; k++)
            data[k] += other.data[k];
    }

    public RoughMatrix Times(double factor)
    {
        var product = new RoughMatrix(Size);
        for (int k = 0; k < data.Length; k++)
            product.data[k] = data[k] * factor;
        return product;
    }

    public RoughMatrix ConjugateTranspose()
    {
        var transposed = new RoughMatrix(Size);
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
                transposed[j, i] = Complex.Conjugate(this[i, j]);
        }
        return transposed;
    }

    /// <summary>Writes the modulus of each entry, by rows. Each is rounded to nearest three times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteModuli(Span<Vector256<double>> moduli)
    {
        for (int i = 0; i < Size; i++)
        {
            for (int k = 0; k < vectors; k++)
            {
                Vector256<double> re = data[2 * i * vectors + k];
                Vector256<double> im = data[(2 * i + 1) * vectors + k];
                moduli[i * vectors + k] = Vector256.Sqrt(re * re + im * im);
            }
        }
    }

    /// <summary>
    /// By Gauss-Jordan elimination, with no promise of accuracy. A singular matrix gives entries that are no numbers.
    /// </summary>
    public RoughMatrix ApproximateInverse()
    {
        RoughMatrix reduced = Times(1);
        RoughMatrix operations = Identity(Size);
        var pivotColumns = new int[Size];
        for (int row = 0; row < Size; row++)
        {
            int column = pivotColumns[row] = reduced.LargestColumn(row);
            Complex reciprocal = Complex.Reciprocal(reduced[row, column]);
            for (int other = 0; other < Size; other++)
            {
                if (other == row || reduced[other, column] == 0)
                    continue;
                Complex factor = -reduced[other, column] * reciprocal;
                reduced.AddToRow(other, factor.Real, factor.Imaginary, reduced, row);
                operations.AddToRow(other, factor.Real, factor.Imaginary, operations, row);
                reduced[other, column] = 0;
            }
        }

        var inverse = new RoughMatrix(Size);
        for (int row = 0; row < Size; row++)
        {
            Complex reciprocal = 1 / reduced[row, pivotColumns[row]];
            inverse.AddToRow(pivotColumns[row], reciprocal.Real, reciprocal.Imaginary, operations, row);
        }
        return inverse;
    }

    /// <summary>The diagonal wins unless it is small, which keeps the inverse of a triangular matrix sparse.</summary>
    private int LargestColumn(int row)
    {
        const double PreferenceForDiagonal = 1 << 10;

        int best = row;
        double largest = PreferenceForDiagonal * SizeOf(this[row, row]);
        for (int column = 0; column < Size; column++)
        {
            double size = SizeOf(this[row, column]);
            if (size <= largest)
                continue;
            best = column;
            largest = size;
        }
        return best;

        static double SizeOf(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
    }

    /// <summary>Adds <c>re + i im</c> times a row of a matrix of the same size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToRow(int row, double re, double im, RoughMatrix source, int sourceRow)
    {
        unchecked
        {
            ref Vector256<double> sum = ref data[2 * row * vectors];
            ref Vector256<double> term = ref source.data[2 * sourceRow * vectors];
            for (nint k = 0; k < vectors; k++)
            {
                Vector256<double> termRe = Unsafe.Add(ref term, k);
                Vector256<double> termIm = Unsafe.Add(ref term, vectors + k);
                Unsafe.Add(ref sum, k) += termRe * re - termIm * im;
                Unsafe.Add(ref sum, vectors + k) += termIm * re + termRe * im;
            }
        }
    }
}
