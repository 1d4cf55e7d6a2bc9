using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The late terms of a series with <c>t_(k+1)/t_k = Π (k + a)/Π (k + b)</c>, as many above as below, for all data of a
/// polydisc. Let <c>s = Re(Σ b - Σ a) - 1 > 0</c> and <c>C = Σ |a|² + Σ |b|²</c>. If <c>K</c> is above <c>2C/s</c> and
/// twice each parameter, the ratio is at most <c>exp(-(1 + s/2)/k)</c> from <c>K</c> on, and
/// <code>Σ_(k≥K) |t_k| ≤ |t_K| (1 + 2K/s).</code>
/// Proved: lemma 10 of docs/proofs.md.
/// </summary>
/// <param name="Start"><c>K</c>.</param>
/// <param name="Gain"><c>1 + 2K/s</c>.</param>
internal sealed record PowerLawTail(int Start, Magnitude Gain)
{
    /// <summary>Null unless <c>s</c> is positive throughout, and <c>K</c> is within reach.</summary>
    /// <param name="polydisc">The data.</param>
    /// <param name="index">The one index that runs.</param>
    /// <param name="epsilon">The values of ε.</param>
    public static PowerLawTail? TryFind(DataPolydisc polydisc, int index, Ball epsilon)
    {
        int bits = polydisc.Bits;

        // The factorial is the parameter b = 1. In the excess it cancels the -1.
        Ball excess = Ball.Zero;
        Magnitude squares = Magnitude.One;
        Magnitude largest = Magnitude.One;
        foreach ((int place, HornFactor factor) in polydisc.Centre.Factors.Index())
        {
            int slope = factor.Shape.Slopes[index];
            foreach ((int offset, bool inDenominator) in factor.Shape.Ratio(slope))
            {
                Ball shifted = Ball.Add(polydisc.Base(place, epsilon), Ball.FromInteger(offset), bits);
                Ball parameter = Ball.Divide(shifted, Ball.FromInteger(slope), bits);
                excess = Ball.Add(excess, inDenominator ? parameter : -parameter, bits);
                squares += parameter.UpperBound * parameter.UpperBound;
                largest = Magnitude.Max(largest, parameter.UpperBound);
            }
        }

        Magnitude twoOverExcess = excess.Re.ReciprocalBound.ScaleB(1);
        double start = Math.Floor(Magnitude.Max(largest.ScaleB(1), squares * twoOverExcess).ToDouble()) + 1;
        if (excess.Mid.Re.Sign <= 0 || start > Tuning.MostTermsBeforePowerLaw)
            return null;
        return new((int)start, Magnitude.One + Magnitude.Of(start) * twoOverExcess);
    }
}
