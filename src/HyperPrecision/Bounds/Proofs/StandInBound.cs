using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// What proves the step from a stand-in to the true data. The function is holomorphic in its data on a polydisc, and
/// at most <c>M</c> there for <c>|ε| = R</c>. The true data lie within half of each radius from its centre. If a
/// stand-in misses them by at most <c>u ≤ 1</c> times half of each radius, then by Schwarz and Cauchy
/// <code>the coefficient of ε^k differs by at most 2 M u / R^k.</code>
/// Proved: lemma 8 of docs/proofs.md.
/// </summary>
/// <param name="Polydisc">The data.</param>
/// <param name="Log2Radius"><c>R</c> is 2 to this power.</param>
/// <param name="Bound"><c>M</c>.</param>
/// <param name="LowestPower">No term has a lower power of ε, and it has no other pole for <c>|ε| ≤ R</c>.</param>
internal sealed record StandInBound(DataPolydisc Polydisc, long Log2Radius, Magnitude Bound, int LowestPower)
{
    /// <summary>What may happen on the way to the true value, whatever does on that to a stand-in.</summary>
    public PathFacts Facts { get; init; }

    /// <summary>About the bits by which a stand-in must be nearer than the error that is wanted.</summary>
    public int LostBits => (int)Math.Max(0, Bound.Log2 + Polydisc.Closeness);

    /// <summary>Whether a stand-in is near enough, and its arguments are real where the proof needs that.</summary>
    public bool Covers(SeriesAtPoint standIn, Miss[] misses)
    {
        IEnumerable<int> real = Enumerable.Range(0, standIn.Arguments.Count).Where(Polydisc.IsReal);
        return Polydisc.ShareOfHalf(misses) <= Magnitude.One && real.All(i => standIn.Arguments[i].Value.IsReal);
    }

    /// <summary>Balls for the true coefficients, from those of a stand-in that it <see cref="Covers"/>.</summary>
    public BallSeries Enclose(BallSeries atStandIn, Miss[] misses)
    {
        Magnitude onCircle = (Bound * Polydisc.ShareOfHalf(misses)).ScaleB(1);
        bool hasEpsilon = Polydisc.HasEpsilon;
        Magnitude ErrorOf(int power) => hasEpsilon || power == 0 ? onCircle.ScaleB(-power * Log2Radius) : default;

        int lowest = Math.Min(LowestPower, atStandIn.LowestPower);
        return BallSeries.Create(lowest, atStandIn.Order, power => atStandIn[power].Widen(ErrorOf(power)));
    }
}
