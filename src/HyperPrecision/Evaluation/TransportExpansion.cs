using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Epsilon;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The Laurent series of a function, and of the other elements of its basis if wanted, through its differential system
/// (arXiv:2605.30216, section 3). The system is derived once, transported along the path for each point of a grid in ε,
/// and the values are fitted.
/// </summary>
internal sealed class TransportExpansion
{
    /// <summary>
    /// The fewest terms that the transport needs each time a solution oscillates or grows by <c>e</c>.
    /// </summary>
    private const double LeastTermsPerVariation = 4;

    private readonly ITransport transport;
    private readonly GridExpansion grid;
    private readonly HiddenDivergence hidden;
    private readonly double expectedGrowth;
    private readonly double leastTerms;
    private readonly double exponential;
    private readonly Job job;

    /// <summary>
    /// Whether the series is real and the contour is the ray, so that its two sides mirror each other.
    /// </summary>
    private readonly bool isRealOnRay;
    private readonly bool isOnRay;

    /// <summary>The bits of the first expansion that was asked for.</summary>
    private int? firstBits;

    /// <param name="series">The series at <c>I0 = 0</c>.</param>
    /// <param name="support">Its terms.</param>
    /// <param name="derive">Gives its system.</param>
    /// <param name="wholeBasis">Whether every element of the basis is an output, or only the function.</param>
    /// <param name="drift">Null if no argument holds <c>I0</c>.</param>
    /// <param name="job">The call.</param>
    public TransportExpansion(
        SeriesAtPoint series,
        TermSupport support,
        Func<SeriesAtPoint, RaySystem> derive,
        bool wholeBasis,
        Drift? drift,
        Job job
    )
    {
        var scales = new SeriesScales(series, support.Growth);
        exponential = scales.Exponential;

        // A proved transport takes no phased steps.
        leastTerms = LeastTermsPerVariation * Math.Max(scales.Variation, job.Options.RequireProof ? exponential : 0);
        if (!double.IsFinite(leastTerms))
            throw job.TooManyTerms();

        this.job = job;
        isOnRay = job.Options.Contour == Contour.Ray;
        isRealOnRay = drift is null && !series.Domain.HasI && isOnRay;

        job.Report(Stage.Derivation, 0);
        transport = drift is null ? OnRay(driftSide: null) : drift.Transport(OnRay);
        Singularities = new(transport, drift, job);

        // The way to the limit in I0 may lead through a nearby point, whose series can have more indices.
        if (transport.Series != series)
        {
            series = transport.Series;
            support = new(series);
            scales = new(series, support.Growth);
        }

        EndExponents exponents = EndExponents.Of(transport);
        int poleOrder = -support.LowestPower() + exponents.ExtraPoleOrder;
        double log2Nearness = SolutionGrowth.Log2Nearness(transport.SingularPoints);
        double? log2EpsilonScale = series.Domain.HasEpsilon
            ? scales.Log2EpsilonScale(exponents.All, log2Nearness)
            : null;
        expectedGrowth = SolutionGrowth.AlongPath(series, scales, log2Nearness);

        double expectedLoss =
            Tuning.ExpectedLossToParameters(scales.Parameters)
            + Tuning.ExpectedLossToStiffness(Math.Log2(scales.Exponential) + log2Nearness)
            + Tuning.ExpectedLossPerDegree * (transport.Degree - 1)
            + Tuning.ExpectedLossPerPoleOrder * poleOrder;
        double deepestLoss = ZeroDepth.DeepestCancellation(scales) + expectedGrowth;
        hidden = new(series, transport.Evaluate, log2EpsilonScale, ZeroDepth.OfDivergence(deepestLoss), job);

        if (job.Options.RequireProof && leastTerms > job.Limits.MaxTerms)
            throw job.TooManyTerms(estimate: leastTerms);
        ProvedTransport? proved = job.Options.RequireProof ? new(transport.Route, log2EpsilonScale, job) : null;
        Func<Batch, BatchValues> evaluate = proved is null ? transport.Evaluate : proved.Evaluate;

        expectedLoss += proved is null ? 0 : Tuning.ExpectedLossToProof(proved.Bound(poleOrder).Log2);
        grid = new(
            batch => hidden.Note(evaluate(batch)),
            poleOrder,
            log2EpsilonScale,
            (int)expectedLoss,
            deepestLoss,
            job
        )
        {
            Circle = proved?.Circle(poleOrder),
        };

        RayTransport OnRay(DriftSide? driftSide)
        {
            RaySystem system = derive(series);
            return new(series, system, outputs: wholeBasis ? system.Basis.Length : 1, driftSide, job);
        }
    }

    public int LowestPower => grid.LowestPower;

    public Singularities Singularities { get; }

    /// <summary>The bits by which the solutions drift apart along the path, as expected or as measured.</summary>
    public double Growth => Math.Max(expectedGrowth, grid.Log2LargestTerms);

    public (BallSeries[] Outputs, PathFacts Facts) Expand(int order, int bits) =>
        Expand(order, bits, isKnownToConverge: false);

    /// <summary>
    /// Inside the domain of convergence the function has a limit, and no hidden divergence is looked for.
    /// </summary>
    public (BallSeries[] Outputs, PathFacts Facts) Expand(int order, int bits, bool isKnownToConverge)
    {
        if (leastTerms > job.Limits.MaxTerms)
            throw job.TooManyTerms(estimate: leastTerms);
        ThrowIfPursuitIsHopeless(bits);

        (BallSeries[] outputs, TargetKind target) = grid.Expand(order, bits);

        PathFacts facts = FactsOf(target) | (job.Options.RequireProof ? PathFacts.None : PathFacts.Estimated);
        if (!isKnownToConverge)
            facts |= hidden.Settle(bits);
        if (SideMatters(outputs))
            facts |= PathFacts.PassedSingularPoint;
        if (!StaysOnRealAxis(target))
            facts |= PathFacts.LeftRealAxis;
        return (outputs, facts);
    }

    /// <summary>
    /// A part of a value that still does not show after some passes may be smaller than the rest by the exponential,
    /// and so would have to be pursued for as many bits as its exponent is large.
    /// </summary>
    private void ThrowIfPursuitIsHopeless(int bits)
    {
        firstBits ??= bits;
        double digits = exponential * Math.Log10(Math.E);
        bool isBeyondTaylorSteps = LeastTermsPerVariation * exponential > job.Limits.MaxTerms;
        if (!isBeyondTaylorSteps || bits <= Tuning.MostBitsOfStiffPursuit(firstBits.Value))
            return;

        throw new LimitException(
            FormattableString.Invariant($"A part of the result may be smaller than the rest by {digits:G2} digits, ")
                + "all of which would have to be carried. Raise Limits.MaxTerms, or use smaller arguments."
        );
    }

    private static PathFacts FactsOf(TargetKind target) =>
        target switch
        {
            TargetKind.FinitePart => PathFacts.TargetIsSingular | PathFacts.FinitePart,
            TargetKind.Singular => PathFacts.TargetIsSingular,
            _ => PathFacts.None,
        };

    /// <summary>
    /// Whether the value is reached through real points alone, so that conjugation maps it to itself.
    /// </summary>
    private bool StaysOnRealAxis(TargetKind target) =>
        isOnRay && !transport.MeetsSingularPoint && target != TargetKind.FinitePart;

    /// <summary>Whether the outputs depend on the side on which a singular point was passed.</summary>
    private bool SideMatters(BallSeries[] outputs)
    {
        if (!transport.MeetsSingularPoint)
            return false;

        // For a real series on the ray the two sides give complex conjugates, which differ only if a value is complex.
        return !isRealOnRay || Array.Exists(outputs, VisibleParts.HasImaginaryPart);
    }
}
