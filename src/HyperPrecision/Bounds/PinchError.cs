using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The distance of a value <c>f(δ)</c> from its limit at <c>δ = 0</c>, as two singular points pinch the path. If it
/// falls like <c>δ^μ</c>, then a pair of values at <c>δ = 2^-depth</c> and <c>δ' = 2^-6 δ</c> gives
/// <code>|f(δ') - f(0)| = |f(δ') - f(δ)| / (2^(6μ) - 1) ≤ 2^6 |f(δ') - f(δ)|  for μ ≥ 1/256.</code>
/// An estimate: neither the power law nor its exponent is proved. The exponent is measured from successive pairs.
/// </summary>
internal static class PinchError
{
    /// <summary>The difference in depth within a pair.</summary>
    public const int Gap = 6;

    /// <summary>The error is taken as <c>2^6</c> times the change within a pair.</summary>
    public const int SafetyBits = 6;

    /// <summary>An error that falls more slowly than this power of <c>δ</c> counts as not falling.</summary>
    private const double LeastExponent = 1.0 / 256;

    /// <summary>By how many bits the two points start out closer to each other than to any third.</summary>
    private const int IsolationBits = 16;

    /// <summary>A depth from which on the power law should hold.</summary>
    /// <param name="spreadBits">How much the arguments, and the speeds at which they drift, differ in size.</param>
    /// <param name="height">The bits of the longest argument. A third point can be about that close.</param>
    public static int FirstDepth(int spreadBits, int height) => IsolationBits + spreadBits + height;

    /// <summary>How many of the wanted bits a change within a pair still touches. None if it is all noise.</summary>
    public static double MissingBits(Ball change, double log2Size, int wantedBits) =>
        change.ContainsZero ? 0 : Math.Min(change.Mid.Log2 - log2Size, 0) + wantedBits;

    /// <summary>The exponent <c>μ</c>, from the changes within two pairs. Infinite if the first is all noise.</summary>
    public static double Exponent(Ball shallowChange, Ball deepChange, int depthBetween) =>
        shallowChange.ContainsZero
            ? double.PositiveInfinity
            : (shallowChange.Mid.Log2 - deepChange.Mid.Log2) / depthBetween;

    /// <summary>Whether an error with this exponent counts as not falling.</summary>
    public static bool HasStalled(double exponent) => exponent < LeastExponent;

    /// <summary>Balls for the limit, from the deeper values of a pair and the changes within it.</summary>
    public static BallSeries EncloseLimit(BallSeries values, BallSeries changes) =>
        BallSeries.Create(values.LowestPower, values.Order, power =>
            values[power].Widen(changes[power].UpperBound.ScaleB(SafetyBits))
        );
}
