using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Finds a <see cref="StandInBound"/>: a polydisc around a stand-in on which the function is bounded. The moduli of the
/// terms bound it where the series converges. Beyond that, the <see cref="NearbySystem"/> carries such a bound from
/// near the origin to the target. The bound may be crude, since it costs only longer fractions.
/// </summary>
internal sealed class StandInProof
{
    private const string Step = "the step from fractions to irrational data";

    private readonly SeriesAtPoint standIn;
    private readonly Miss[] misses;
    private readonly bool[] isReal;
    private readonly Job job;
    private readonly SeriesAtPoint summed;
    private readonly TermSupport support;

    /// <param name="standIn">The exact series.</param>
    /// <param name="misses">How far the true data are: for each base, each argument and each drift.</param>
    /// <param name="isReal">For each argument, whether the true one is proved to be real.</param>
    /// <param name="job">The call.</param>
    public StandInProof(SeriesAtPoint standIn, Miss[] misses, bool[] isReal, Job job)
    {
        this.standIn = standIn;
        this.misses = misses;
        this.isReal = isReal;
        this.job = job;
        summed = standIn.WithoutIdleIndices().Simplified();
        support = new(summed);
    }

    /// <summary>The failure to prove anything of stand-ins that are no nearer than the present ones.</summary>
    public static UndecidedException TooFar =>
        new(
            $"There is no proof for {Step}: these cannot be told from data at which a term vanishes or has a pole, or "
                + "singular points meet the target, the contour or each other. If that is so by an identity, write it "
                + "exactly."
        );

    /// <summary>It is derived when it is first needed.</summary>
    private NearbySystem Nearby => field ??= new(standIn, misses, job);

    private bool StaysInUnitDisc => job.Options.Contour.Waypoints.Count == 0;

    /// <exception cref="UndecidedException">A nearer stand-in may have a bound.</exception>
    /// <exception cref="UnsupportedException">None will.</exception>
    public StandInBound Find()
    {
        if (Array.TrueForAll(misses, miss => miss == default))
            return new(Polydisc(closeness: 0), Log2Radius: 0, Magnitude.Zero, LowestPower: 0);
        if (summed.Arguments.Count == 0)
            throw Job.NoProof($"{Step} in a series whose arguments are all zero");

        long log2Radius = TermwiseError.Log2Radius(summed);
        for (int closeness = Tuning.FirstPolydiscBits; ; closeness += closeness / 2)
        {
            DataPolydisc polydisc = Polydisc(closeness);
            if (polydisc.ShareOfHalf(misses) > Magnitude.One)
                throw TooFar;
            RejectDriftFromZero(polydisc);

            var terms = new TermwiseError(standIn, polydisc.Radii);
            EpsilonRing circle = EpsilonRing.Circle(log2Radius);
            if (!terms.ChangeLittle(circle))
                continue;
            if (TryBoundSum(terms, circle) is Magnitude ofSum)
                return new(polydisc, log2Radius, ofSum, support.LowestPower());

            if (IndexOfSumAtOne(polydisc) is int index)
            {
                if (TryBoundSumAtOne(polydisc, index, circle) is Magnitude atOne)
                    return new(polydisc, log2Radius, atOne, support.LowestPower());

                log2Radius -= closeness / 2;
                continue;
            }

            if (polydisc.HasDrift && job.Options.Contour != Contour.Ray)
                throw Job.NoProof($"{Step} with I0, on another contour than the ray");
            if (!Nearby.KeepsItsSides(polydisc))
                continue;
            if (TryBoundContinuation(polydisc, terms, circle) is Magnitude atTarget)
            {
                PathFacts facts = Nearby.MeetsSingularPoint ? PathFacts.LeftRealAxis : PathFacts.None;
                return new(polydisc, log2Radius, atTarget, support.LowestPower()) { Facts = facts };
            }

            if (Nearby.HasApparentPoints)
                log2Radius -= closeness / 2;
        }
    }

    private DataPolydisc Polydisc(int closeness) => new(standIn, misses, isReal, closeness);

    private void RejectDriftFromZero(DataPolydisc polydisc)
    {
        foreach ((int i, Argument x) in standIn.Arguments.Index())
        {
            if (x.Value.IsZero && polydisc.Drifts(i))
                throw Job.NoProof($"{Step} where an argument is a multiple of I0");
        }
    }

    /// <summary>Null unless the value is the sum of the terms, and these are not too large.</summary>
    private Magnitude? TryBoundSum(TermwiseError terms, EpsilonRing circle)
    {
        if (!support.IsFinite && !(StaysInUnitDisc && TermDecay.IfInside(summed, support.Growth) is not null))
            return null;

        int[][] theFunction = [new int[summed.Arguments.Count]];
        int mostBits = support.IsFinite ? Tuning.DeepestStandInBits : Tuning.MostBitsOfBoundedSum;
        for (int log2Ceiling = Tuning.FirstBitsOfBoundedSum; log2Ceiling <= mostBits; log2Ceiling *= 2)
        {
            if (terms.TryBoundSums(theFunction, Magnitude.One, circle, log2Ceiling, job) is [Magnitude bound])
                return bound;
        }
        return null;
    }

    /// <summary>
    /// Null unless the series has one index, lies exactly at its singular point, and converges there for ε = 0. By
    /// Abel's theorem its limit is then its sum.
    /// </summary>
    private int? IndexOfSumAtOne(DataPolydisc polydisc)
    {
        if (summed.Arguments.Count > 1 || polydisc.HasDrift || !StaysInUnitDisc)
            return null;

        int index = standIn.WithoutIdleIndices().Arguments.ToList().FindIndex(x => !x.Value.IsZero);
        var ratio = TermRatio.Of(summed);
        bool converges = ratio.IsAtSingularPoint && ratio.Excess.Constant.Real.Sign > 0;
        return converges && !polydisc.ArgumentMoves(index) ? index : null;
    }

    /// <summary>Null if the polydisc or the circle is too wide.</summary>
    private Magnitude? TryBoundSumAtOne(DataPolydisc polydisc, int index, EpsilonRing circle)
    {
        if (PowerLawTail.TryFind(polydisc, index, Ball.Zero.Widen(circle.Largest)) is not PowerLawTail tail)
            return null;

        var walk = new TermWalk<Ball>(summed, BallTerms.On(summed, circle), job);
        Magnitude firstTerms = Magnitude.Zero;
        for (int k = 0; k <= tail.Start; k++)
        {
            foreach ((_, Ball term) in walk.NextShell())
                firstTerms += term.UpperBound;
        }
        return firstTerms.IsFinite ? firstTerms * TermwiseError.LargestGain(tail.Start) * tail.Gain : null;
    }

    /// <summary>Null if the polydisc or the circle is too wide.</summary>
    private Magnitude? TryBoundContinuation(DataPolydisc polydisc, TermwiseError terms, EpsilonRing circle)
    {
        (BigComplex start, Magnitude[] atStart) = Start(terms, circle);
        Ball epsilon = Ball.Zero.Widen(circle.Largest);
        return Nearby.On(polydisc, epsilon).TryBound([start, .. Nearby.Vertices[1..]], atStart);
    }

    /// <summary>A point of the first edge at which the series converges, and bounds on the components there.</summary>
    private (BigComplex Start, Magnitude[] Bounds) Start(TermwiseError terms, EpsilonRing circle)
    {
        BigComplex firstVertex = Nearby.Vertices[1];
        double log2Reach = firstVertex.Log2 + summed.Arguments.Max(x => x.Value.Log2);
        long leastCut = (long)Math.Max(0, Math.Ceiling(log2Reach));

        for (int cut = Tuning.FirstCutOfBoundedStart; cut <= Tuning.DeepestStandInBits; cut += 1 + cut / 2)
        {
            BigComplex start = firstVertex.ScaleB(-leastCut - cut);
            Magnitude reach = Magnitude.Of(start);
            if (terms.TryBoundSums(Nearby.Components, reach, circle, Tuning.FirstBitsOfBoundedSum, job) is { } bounds)
                return (start, bounds);
        }
        throw Job.NoProof($"{Step}, since the series has no bound near the origin");
    }
}
