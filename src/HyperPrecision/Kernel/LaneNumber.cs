namespace HyperPrecision.Kernel;

/// <summary>
/// A handle to eight complex floating-point numbers with one exponent, which advance in lockstep, one a vector lane.
/// Each is <c>Σ limb_k B^(Exponent - k)</c> with <c>B = 2^22</c> and integer limbs <c>|limb| ≤ B/2</c> held in doubles, so
/// products and sums of 2,000 products are exact. The default handle points nowhere and marks an absent entry.
/// </summary>
internal readonly unsafe struct LaneNumber(LaneNumber.Header* header)
{
    public const int Lanes = 8;
    public const int LimbBits = 22;
    public const double Radix = 1 << LimbBits;

    /// <summary>
    /// Adding and then subtracting this rounds a double below <c>2^51</c> to the nearest integer: the sum lies between
    /// <c>2^52</c> and <c>2^53</c>, where the doubles are the integers.
    /// </summary>
    internal const double Rounder = 1.5 * (1L << 52);

    /// <summary>Doubles in a limb: eight real parts, then eight imaginary parts.</summary>
    public const int Stride = 2 * Lanes;

    /// <summary>Zero limbs before and after the digits, which spare the kernel its edge cases.</summary>
    public const int Padding = 3;

    /// <summary>The doubles before the first limb: the header and the padding.</summary>
    public const int FirstLimb = Lanes + Padding * Stride;

    /// <summary>The <see cref="Bits"/> of zero; sums of a few of them do not overflow.</summary>
    public const long ZeroBits = long.MinValue / 8;

    public Header* Head => header;

    public bool Exists => header is not null;

    /// <summary>Whether every lane is zero.</summary>
    public bool IsZero => header->Length == 0;

    /// <summary>All real and imaginary parts are below <c>2^Bits</c>, and the largest is above a quarter of that.</summary>
    public long Bits => header->Bits;

    /// <summary>The most significant limb, which is not zero in some lane.</summary>
    public double* Limbs => unchecked((double*)header + FirstLimb);

    /// <summary>The doubles that a number takes: its header, its limbs and their padding.</summary>
    public static int Size(int capacity) => Lanes + (capacity + 2 * Padding) * Stride;

    /// <summary>The limbs that hold any result of the given precision.</summary>
    public static int CapacityFor(int bits) => bits / LimbBits + 4;

    /// <summary>The exponent of the limb that holds a given bit.</summary>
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
        public long Exponent;
        public long Bits;
        public int Length;
        public int Capacity;

        /// <summary>The imaginary parts are stored all the same, as zeros.</summary>
        public bool IsReal;
    }
}

/// <summary>One term of a dot product. It is fastest with the shorter factor on the left.</summary>
internal readonly record struct Product(LaneNumber Left, LaneNumber Right);
