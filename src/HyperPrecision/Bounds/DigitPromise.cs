using System.Diagnostics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The promise of <c>D</c> digits. A coefficient in the ball of radius <c>r</c> around <c>m</c> is settled when
/// <code>r ≤ 10^-(D + 1) (|m| - r).</code>
/// Proved, given that the ball holds the coefficient: <c>|m| - r</c> is a lower bound on its modulus.
/// </summary>
/// <remarks>
/// A ball around zero has no such lower bound. It is settled when
/// <code>r ≤ 10^-(D + 1) 2^-margin s,</code>
/// where <c>s</c> is the smallest coefficient that is not zero, and the working precision has the margin too. So it is
/// also that small beside the terms that cancel in it. If no coefficient shows, then <c>s = 1</c>, the precision must
/// be ample, and the radius below 300 digits. That the ball then hides no tiny coefficient is an estimate, whose margin
/// is that of <see cref="ZeroDepth"/>. The radius holds in any case.
/// </remarks>
internal readonly struct DigitPromise(int digits)
{
    /// <summary><c>D + 1</c> digits, in bits.</summary>
    public double TargetBits { get; } = (digits + 1.0) / DecimalNumber.DigitsPerBit;

    /// <summary>The coefficients that are not settled, in rising order of their powers.</summary>
    /// <param name="series">The coefficients.</param>
    /// <param name="bits">The precision that they were computed at.</param>
    /// <param name="zeroDepth">How far a ball around zero is pursued.</param>
    public List<Deficit> Deficits(BallSeries series, double bits, ZeroDepth zeroDepth)
    {
        (double log2Smallest, double log2Largest) = Log2RangeOfNonzero(series);

        // What a ball around zero needs: a small radius, and enough precision.
        bool allLookZero = !double.IsFinite(log2Smallest);
        double depth = TargetBits + zeroDepth.MarginBits;
        double log2RadiusOfZero = allLookZero ? -Math.Max(depth, ZeroDepth.DecisiveBits) : log2Smallest - depth;
        double bitsForZero = allLookZero ? zeroDepth.AmpleBits : depth;

        List<Deficit> deficits = [];
        for (int power = series.LowestPower; power <= series.Order; power++)
        {
            Ball coefficient = series[power];
            if (coefficient.Radius.IsZero)
                continue;

            bool looksZero = coefficient.ContainsZero;
            double log2AllowedRadius = looksZero ? log2RadiusOfZero : Log2LowerBound(coefficient) - TargetBits;
            double missingPrecision = looksZero ? bitsForZero - bits : 0;
            double missingBits = Math.Max(coefficient.Radius.Log2 - log2AllowedRadius, missingPrecision);
            if (missingBits > 0)
            {
                // This pass may have got more bits right than it was asked for, and the next need not.
                double log2RadiusAskedFor = log2Largest - bits;
                deficits.Add(new(power, Math.Max(missingBits, log2RadiusAskedFor - log2AllowedRadius)));
            }
        }
        return deficits;
    }

    /// <summary>The logarithm of <c>|m| - r</c>.</summary>
    private static double Log2LowerBound(Ball coefficient)
    {
        Debug.Assert(!coefficient.ContainsZero);
        return -coefficient.ReciprocalBound.Log2;
    }

    /// <summary>The sizes of the coefficients that are sure not to be zero; <c>(∞, -∞)</c> if there is none.</summary>
    private static (double Smallest, double Largest) Log2RangeOfNonzero(BallSeries series)
    {
        double smallest = double.PositiveInfinity;
        double largest = double.NegativeInfinity;
        foreach (Ball coefficient in series.Coefficients)
        {
            if (coefficient.ContainsZero)
                continue;
            smallest = Math.Min(smallest, coefficient.Mid.Log2);
            largest = Math.Max(largest, coefficient.Mid.Log2);
        }
        return (smallest, largest);
    }
}

/// <summary>A coefficient that is not settled.</summary>
/// <param name="Power">Its power of ε.</param>
/// <param name="Bits">By how much the precision must rise to settle it.</param>
internal readonly record struct Deficit(int Power, double Bits);
