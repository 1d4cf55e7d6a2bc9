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
/// <code>|F - F(stand-in)| ≤ 2^8 η Σ |t_m| λ^(|m| + 1).</code>
/// This holds on a circle <c>|ε| = r</c> with no pole inside but 0, and Cauchy's estimate divides it by <c>r^k</c> for
/// the coefficient of <c>ε^k</c>.
/// </para>
/// </summary>
/// <param name="standIn">The exact series.</param>
/// <param name="misses">For each base, and then for each argument.</param>
internal sealed class TermwiseError(SeriesAtPoint standIn, Miss[] misses)
{
    /// <summary><c>η</c> must be below <c>2^-8</c>.</summary>
    private const int LargestChangeBits = 8;

    /// <summary>A base below <c>2^40</c> has its nearest zero <c>z + j</c> at some <c>|j| &lt; 2^41</c>.</summary>
    private const int LargestBaseBits = 40;

    private static readonly Magnitude Lambda = Magnitude.One + Magnitude.PowerOfTwo(1 - LargestChangeBits);

    private SeriesAtPoint Summed => field ??= standIn.WithoutIdleIndices().Simplified();

    /// <summary>A bound on <c>λ^(degree + 1)</c>. It uses <c>λ &lt; 2^(1/64)</c>.</summary>
    public static Magnitude LargestGain(int degree) => Magnitude.PowerOfTwo(degree / 64 + 1);

    /// <summary>Any radius would do. One that reaches a pole gives an infinite bound.</summary>
    public static long Log2Radius(SeriesAtPoint summed)
    {
        if (!summed.Domain.HasEpsilon)
            return 0;

        var scales = new SeriesScales(summed, new TermSupport(summed).Growth);
        return (long)Math.Floor(scales.Log2EpsilonScale(exponents: [], log2Nearness: 0)) - 1;
    }

    /// <summary>
    /// Balls for the true coefficients, from those of a stand-in that terminates or converges. Null if there is no
    /// bound, or if it would cost some of the bits, as where terms cancel.
    /// </summary>
    public BallSeries? TryEnclose(BallSeries atStandIn, int bits, Job job)
    {
        if (Summed.Arguments.Count is 0 or > Tuning.MostIndicesOfADirectSum)
            return null;

        long log2Radius = Log2Radius(Summed);
        EpsilonRing circle = EpsilonRing.Circle(log2Radius);
        Magnitude change = ChangePerStep(circle);
        if (change > Magnitude.PowerOfTwo(-LargestChangeBits))
            return null;

        Magnitude sizeOnCircle = Magnitude.Zero;
        for (int power = atStandIn.LowestPower; power <= atStandIn.Order; power++)
            sizeOnCircle += atStandIn[power].UpperBound.ScaleB(power * log2Radius);
        if (sizeOnCircle.IsZero || !sizeOnCircle.IsFinite)
            return null;

        // A sum of moduli that is far above the sum is of no use.
        int[][] theFunction = [new int[Summed.Arguments.Count]];
        long log2Ceiling = (long)sizeOnCircle.Log2 + Tuning.TermwiseCancellationBits;
        if (TryBoundSums(theFunction, Magnitude.One, circle, log2Ceiling, job) is not [Magnitude moduli])
            return null;

        Magnitude onCircle = (change * moduli).ScaleB(LargestChangeBits);
        bool hasEpsilon = standIn.Domain.HasEpsilon || Array.Exists(misses, miss => !miss.Slope.IsZero);
        Magnitude ErrorOf(int power) => hasEpsilon || power == 0 ? onCircle.ScaleB(-power * log2Radius) : default;

        // A coefficient that cancels at the stand-in need not do so at the true data.
        int lowest = Math.Min(atStandIn.LowestPower, hasEpsilon ? new TermSupport(Summed).LowestPower() : 0);
        for (int power = lowest; power <= atStandIn.Order; power++)
        {
            Ball coefficient = atStandIn[power];
            if (ErrorOf(power) > Magnitude.Max(coefficient.Radius, coefficient.UpperBound.ScaleB(-bits)))
                return null;
        }
        return BallSeries.Create(lowest, atStandIn.Order, k => atStandIn[k].Widen(ErrorOf(k)));
    }

    /// <summary>
    /// Whether <c>η ≤ 2^-8</c>. Within the circle, the true terms then have the stand-in's zeros and poles.
    /// </summary>
    public bool ChangeLittle(EpsilonRing circle) => ChangePerStep(circle) <= Magnitude.PowerOfTwo(-LargestChangeBits);

    /// <summary>
    /// Bounds on <c>Σ m^α |t_m| reach^|m| λ^(|m| + 1)</c>. If the terms <see cref="ChangeLittle"/>, they bound the true
    /// <c>θ^α F(t x)</c> for <c>|t| ≤ reach</c>. Null if there are none, or the later terms exceed the ceiling.
    /// </summary>
    public Magnitude[]? TryBoundSums(int[][] basis, Magnitude reach, EpsilonRing circle, long log2Ceiling, Job job)
    {
        var request = new TailRequest(basis, circle, Tuning.TermwiseCancellationBits, Tuning.TermwiseShells, job);
        long[] ceilings = Array.ConvertAll(basis, _ => log2Ceiling);
        if (new HornTail(Summed, Lambda * reach).Bound(request).TryBound(count: 1, ceilings) is not Magnitude[] later)
            return null;

        Magnitude first = FirstTerm(circle);
        Magnitude[] sums = Array.ConvertAll(later, terms => Lambda * (first + terms));
        return Array.TrueForAll(sums, sum => sum.IsFinite) ? sums : null;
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

        // A zero of z + j at ε = 0 must stay there. The circle alone would not show that it has moved.
        ComplexRational a = factor.Base.Constant;
        if (a.IsInteger && a.Real <= -lowest && !miss.Constant.IsZero)
            return Magnitude.Infinity;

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
