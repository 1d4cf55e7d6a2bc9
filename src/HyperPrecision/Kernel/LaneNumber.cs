using System.Runtime.CompilerServices;
using HyperPrecision.Numbers;

namespace HyperPrecision.Kernel;

/// <summary>
/// A handle to eight complex floating-point numbers with one exponent, which advance in lockstep, one in each vector
/// lane. The default handle points nowhere, and marks an absent entry.
/// <para>
/// Each real or imaginary part is <c>Σ limb_k B^(Exponent - k)</c> with <c>B = 2^22</c>. The limbs are integers with
/// <c>|limb| ≤ B/2</c>, held in doubles. A product of two is at most <c>2^42</c>, so a sum of 2,000 products is below
/// <c>2^53</c> and exact.
/// </para>
/// <para>
/// In memory come the <see cref="Header"/>, <see cref="Padding"/> zero limbs, the limbs from the most significant, and
/// <see cref="Padding"/> zero limbs again. A limb is eight real parts and then eight imaginary parts.
/// </para>
/// </summary>
internal readonly unsafe struct LaneNumber(LaneNumber.Header* header)
{
    public const int Lanes = 8;
    public const int LimbBits = 22;

    /// <summary>The base <c>B</c>.</summary>
    public const double Radix = 1 << LimbBits;

    /// <summary><c>B/2</c>, the largest modulus of a limb.</summary>
    public const int LargestLimb = 1 << (LimbBits - 1);

    /// <summary>
    /// Adding and then subtracting this rounds a double below <c>2^51</c> to the nearest integer: the sum lies between
    /// <c>2^52</c> and <c>2^53</c>, where the doubles are the integers.
    /// </summary>
    internal const double Rounder = 1.5 * (1L << 52);

    /// <summary>The doubles in a limb.</summary>
    public const int Stride = 2 * Lanes;

    /// <summary>The doubles from a real part to its imaginary part.</summary>
    public const int ToImaginary = Lanes;

    /// <summary>The zero limbs before and after the digits, which spare the kernel its edge cases.</summary>
    public const int Padding = 3;

    /// <summary>The doubles before the first limb.</summary>
    public const int FirstLimb = HeaderDoubles + Padding * Stride;

    /// <summary>The <see cref="Bits"/> of zero. Sums of a few of them do not overflow.</summary>
    public const long ZeroBits = long.MinValue / 8;

    /// <summary>The header takes a whole vector, which keeps the limbs aligned.</summary>
    private const int HeaderDoubles = Lanes;

    public Header* Head => header;

    public bool Exists => header is not null;

    /// <summary>Whether every lane is zero.</summary>
    public bool IsZero => header->Length == 0;

    /// <summary>All parts are below <c>2^Bits</c>, and the largest is at least about a quarter of that.</summary>
    public long Bits => header->Bits;

    /// <summary>A bound on the modulus in all lanes.</summary>
    public Magnitude Bound => IsZero ? Magnitude.Zero : Magnitude.PowerOfTwo(Bits + 1);

    /// <summary>The most significant limb, which is not zero in some lane.</summary>
    public double* Limbs => unchecked((double*)header + FirstLimb);

    /// <summary>The last limb counts units of <c>2^LowestBit</c>.</summary>
    public long LowestBit => (header->Exponent - header->Length + 1) * LimbBits;

    /// <summary>The doubles that a number takes: its header, its limbs and their padding.</summary>
    public static int Size(int capacity) => HeaderDoubles + (capacity + 2 * Padding) * Stride;

    /// <summary>
    /// The limbs that hold any result of the given precision. A sum of <c>n</c> products spans
    /// <c>bits + log2(n) + 4</c> bits, which is under two limbs more, and each end may use a limb in part.
    /// </summary>
    public static int CapacityFor(int bits) => bits / LimbBits + 4;

    /// <summary>The exponent of the limb that holds a given bit: <c>⌊bit / 22⌋</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LimbOf(long bit) => unchecked((bit >= 0 ? bit : bit - (LimbBits - 1)) / LimbBits);

    public void SetZero() =>
        *header = new()
        {
            Capacity = header->Capacity,
            Bits = ZeroBits,
            IsReal = true,
        };

    internal struct Header
    {
        /// <summary>The first limb counts units of <c>B^Exponent</c>.</summary>
        public long Exponent;

        /// <summary>See <see cref="LaneNumber.Bits"/>.</summary>
        public long Bits;

        /// <summary>The limbs in use, at most <see cref="Capacity"/>. Zero has none.</summary>
        public int Length;

        /// <summary>The limbs that there is room for, apart from the padding.</summary>
        public int Capacity;

        /// <summary>The imaginary parts are stored all the same, as zeros.</summary>
        public bool IsReal;
    }
}

/// <summary>One term of a dot product. It is fastest with the shorter factor on the left.</summary>
internal readonly record struct Product(LaneNumber Left, LaneNumber Right);
