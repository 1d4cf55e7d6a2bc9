using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// How far a number that cannot be told from zero is pursued before it is taken for zero. Each rule assumes
/// <code>z ≠ 0  ⇒  |z| > 2^-depth × (the size of what stands beside z),</code>
/// with a depth that is read off the sizes in the input. All are estimates: no precision shows a number to be zero.
/// </summary>
/// <param name="StartBits">The precision of the first pass, which covers the digits that were asked for.</param>
/// <param name="Scale">
/// How many bits the inputs span: the longest exact number, the distance between the size of a function and 1, or
/// <see cref="ScaleOfLatePole"/>. A coefficient may be smaller than the others by a few times this.
/// </param>
internal readonly record struct ZeroDepth(int StartBits, double Scale)
{
    /// <summary>The margin for the shortest inputs, where a number can be small only by chance.</summary>
    private const int LeastMarginBits = 64;

    /// <summary>How far beyond the promised digits a coefficient of a result must vanish to count as zero.</summary>
    public double MarginBits => LeastMarginBits + 3 * Scale;

    /// <summary>
    /// The precision by which what is going to show has shown: a value that looked zero, or a radius that does not
    /// shrink. Half of it still covers the digits and the margin, which <see cref="HasCancelled"/> relies on.
    /// </summary>
    public double AmpleBits => 2 * (StartBits + MarginBits);

    /// <summary>
    /// The scale of a series whose terms have fallen by the given bits when its last pole in ε sets in. The margin is
    /// three times the scale, so it reaches half as deep again as the residue of that pole is expected.
    /// </summary>
    public static double ScaleOfLatePole(double latePoleBits) => latePoleBits / 2;

    /// <summary>
    /// Whether a leading coefficient of an intermediate value has cancelled, as that of <c>F - 1</c> in
    /// <c>1/(F - 1)</c>: it is zero to half of the bits, beside the first coefficient that is not.
    /// </summary>
    /// <param name="coefficient">The coefficient in question.</param>
    /// <param name="log2Leading">The size of the first coefficient that is not zero.</param>
    /// <param name="ampleBits">The working precision, which is <see cref="AmpleBits"/> at least.</param>
    public static bool HasCancelled(Ball coefficient, double log2Leading, int ampleBits) =>
        coefficient.ContainsZero && coefficient.Radius.Log2 < log2Leading - ampleBits / 2.0;

    /// <summary>
    /// The bits below the function to which a term that could make a singular target infinite must vanish to count as
    /// absent: as far as the function could cancel, and 300 digits at least.
    /// </summary>
    public static double OfDivergence(SeriesScales scales) => Math.Max(1000, DeepestCancellation(scales));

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
}
