using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>Bounds on how far a datum <c>a + b ε</c> is from the exact one that stands in for it.</summary>
internal readonly record struct Miss(Magnitude Constant, Magnitude Slope);

/// <summary>
/// How far the sum of a convergent series is from that of a stand-in with the terms <c>t_m</c>. Proved.
/// <para>
/// A term is a product of numbers <c>z + j</c> and <c>x</c> and of their reciprocals. One that changes by the share
/// <c>u ≤ 1/2</c> changes the logarithm of the term by at most <c>2u</c>. So the true term is <c>t_m e^w</c> with
/// <c>|w| ≤ η (|m| + 1)</c>, where <c>η</c> adds up <c>2u</c> over what one step of an index brings in. If
/// <c>η ≤ 2^-8</c>, then by convexity, with <c>λ = 1 + 2^-7 > exp(2^-8)</c>,
/// <code>|F - F(stand-in)| ≤ 2^9 η Σ |t_m| λ^|m|.</code>
/// This holds on a circle <c>|ε| = r</c> with no pole inside but 0, and Cauchy's estimate divides it by <c>r^k</c> for
/// the coefficient of <c>ε^k</c>.
/// </para>
/// </summary>
/// <param name="standIn">The exact series. It must terminate, or converge.</param>
/// <param name="misses">For each base, and then for each argument.</param>
internal sealed class TermwiseError(SeriesAtPoint standIn, Miss[] misses)
{
    /// <summary><c>η</c> must be below <c>2^-8</c>.</summary>
    private const int LargestChangeBits = 8;

    /// <summary>A base below <c>2^40</c> has its nearest zero <c>z + j</c> at some <c>|j| &lt; 2^41</c>.</summary>
    private const int LargestBaseBits = 40;

    private static readonly Magnitude Lambda = Magnitude.One + Magnitude.PowerOfTwo(1 - LargestChangeBits);

    /// <summary>
    /// Balls for the true coefficients, from those of the stand-in. Null if there is no bound, or if it would cost some
    /// of the bits, as where terms cancel.
    /// </summary>
    public BallSeries? TryEnclose(BallSeries atStandIn, int bits, Job job)
    {
        SeriesAtPoint summed = standIn.WithoutIdleIndices().Simplified();
        if (summed.Arguments.Count is 0 or > Tuning.MostIndicesOfADirectSum)
            return null;

        long log2Radius = Log2Radius(summed);
        var circle = new EpsilonRing(Magnitude.PowerOfTwo(log2Radius), Magnitude.PowerOfTwo(-log2Radius));
        Magnitude change = ChangePerStep(circle);
        if (change > Magnitude.PowerOfTwo(-LargestChangeBits))
            return null;

        Magnitude sizeOnCircle = Magnitude.Zero;
        for (int power = atStandIn.LowestPower; power <= atStandIn.Order; power++)
            sizeOnCircle += atStandIn[power].UpperBound.ScaleB(power * log2Radius);
        if (TryBoundLaterTerms(summed, circle, sizeOnCircle, job) is not Magnitude laterTerms)
            return null;

        Magnitude onCircle = (change * (FirstTerm(circle) + laterTerms)).ScaleB(LargestChangeBits + 1);
        Magnitude ErrorOf(int power) =>
            standIn.Domain.HasEpsilon || power == 0 ? onCircle.ScaleB(-power * log2Radius) : Magnitude.Zero;

        for (int power = atStandIn.LowestPower; power <= atStandIn.Order; power++)
        {
            Ball coefficient = atStandIn[power];
            if (ErrorOf(power) > Magnitude.Max(coefficient.Radius, coefficient.UpperBound.ScaleB(-bits)))
                return null;
        }
        return BallSeries.Create(atStandIn.LowestPower, atStandIn.Order, k => atStandIn[k].Widen(ErrorOf(k)));
    }

    /// <summary>Any radius would do. One that reaches a pole gives an infinite bound.</summary>
    private static long Log2Radius(SeriesAtPoint summed)
    {
        if (!summed.Domain.HasEpsilon)
            return 0;

        var scales = new SeriesScales(summed, new TermSupport(summed).Growth);
        return (long)Math.Floor(scales.Log2EpsilonScale(exponents: [], log2Nearness: 0)) - 1;
    }

    /// <summary><c>Σ |t_m| λ^|m|</c> over <c>m ≠ 0</c>; null if that is too far above the sum to be of use.</summary>
    private static Magnitude? TryBoundLaterTerms(SeriesAtPoint summed, EpsilonRing circle, Magnitude size, Job job)
    {
        if (size.IsZero || !size.IsFinite)
            return null;

        int[][] theFunction = [new int[summed.Arguments.Count]];
        var request = new TailRequest(theFunction, circle, Tuning.TermwiseCancellationBits, Tuning.TermwiseShells, job);
        long log2Ceiling = (long)size.Log2 + Tuning.TermwiseCancellationBits;
        return new HornTail(summed, Lambda).Bound(request).TryBound(count: 1, [log2Ceiling])?[0];
    }

    /// <summary>The largest share by which a number <c>z + j</c> of a factor changes, on the circle.</summary>
    private static Magnitude ShareOf(HornFactor factor, Miss miss, EpsilonRing circle)
    {
        Magnitude distance = miss.Constant + miss.Slope * circle.Largest;
        if (distance.IsZero)
            return Magnitude.Zero;
        if (factor.Base.IsInteger || factor.Base.Constant.Log2 > LargestBaseBits)
            return Magnitude.Infinity;

        const long Far = 2L << LargestBaseBits;
        long lowest = factor.Shape.Slopes.Min() < 0 ? -Far : 0;
        return distance * UpperLog.Exp(new BaseModulus(factor.Base, circle).LogReciprocal(lowest, Far));
    }

    /// <summary><c>η</c>.</summary>
    private Magnitude ChangePerStep(EpsilonRing circle)
    {
        Magnitude shares = Magnitude.Zero;
        foreach ((HornFactor factor, Miss miss) in standIn.Factors.Zip(misses))
        {
            int numbersPerStep = Math.Max(1, factor.Shape.Slopes.Max(Math.Abs));
            shares += ShareOf(factor, miss, circle) * Magnitude.Of(numbersPerStep);
        }

        foreach ((Argument x, Miss miss) in standIn.Arguments.Zip(misses.Skip(standIn.Factors.Count)))
        {
            if (!miss.Constant.IsZero)
                shares += x.Value.IsZero ? Magnitude.Infinity : miss.Constant * UpperLog.Modulus(1 / x.Value);
        }
        return shares.ScaleB(1);
    }

    /// <summary><c>|t_0|</c>, in which only the linear factors are not 1.</summary>
    private Magnitude FirstTerm(EpsilonRing circle)
    {
        Magnitude term = Magnitude.One;
        foreach (HornFactor factor in standIn.Factors.Where(factor => factor.Shape.Kind == FactorKind.Linear))
        {
            var modulus = new BaseModulus(factor.Base, circle);
            term *= UpperLog.Exp(factor.Shape.InDenominator ? modulus.LogReciprocal(0, 0) : modulus.Log(0));
        }
        return term;
    }
}
