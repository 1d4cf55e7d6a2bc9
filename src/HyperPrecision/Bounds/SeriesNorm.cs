using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The norm <c>‖Σ c_k ε^k‖ = Σ |c_k|</c> of a truncated series. It obeys <c>‖a b‖ ≤ ‖a‖ ‖b‖</c>, so an inequality that
/// is derived for numbers holds for series too, and then bounds every coefficient at once (proved).
/// </summary>
internal static class SeriesNorm
{
    /// <summary>A difference is rounded relative to its own size, so a few bits bound it well.</summary>
    private const int DifferenceBits = 64;

    public static Magnitude Of(BallSeries series)
    {
        Magnitude norm = Magnitude.Zero;
        foreach (Ball coefficient in series.Coefficients)
            norm += coefficient.UpperBound;
        return norm;
    }

    public static Magnitude OfDifference(BallSeries a, BallSeries b) => Of(BallSeries.Subtract(a, b, DifferenceBits));

    /// <summary>The series plus an error of at most that norm, which spans the same powers as a model.</summary>
    public static BallSeries Widen(BallSeries series, Magnitude error, BallSeries model)
    {
        int lowest = Math.Min(series.LowestPower, model.LowestPower);
        int order = Math.Min(series.Order, model.Order);
        return BallSeries.Create(lowest, order, power =>
            power < model.LowestPower ? series[power] : series[power].Widen(error)
        );
    }

    /// <summary><c>1/(1 - ratio)</c>; infinite unless the ratio is below 1.</summary>
    public static Magnitude OfGeometricSum(Magnitude ratio) => Magnitude.OfReciprocal(BigComplex.One, ratio);

    /// <summary>
    /// Bounds <c>‖Π (α + m)/Π (β + m)‖</c> for all integers <c>0 ≤ from ≤ m ≤ to</c>, by
    /// <c>(α + m)/(β + m) = 1 + (α - β)/(β + m)</c>. With no more α than β it holds for all later <c>m</c> too.
    /// </summary>
    public static Magnitude OfRatios(BallSeries[] above, BallSeries[] below, long from, long to)
    {
        Magnitude ratio = Magnitude.One;
        for (int i = below.Length; i < above.Length; i++)
            ratio *= Of(above[i]) + Ball.FromInteger(to).UpperBound;
        for (int i = 0; i < below.Length; i++)
        {
            Magnitude reciprocal = OfReciprocalsBeyond(below[i], from);
            ratio *= i < above.Length ? Magnitude.One + OfDifference(above[i], below[i]) * reciprocal : reciprocal;
        }
        return ratio;
    }

    /// <summary><c>‖1/(β + m)‖ ≤ 1/(|β_0 + m| - ‖β - β_0‖)</c>, which is largest at the m nearest to -β_0.</summary>
    private static Magnitude OfReciprocalsBeyond(BallSeries beta, long from)
    {
        BigComplex centre = beta[0].Mid;
        var nearest = BigInteger.Max(from, -centre.Re.ToFixedPoint(0));
        Magnitude spread = beta[0].Radius + Of(beta.PositivePowers());
        return Magnitude.OfReciprocal(centre + new BigFloat(nearest, 0), spread);
    }
}
