using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The error of putting fractions in the place of irrational data <c>x</c>. With a small offset <c>d</c>, the fine
/// stand-in is <c>x + d</c> and the coarse one <c>x - 2^12 d</c>, and
/// <code>|f(x) - f(fine)| ≲ 2^4 |f(fine) - f(coarse)|.</code>
/// An estimate. Where <c>f</c> is smooth, the left side is <c>2^-12</c> times the difference. And since <c>x</c> lies
/// on the segment between the stand-ins, a cut or a singular point beside it shows in the difference.
/// </summary>
internal static class StandInError
{
    /// <summary>The coarse offset is <c>-2^12</c> times the fine one.</summary>
    private const int CoarseOverFineBits = 12;

    /// <summary>The error is taken as <c>2^4</c> times the difference.</summary>
    private const int SafetyBits = 4;

    /// <summary>A fraction misses the point that it aims at by this many bits less than its offset.</summary>
    private const int AimBits = 16;

    /// <summary>The precision to compute an irrational number at, so that its radius does not spoil the aim.</summary>
    public static int BitsOfAtom(int bits) => OffsetBits(bits) + AimBits + 16;

    /// <summary>The precision to expand the two stand-ins at. Both radii enter with the factor of safety.</summary>
    public static int BitsOfStandIns(int bits) => bits + SafetyBits + 2;

    /// <summary>The size of <c>d</c>. Where digits cancel in the irrational number, it grows with the radius.</summary>
    public static Magnitude OffsetSize(Ball atom, int bits) =>
        Magnitude.Max(atom.UpperBound.ScaleB(-OffsetBits(bits)), atom.Radius.ScaleB(AimBits));

    /// <summary>Whether an offset that has grown is still small: by half of the bits that it should have.</summary>
    public static bool IsSmallEnough(Magnitude offsetSize, Ball atom, int bits) =>
        offsetSize.Log2 < Math.Max(atom.Mid.Log2, 0) - OffsetBits(bits) / 2.0;

    public static BigComplex CoarseOffset(BigComplex fineOffset) => -fineOffset.ScaleB(CoarseOverFineBits);

    /// <summary>How far a fraction may be from the point at the given offset.</summary>
    public static Magnitude AimTolerance(BigComplex offset) => Magnitude.Of(offset).ScaleB(-AimBits);

    /// <summary>Balls for the coefficients at the irrational point, from those at its stand-ins.</summary>
    public static BallSeries Enclose(BallSeries fine, BallSeries coarse, int bits)
    {
        BallSeries difference = BallSeries.Subtract(fine, coarse, bits);
        return BallSeries.Create(difference.LowestPower, difference.Order, power =>
            fine[power].Widen(difference[power].UpperBound.ScaleB(SafetyBits))
        );
    }

    /// <summary>The relative size of <c>d</c> at which a function of moderate slope keeps the given bits.</summary>
    private static int OffsetBits(int bits) => bits + SafetyBits + CoarseOverFineBits + 4;
}
