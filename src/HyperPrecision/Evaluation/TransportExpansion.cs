using System.Diagnostics;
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
/// and the values are fitted. Where <c>I0</c> pinches the path, the result is the limit of such series.
/// </summary>
internal sealed class TransportExpansion
{
    /// <summary>
    /// The fewest terms that the transport needs each time a solution oscillates or grows by <c>e</c>.
    /// </summary>
    private const double LeastTermsPerVariation = 4;

    private readonly RayTransport transport;
    private readonly GridExpansion grid;

    /// <summary>
    /// Whether the series is real and the contour is the ray, so that its two sides mirror each other.
    /// </summary>
    private readonly bool isRealOnRay;

    /// <summary>Null if no argument holds <c>I0</c>.</summary>
    private readonly FiniteDrift? drift;
    private readonly Func<SeriesAtPoint, TransportExpansion> atNearbyPoint;

    /// <summary>The bits that the latest path through a pinch lost, over its depth.</summary>
    private double lossPerDepth;

    /// <param name="series">The series.</param>
    /// <param name="support">Its terms.</param>
    /// <param name="derive">Gives the system of this series, and at nearby points if it holds <c>I0</c>.</param>
    /// <param name="wholeBasis">Whether every element of the basis is an output, or only the function.</param>
    /// <param name="job">The call.</param>
    public TransportExpansion(
        SeriesAtPoint series,
        TermSupport support,
        Func<SeriesAtPoint, RaySystem> derive,
        bool wholeBasis,
        Job job
    )
    {
        var scales = new SeriesScales(series, support.Growth);
        if (scales.Variation > job.Limits.MaxTerms / LeastTermsPerVariation)
            throw job.TooManyTerms();

        drift = FiniteDrift.Of(series, scales);
        DriftedSingularities? drifted = drift?.Singularities(derive, job);
        atNearbyPoint = nearby => new(nearby, support, derive, wholeBasis, job);
        isRealOnRay = drift is null && !series.Domain.HasI && job.Options.Contour == Contour.Ray;

        job.Report(Stage.Derivation, 0);
        RaySystem system = derive(series);
        int outputs = wholeBasis ? system.Basis.Length : 1;
        transport = new(series, system, outputs, drifted, job);

        EndExponents exponents = EndExponents.Of(transport);
        int poleOrder = -support.LowestPower() + exponents.ExtraPoleOrder;
        double? log2EpsilonScale = series.Domain.HasEpsilon ? scales.Log2EpsilonScale(exponents.All) : null;

        // A term that could make the target infinite counts as absent only far below the requested digits. The margin
        // is part of the loss, so that every run has those bits. The other parts only save a run.
        long targetMargin = exponents.TargetMayBeInfinite ? ZeroDepth.TargetMarginBits(scales) : 0;
        double expectedLoss =
            targetMargin
            + Tuning.ExpectedLossToParameters(scales.Parameters)
            + Tuning.ExpectedLossPerDegree * (system.Equations.Degree - 1)
            + Tuning.ExpectedLossPerPoleOrder * poleOrder;
        double deepestLoss = ZeroDepth.DeepestCancellation(scales) + targetMargin;
        grid = new(transport.Evaluate, poleOrder, log2EpsilonScale, (int)expectedLoss, deepestLoss, job);
    }

    public int LowestPower => grid.LowestPower;

    public (BallSeries[] Outputs, PathFacts Facts) Expand(int order, int bits)
    {
        (BallSeries[] outputs, TargetKind target) = transport.Path.IsPinched
            ? (LimitOfPinch(order, bits), TargetKind.Regular)
            : grid.Expand(order, bits);

        PathFacts facts = FactsOf(target);
        if (SideMatters(outputs))
            facts |= PathFacts.PassedSingularPoint;
        return (outputs, facts);
    }

    private static PathFacts FactsOf(TargetKind target) =>
        target switch
        {
            TargetKind.FinitePart => PathFacts.TargetIsSingular | PathFacts.FinitePart,
            TargetKind.Singular => PathFacts.TargetIsSingular,
            _ => PathFacts.None,
        };

    /// <summary>Whether the outputs depend on the side on which a singular point was passed.</summary>
    private bool SideMatters(BallSeries[] outputs)
    {
        if (!transport.Path.MeetsSingularPoint)
            return false;

        // For a real series on the ray the two sides give complex conjugates, which differ only if a value is complex.
        return !isRealOnRay || Array.Exists(outputs, VisibleParts.HasImaginaryPart);
    }

    private BallSeries[] LimitOfPinch(int order, int bits)
    {
        Debug.Assert(drift is not null, "Only I0 can pinch a path.");
        return new PinchLimit(AtDepth, bits).From(drift.PinchDepth);

        // The bits that a path through a pinch loses grow with the depth, so each run tells the next what to expect.
        BallSeries[] AtDepth(int depth, int bitsAtDepth)
        {
            TransportExpansion nearby = atNearbyPoint(drift.At(depth));
            nearby.grid.ExpectLoss((int)(lossPerDepth * depth));
            BallSeries[] outputs = nearby.Expand(order, bitsAtDepth).Outputs;
            lossPerDepth = nearby.grid.LatestLoss / depth;
            return outputs;
        }
    }
}
