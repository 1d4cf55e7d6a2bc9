using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// How far a number that cannot be told from zero is pursued before it is taken for zero. Each rule assumes
/// <code>z ≠ 0  ⇒  |z| > 2^-depth × (the size of what stands beside z),</code>
/// with a depth that is read off the sizes in the computation. All are estimates: no precision shows a number to be
/// zero. So a result reports what was assumed, or the bound that was reached.
/// </summary>
/// <param name="StartBits">The precision of the first pass, which covers the digits that were asked for.</param>
/// <param name="Scale">
/// How many bits the computation spans: the longest exact number, the distance between the size of a part and 1,
/// <see cref="ScaleOfLatePole"/> or <see cref="ScaleOfGrowth"/>. A coefficient may be smaller than the others by a few
/// times this.
/// </param>
internal readonly record struct ZeroDepth(int StartBits, double Scale)
{
    /// <summary>
    /// 300 digits and a few bits: the least depth where a whole result, a divisor, a branch or a divergence hangs on a
    /// zero.
    /// </summary>
    public const int DecisiveBits = 1000;

    /// <summary>The margin for the shortest inputs, where a number can be small only by chance.</summary>
    private const int LeastMarginBits = 64;

    /// <summary>A small number can enter as its square or its cube, where lower orders cancel.</summary>
    private const int MarginPerScale = 3;

    /// <summary>How far beyond the promised digits a coefficient of a result must vanish to count as zero.</summary>
    public double MarginBits => LeastMarginBits + MarginPerScale * Scale;

    /// <summary>
    /// The precision at which a zero may decide a value. It is the depth that <see cref="Vanishes"/> asks for, and the
    /// digits and the margin once more for what the computation loses.
    /// </summary>
    public double AmpleBits
    {
        get
        {
            double digitsAndMargin = StartBits + MarginBits;
            return Math.Max(DecisiveBits, digitsAndMargin) + digitsAndMargin;
        }
    }

    /// <summary>
    /// The scale of a series whose terms have fallen by the given bits when its last pole in ε sets in. The margin is
    /// three times the scale, so it reaches half as deep again as the residue of that pole is expected.
    /// </summary>
    public static double ScaleOfLatePole(double latePoleBits) => latePoleBits / 2;

    /// <summary>
    /// The scale of a series whose terms cancel by the given bits, or whose system has solutions that drift apart by
    /// them. The margin then reaches the smallest solution, and the ample precision its square.
    /// </summary>
    public static double ScaleOfGrowth(double growthBits) => growthBits / MarginPerScale;

    /// <summary>
    /// Whether a number that a value hangs on may be taken for zero, as the constant term of <c>F - 1</c> in
    /// <c>1/(F - 1)</c>: it is zero to half of the bits, and to <see cref="DecisiveBits"/> at least.
    /// </summary>
    /// <param name="number">The number in question.</param>
    /// <param name="log2Beside">The size of what stands beside it, such as the next coefficient.</param>
    /// <param name="ampleBits">The working precision, which is <see cref="AmpleBits"/> at least.</param>
    public static bool Vanishes(Ball number, double log2Beside, int ampleBits)
    {
        double depth = Math.Max(DecisiveBits, ampleBits / 2.0);
        return number.ContainsZero && number.Radius.Log2 < log2Beside - depth;
    }

    /// <summary>
    /// The bits below the function to which a term that could make a singular target infinite must vanish to count as
    /// absent: as far as the function could cancel, and 300 digits at least.
    /// </summary>
    public static double OfDivergence(double deepestCancellation) => Math.Max(DecisiveBits, deepestCancellation);

    /// <summary>
    /// The most bits by which a function can plausibly be smaller than its terms, or than the other solutions of its
    /// system, unless it is zero. Values that are still all noise after this many extra bits are pursued no further.
    /// </summary>
    public static double DeepestCancellation(SeriesScales scales)
    {
        double nearSpecialValues = 4 * scales.Height;
        double exponentialGrowth = 4 * scales.Exponential;
        double powerGrowth = 4 * scales.Parameters * (2 + scales.Log2Reach);
        return 4 * LeastMarginBits + nearSpecialValues + exponentialGrowth + powerGrowth;
    }

    /// <summary>
    /// The same for a polynomial. It may have a zero of the order of its degree, which the arguments miss by about
    /// their height.
    /// </summary>
    public static double DeepestCancellation(SeriesScales scales, int degree) =>
        DeepestCancellation(scales) + (double)degree * scales.Height;
}
