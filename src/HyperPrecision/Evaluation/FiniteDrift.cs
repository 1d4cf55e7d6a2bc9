using System.Collections.Concurrent;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Paths;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// A series whose arguments hold <c>I0</c>, at small but finite <c>δ</c>. At a given depth, the argument that drifts
/// fastest has moved by about <c>2^-depth</c> of its size.
/// </summary>
internal sealed class FiniteDrift
{
    /// <summary>
    /// For each bit of spread, <c>δ</c> shrinks by this many: first order must rule the slowest drift too.
    /// </summary>
    private const int DepthPerSpreadBit = 3;

    private readonly SeriesAtPoint series;

    /// <summary>The logarithm of the largest ratio of a drift to its argument.</summary>
    private readonly double log2FastestSpeed;

    /// <summary>How much the arguments, and the speeds at which they drift, differ in size.</summary>
    private readonly int spreadBits;

    private FiniteDrift(SeriesAtPoint series, double[] log2Speeds, SeriesScales scales)
    {
        this.series = series;
        log2FastestSpeed = log2Speeds.Max();
        spreadBits = (int)(log2FastestSpeed - log2Speeds.Min() + scales.Log2Spread);
    }

    /// <summary>
    /// A depth at which two points that pinch the path are far closer to each other than to any third.
    /// </summary>
    public int PinchDepth => PinchError.FirstDepth(spreadBits, (int)series.Arguments.Max(x => x.Value.Height));

    /// <summary>Null if no argument holds <c>I0</c>.</summary>
    public static FiniteDrift? Of(SeriesAtPoint series, SeriesScales scales)
    {
        IEnumerable<Argument> drifting = series.Arguments.Where(x => !x.Drift.IsZero);
        double[] log2Speeds = [.. drifting.Select(x => x.Drift.Log2 - x.Value.Log2)];
        return log2Speeds.Length == 0 ? null : new(series, log2Speeds, scales);
    }

    public SeriesAtPoint At(int depth)
    {
        Rational delta = new Rational(2, 1).Pow(-depth - (int)log2FastestSpeed);
        return series.WithFiniteDrift(delta);
    }

    /// <summary>How the singular points move. The system at each depth is derived once, when it is asked for.</summary>
    public DriftedSingularities Singularities(Func<SeriesAtPoint, RaySystem> derive, Job job)
    {
        var known = new ConcurrentDictionary<int, GaussianInteger[][]>();
        GaussianInteger[][] FindAt(int depth) => SingularFactors.Of(derive(At(depth)).Equations, job).Fixed;

        // If all arguments drift in proportion, the ray stays the same and only t is rescaled.
        bool turnsTheRay = series.Arguments.DistinctBy(x => x.Drift / x.Value).Count() > 1;
        return new(DepthPerSpreadBit * spreadBits, depth => known.GetOrAdd(depth, FindAt), CanPinch: turnsTheRay);
    }
}
