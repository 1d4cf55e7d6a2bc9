using HyperPrecision.Numbers;

namespace HyperPrecision.Kernel;

/// <summary>
/// The Taylor series of a <see cref="RowSystem"/>, summed one term at a time with its rows in the lanes. A single value
/// of ε would otherwise leave seven lanes idle. The caller decides when the series ends.
/// </summary>
internal abstract class RowSeries
{
    /// <summary>The terms in the sum.</summary>
    public int Count { get; protected set; } = 1;

    /// <summary>The latest term and its shadows are below <c>2^Level</c> times the scale, in each component.</summary>
    public long Level { get; protected set; }

    /// <summary>Each component starts below 2 to the power of its scale.</summary>
    public abstract long[] Scales { get; }

    /// <summary>False if the term outgrows fixed point, and the series has to be summed in another way.</summary>
    public abstract bool TryAddTerm();

    /// <summary>A bound on one of the latest coefficients of <c>(y, g)</c>, and on its shadows.</summary>
    public abstract Magnitude Bound(int power, int column);

    /// <summary>The sums. The shadows of each get noise of about 2 to the power of its tail.</summary>
    public abstract LaneNumber[] Finish(Func<int, long> tailBit);
}
