using System.Collections.Concurrent;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Epsilon;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>The Laurent series of a function, and of the other elements of its basis if wanted, through its differential system.</summary>
internal sealed class TransportExpansion
{
    private readonly SeriesAtPoint series;
    private readonly Func<SeriesAtPoint, TransportExpansion> atOtherPoint;
    private readonly RayTransport transport;
    private readonly GridExpansion grid;
    private readonly double log2Drift;
    private readonly bool isRealOnRay;
    private readonly int pinchDepth;
    private double lossPerDepth;

    /// <summary><paramref name="derive"/> gives the system for this series, and for it at nearby points if its arguments hold <c>I0</c>.</summary>
    public TransportExpansion(
        SeriesAtPoint series,
        TermSupport support,
        Func<SeriesAtPoint, RaySystem> derive,
        bool wholeBasis,
        Job job
    )
    {
        this.series = series;
        atOtherPoint = nearby => new(nearby, support, derive, wholeBasis, job);
        var scales = new SeriesScales(series, support.Growth);
        if (scales.Variation > job.Limits.MaxTerms / 4.0)
            throw job.TooManyTerms();

        // δ is relative to the arguments, and small enough that first order dominates for the slowest of them too.
        double[] drifts = [.. series.Arguments.Where(x => !x.Drift.IsZero).Select(x => x.Drift.Log2 - x.Value.Log2)];
        log2Drift = drifts.DefaultIfEmpty().Max();
        isRealOnRay = drifts.Length == 0 && !series.Domain.HasI && job.Options.Contour == Contour.Ray;
        int spread = drifts.Length == 0 ? 0 : (int)(log2Drift - drifts.Min() + scales.Log2Spread);
        pinchDepth = 16 + spread + (int)series.Arguments.Max(x => x.Value.Height);
        var known = new ConcurrentDictionary<int, GaussianInteger[][]>();
        DriftedSingularities? drifted =
            drifts.Length == 0
                ? null
                : new(
                    3 * spread,
                    bits => known.GetOrAdd(bits, _ => SingularFactors.Of(derive(Drifted(bits)).Equations, job).Fixed),
                    CanPinch: series.Arguments.DistinctBy(x => x.Drift / x.Value).Count() > 1
                );

        job.Report(Stage.Derivation, 0);
        RaySystem system = derive(series);
        transport = new(series, system, wholeBasis ? system.Basis.Length : 1, drifted, job);

        // Terms of the target whose exponents meet 0 at ε = 0 can have poles that cancel only in their sum.
        Parameter[] atTarget = transport.Target?.Exponents ?? [];
        Parameter[] meetingZero = Array.FindAll(atTarget, exponent =>
            exponent.Constant.IsInteger && SingularEnd.Persists(exponent)
        );
        int poleOrder =
            -support.LowestPower()
            + (Array.Exists(meetingZero, exponent => exponent.DependsOnEpsilon) ? meetingZero.Length - 1 : 0);

        // A term that could make the target infinite counts as absent only far below the requested digits.
        long margin =
            meetingZero.Length > 1
            || Array.Exists(atTarget, exponent => SingularEnd.Persists(exponent) && exponent != default)
                ? 64 + 2 * scales.Height
                : 0;
        double? epsilonScale = series.Domain.HasEpsilon
            ? scales.Log2EpsilonScale([.. transport.Origin.Exponents, .. atTarget])
            : null;
        int expectedLoss = (int)(
            margin + Math.Min(64, 1.5 * scales.Parameters) + 2 * (system.Equations.Degree - 1) + 4 * poleOrder
        );
        grid = new(transport.Evaluate, poleOrder, epsilonScale, expectedLoss, scales.DeepestCancellation + margin, job);
    }

    public int LowestPower => grid.LowestPower;

    public (BallSeries[] Outputs, PathFacts Facts) Expand(int order, int bits)
    {
        (BallSeries[] outputs, TargetKind target) = transport.PlannedPath.IsPinched
            ? (
                new PinchLimit((depth, innerBits) => AtDrift(depth, order, innerBits), bits).From(pinchDepth),
                TargetKind.Regular
            )
            : grid.Expand(order, bits);

        // For a real series on the ray the two sides give complex conjugates, so the side matters only if a value is complex.
        bool sideMatters =
            transport.PlannedPath.MeetsSingularPoint && (!isRealOnRay || Array.Exists(outputs, HasImaginaryPart));
        return (
            outputs,
            (sideMatters ? PathFacts.PassedSingularPoint : 0)
                | target switch
                {
                    TargetKind.FinitePart => PathFacts.TargetIsSingular | PathFacts.FinitePart,
                    TargetKind.Singular => PathFacts.TargetIsSingular,
                    _ => PathFacts.None,
                }
        );
    }

    private static bool HasImaginaryPart(BallSeries values) =>
        Enumerable
            .Range(values.LowestPower, values.Order - values.LowestPower + 1)
            .Any(power => values[power].Mid.Im.Log2 > values[power].Radius.Log2);

    private SeriesAtPoint Drifted(int bits) => series.WithFiniteDrift(new Rational(2, 1).Pow(-bits - (int)log2Drift));

    /// <summary>The bits that a path through a pinch loses grow with the depth, so each run tells the next what to expect.</summary>
    private BallSeries[] AtDrift(int depth, int order, int bits)
    {
        TransportExpansion nearby = atOtherPoint(Drifted(depth));
        nearby.grid.ExpectLoss((int)(lossPerDepth * depth));
        BallSeries[] outputs = nearby.Expand(order, bits).Outputs;
        lossPerDepth = nearby.grid.LatestLoss / depth;
        return outputs;
    }
}
