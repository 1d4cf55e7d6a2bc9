using System.Diagnostics;
using HyperPrecision.Bounds;
using HyperPrecision.Epsilon;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Expands one series at one point, by the cheapest method that applies. Not thread-safe.
/// <list type="number">
/// <item>The exact sum, in rationals, of a short terminating series.</item>
/// <item>The direct sum, on a grid in ε, of a longer one or of a series that converges fast.</item>
/// <item>The transport of the differential system, for everything else.</item>
/// </list>
/// </summary>
internal sealed class SeriesExpander
{
    private readonly SeriesAtPoint series;
    private readonly TermSupport support;
    private readonly SeriesScales scales;
    private readonly Job job;
    private readonly PlanCache plans;

    /// <summary>Null if no argument holds <c>I0</c>.</summary>
    private readonly Drift? drift;

    /// <summary>Null unless the series terminates, and is short enough to sum.</summary>
    private readonly FiniteExtent? extent;

    /// <summary>
    /// Null unless the series has no extent, and is proved to converge at the point and along the whole contour.
    /// </summary>
    private readonly TermDecay? decay;

    // Each is prepared when it is first used, and keeps what it learns for later calls.
    private TransportExpansion? transport;
    private GridExpansion? directSum;

    /// <summary>Rejects a series without a value, and derives its system unless it may be summed.</summary>
    public SeriesExpander(SeriesAtPoint series, Job job, PlanCache? plans = null)
    {
        if (series.Arguments.Count > job.Limits.MaxVariables)
        {
            throw new LimitException(
                $"The series has {series.Arguments.Count} indices, more than {job.Limits.MaxVariables}. "
                    + "Raise Limits.MaxVariables."
            );
        }

        this.series = series.WithoutIdleIndices().Simplified();
        this.job = job;
        this.plans = plans ?? new();
        support = new(this.series);
        scales = new(this.series, support.Growth);
        if (series.HasDrift)
            drift = Drift.OfFunction(series.WithoutIdleIndices().SimplifiedWithDrift(), this.plans, job);

        extent = FiniteExtent.IfSummable(support, Dimension, job.Limits);
        if (extent is null && job.Options.Contour.Waypoints.Count == 0)
            decay = TermDecay.IfInside(this.series, support.Growth);

        bool mayBeSummed = extent is not null || decay is not null;
        LowestPower = mayBeSummed ? support.LowestPower() : Transport.LowestPower;
        if (-LowestPower > job.Limits.MaxOrder)
            throw new LimitException($"The series has a pole of order {-LowestPower} in eps. Raise Limits.MaxOrder.");
    }

    /// <summary>A lower bound on the leading power, nearly always attained.</summary>
    public int LowestPower { get; }

    /// <summary>Null if the series terminates or converges, so that no singular point has a say in its value.</summary>
    public Singularities? Singularities => extent is null && decay is null ? Transport.Singularities : null;

    /// <summary>
    /// The bits by which a part of the value, or a difference with it, may be smaller than the terms: the cancellation
    /// that expansions have measured so far, and the growth of the other solutions.
    /// </summary>
    public double Growth
    {
        get
        {
            double measured = Math.Max(directSum?.Log2LargestTerms ?? 0, transport?.Growth ?? 0);
            double ofPolynomial = extent is null
                ? 0
                : SolutionGrowth.OfPolynomial(series, support.Growth, extent.Degree);
            return Math.Max(measured, ofPolynomial);
        }
    }

    private int Dimension => series.Arguments.Count;

    /// <summary>The scale on which the terms vary with ε. Null if they do not.</summary>
    private double? Log2EpsilonScale =>
        series.Domain.HasEpsilon ? scales.Log2EpsilonScale(exponents: [], log2Nearness: 0) : null;

    private TransportExpansion Transport => transport ??= PrepareTransport();

    private GridExpansion DirectSum => directSum ??= PrepareDirectSum();

    /// <summary>Aims at radii of <c>2^-bits</c> times the typical size of the coefficients.</summary>
    public SeriesExpansion Expand(int order, int bits)
    {
        int highestPower = Math.Max(order, LowestPower);
        if (extent is not null && IsExactSumCheap(extent, highestPower))
            return new(SumExactly(extent, highestPower, bits).Truncate(order), PathFacts.None);

        if (extent is not null || IsDirectSumCheaper(bits))
            return new(WithExactZeros(DirectSum.Expand(order, bits).Outputs[0]), job.Estimate("a direct sum"));

        // Inside the domain of convergence, singular points of the system are none of the function's.
        (BallSeries[] outputs, PathFacts facts) = Transport.Expand(order, bits, isKnownToConverge: decay is not null);
        if (decay is not null)
            return new(WithExactZeros(outputs[0]), facts & PathFacts.Estimated);

        // A coefficient that vanishes near the origin does so along the path. A limit need not commute with ε → 0.
        bool mayBeALimit = drift is not null || facts.HasFlag(PathFacts.TargetIsSingular);
        return new(mayBeALimit ? outputs[0] : WithExactZeros(outputs[0]), facts);
    }

    /// <summary>
    /// The coefficients, with an exact zero for each power of ε that no term has. Such a zero needs no pursuit.
    /// </summary>
    private BallSeries WithExactZeros(BallSeries fitted)
    {
        bool hasOpenZero = false;
        foreach (Ball coefficient in fitted.Coefficients)
            hasOpenZero |= BallDecisions.IsZero(coefficient) == Decision.Undecided;

        if (!hasOpenZero || series.Factors.Any(PutsEpsilonInFirstTerm))
            return fitted;

        int lowestLater = support.LowestPowerOfLaterTerms();
        return BallSeries.Create(fitted.LowestPower, fitted.Order, power =>
            power != 0 && power < lowestLater ? Ball.Zero : fitted[power]
        );

        static bool PutsEpsilonInFirstTerm(HornFactor factor) =>
            factor.Shape.Kind == FactorKind.Linear && factor.Base.DependsOnEpsilon;
    }

    private bool IsExactSumCheap(FiniteExtent finite, int highestPower)
    {
        int coefficients = series.Domain.HasEpsilon ? highestPower - LowestPower + 1 : 1;
        double operations = finite.Terms * coefficients;
        double lengthInBits = (double)finite.Degree * scales.Height * coefficients;
        return operations * Tuning.CostOfRationalOperation(lengthInBits) <= Tuning.ExactSumBudget;
    }

    private bool IsDirectSumCheaper(int bits)
    {
        bool asksForTransport = job.Options.SummedBoundary || !job.Options.PreRestriction;
        if (decay is null || asksForTransport)
            return false;

        double log2Epsilon = (Log2EpsilonScale ?? 0) - Tuning.ForecastEpsilonBits;
        return decay.FallsWithin(AffordableShells(decay, bits), bits + Tuning.DirectSumForecastBits, log2Epsilon, job);
    }

    /// <summary>The shells of a direct sum that cost as much as the transport.</summary>
    private long AffordableShells(TermDecay inside, int bits)
    {
        // Other solutions of a confluent system can grow like the exponential of a ratio of the arguments.
        double transportCost = Tuning.CostOfTransport(Dimension, bits);
        bool isConfluent = Array.Exists(support.Growth, growth => growth < 0);
        if (isConfluent && scales.Log2Spread > Tuning.StiffSpreadBits)
            transportCost = Math.Max(transportCost, Tuning.MostSummedTerms);
        return inside.ShellsWithin(transportCost);
    }

    private BallSeries SumExactly(FiniteExtent finite, int highestPower, int bits)
    {
        ComplexRational[] exact = ExactSum.Coefficients(
            series,
            finite.LastIndices,
            finite.Degree,
            LowestPower,
            highestPower,
            job
        );
        Ball[] rounded = Array.ConvertAll(exact, z => Ball.FromRational(z, bits + Tuning.RoundingGuardBits));
        return new(LowestPower, rounded);
    }

    private GridExpansion PrepareDirectSum()
    {
        double deepestLoss = ZeroDepth.DeepestCancellation(scales, extent?.Degree ?? 0);
        return new(SumBatch, poleOrder: -LowestPower, Log2EpsilonScale, expectedLoss: 0, deepestLoss, job);
    }

    private BatchValues SumBatch(Batch batch)
    {
        // The one output is θ^0 F, the function itself.
        var noDerivative = new int[Dimension];
        var shells = new ShellSums(series, [noDerivative], BigComplex.One, batch, extent?.LastIndices);

        LaneNumber[]? sums = extent is not null
            ? shells.SumUpTo(extent.Degree)
            : shells.TrySum(AffordableShells(decay!, batch.Bits), mostShells: long.MaxValue);
        Debug.Assert(sums is not null, "A sum gives up only at its limit on shells.");
        return new([batch.Read(sums[0])]);
    }

    private TransportExpansion PrepareTransport()
    {
        Func<SeriesAtPoint, RaySystem> derive = job.Options.PreRestriction
            ? DeriveOnRay
            : RayRestriction.AfterDeriving(series, job);

        // Inside its domain of convergence a series is continuous, so I0 changes nothing.
        return new(series, support, derive, wholeBasis: false, decay is null ? drift : null, job);
    }

    private RaySystem DeriveOnRay(SeriesAtPoint point) =>
        RaySystem.Derive(point, SeriesShape.Of(series, support, job.Limits), plans, job);
}
