using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The error of putting fractions in the place of irrational numbers <c>α</c>. The fine stand-in is <c>α + u d</c> and
/// the coarse one <c>α - 2^32 v d</c>, with a small offset <c>d</c>. For each number, <c>u</c> and <c>v</c> are drawn
/// between 1 and 2 from a hash of the input. For whatever is computed from them,
/// <code>|f(α) - f(fine)| ≲ 2^4 |f(fine) - f(coarse)|.</code>
/// For the parameters and arguments of a series this is proved, by their balls: see <see cref="TryBoundMiss"/>.
/// For its value, it is an estimate; the bounds are <see cref="TermwiseError"/> and <see cref="StandInBound"/>.
/// <see cref="StandInClearance"/> keeps whatever is singular far from both stand-ins,
/// so that <c>f</c> is analytic around them and the left side is about <c>2^-32</c> times the difference. The estimate
/// then fails only if the draws make the difference cancel to 36 bits, and no input can be fitted to its own draws.
/// </summary>
internal static class StandInError
{
    /// <summary>The coarse offset is about <c>-2^32</c> times the fine one.</summary>
    private const int CoarseOverFineBits = 32;

    /// <summary>The error is taken as <c>2^4</c> times the difference.</summary>
    private const int SafetyBits = 4;

    /// <summary>The fine fraction misses the point that it aims at by this many bits less than its offset.</summary>
    private const int FineAimBits = 16;

    /// <summary>
    /// The same for the coarse one, which thus is one of some <c>2^56</c> fractions. So a rational function of the
    /// irrational numbers that has one value at both stand-ins is constant, but for a chance of about its degree over
    /// <c>2^56</c>. This is what "by construction" means.
    /// </summary>
    private const int CoarseAimBits = 56;

    /// <summary>
    /// The precision to compute an irrational number at, so that its radius does not spoil the aim. It gains on the
    /// offset as the bits rise, since balls of formulas in which the number occurs twice are wider than need be.
    /// </summary>
    public static int BitsOfAtom(int bits) => OffsetBits(bits) + FineAimBits + bits / 4;

    /// <summary>The precision to expand the two stand-ins at. Both radii enter with the factor of safety.</summary>
    public static int BitsOfStandIns(int bits) => bits + SafetyBits + 2;

    /// <summary>The size of <c>d</c>. Where digits cancel in the irrational number, it grows with the radius.</summary>
    public static Magnitude OffsetSize(Ball atom, int bits) =>
        Magnitude.Max(atom.UpperBound.ScaleB(-OffsetBits(bits)), atom.Radius.ScaleB(FineAimBits));

    /// <summary>Whether an offset that has grown is still small: the coarse one by half of the bits.</summary>
    public static bool IsSmallEnough(Magnitude offsetSize, Ball atom, int bits) =>
        offsetSize.Log2 + CoarseOverFineBits < Math.Max(atom.Mid.Log2, 0) - bits / 2.0;

    /// <summary>The fine offset <c>u d</c>, and how far the fraction may be from the point at that offset.</summary>
    public static (BigComplex Offset, Magnitude Tolerance) FineAim(BigComplex u, Magnitude offsetSize) =>
        Aim(u.ScaleB((long)offsetSize.Log2), FineAimBits);

    /// <summary>The same for the coarse offset.</summary>
    public static (BigComplex Offset, Magnitude Tolerance) CoarseAim(BigComplex v, Magnitude offsetSize) =>
        Aim(-v.ScaleB((long)offsetSize.Log2 + CoarseOverFineBits), CoarseAimBits);

    /// <summary>
    /// A bound on <c>|x - fine|</c> for a number in the ball; null unless it is below <c>2^-16 |fine - coarse|</c>. A
    /// number that is constant by construction need only agree with its ball. That is no proof that it is exact.
    /// </summary>
    public static Magnitude? TryBoundMiss(Ball x, ComplexRational fine, ComplexRational coarse, int bits)
    {
        Ball miss = Ball.Subtract(x, Ball.FromRational(fine, bits), bits);
        if (fine == coarse)
            return miss.Radius.IsFinite && miss.ContainsZero ? miss.UpperBound : null;

        Magnitude ratio = miss.UpperBound * Ball.FromRational(fine - coarse, bits).ReciprocalBound;
        return ratio <= Magnitude.PowerOfTwo(-CoarseOverFineBits / 2) ? miss.UpperBound : null;
    }

    /// <summary>
    /// Whether a number that is not zero at either stand-in is not zero between them. One that vanishes there is some
    /// <c>2^32</c> times larger at the coarse stand-in.
    /// </summary>
    public static bool HasOneSize(long log2AtFine, long log2AtCoarse) =>
        Math.Abs(log2AtFine - log2AtCoarse) < CoarseOverFineBits / 2;

    /// <summary>Balls for the coefficients at the irrational point, from those at its stand-ins.</summary>
    public static BallSeries Enclose(BallSeries fine, BallSeries coarse, int bits)
    {
        BallSeries difference = BallSeries.Subtract(fine, coarse, bits);
        return BallSeries.Create(difference.LowestPower, difference.Order, power =>
            fine[power].Widen(difference[power].UpperBound.ScaleB(SafetyBits))
        );
    }

    private static (BigComplex, Magnitude) Aim(BigComplex offset, int aimBits) =>
        (offset, Magnitude.Of(offset).ScaleB(-aimBits));

    /// <summary>The relative size of <c>d</c> at which a function of moderate slope keeps the given bits.</summary>
    private static int OffsetBits(int bits) => bits + SafetyBits + CoarseOverFineBits + 4;
}
