using System.Diagnostics;
using HyperPrecision.Bounds;
using HyperPrecision.Summation;

namespace HyperPrecision.Epsilon;

/// <summary>How a proved fit differs from an estimated one.</summary>
/// <param name="BoundBits">By how much its bound on the function is expected to be too large.</param>
/// <param name="RadiusBits">By how much its circle is smaller than the scale on which the function varies.</param>
/// <param name="ExtraPoints">The points that it need not spend on an estimate.</param>
internal readonly record struct ProofMargin(double BoundBits, double RadiusBits, int ExtraPoints);

/// <summary>
/// How many points a grid in ε has, and how narrow it is. For a scale <c>R</c> on which the function varies, <c>N</c>
/// points with the step <c>h</c> give coefficient <c>k</c> with an error of about <c>(h/R)^(N-k)</c>, and magnify the
/// error of the values by <c>(R/h)^k</c>. So more points allow a wider grid, and with it a lower precision.
/// </summary>
/// <remarks>This is a forecast. The error that a fit reports is measured, by <see cref="FitError"/>.</remarks>
/// <param name="Points">The number <c>N</c>, which fills whole batches.</param>
/// <param name="NarrowingBits">The logarithm of <c>R/h</c>.</param>
/// <param name="ValueBits">The relative accuracy that the values need.</param>
internal readonly record struct GridSize(int Points, double NarrowingBits, int ValueBits)
{
    /// <summary>The cheapest size that should give <paramref name="count"/> coefficients to the given bits.</summary>
    public static GridSize Cheapest(int count, int bits, ProofMargin margin = default)
    {
        GridSize best = default;
        double leastCost = double.PositiveInfinity;

        // The values never need fewer bits than the coefficients, so the search ends where those alone cost too much.
        int batches = (count + 1) / Batch.Points + 1;
        while (batches * Tuning.CostOfBatch(bits) < leastCost)
        {
            GridSize size = WithPoints(batches * Batch.Points, count, bits, margin);
            double cost = batches * Tuning.CostOfBatch(size.ValueBits);
            if (cost < leastCost)
            {
                best = size;
                leastCost = cost;
            }
            batches = Tuning.NextBatchCount(batches);
        }
        return best;
    }

    private static GridSize WithPoints(int points, int count, int bits, ProofMargin margin)
    {
        Debug.Assert(points >= count + 2, "The two top coefficients are spent on the estimate of the error.");

        // The error of the last coefficient, relative to its size, is about its majorant times (h/R)^(N - count).
        double wantedBits = bits + FitError.SafetyBits + margin.BoundBits + (count - 1) * margin.RadiusBits;
        double narrowingForBits = (wantedBits + Log2Majorant(points, count)) / (points - count + margin.ExtraPoints);

        // The outermost point, at about N h/2, stays within R/4.
        double narrowing = Math.Max(narrowingForBits, Math.Log2(2 * points));

        int magnificationBits = (int)((count - 1) * (narrowing + margin.RadiusBits + Tuning.SlackBitsPerPower));
        return new(points, narrowing, bits + magnificationBits);
    }

    /// <summary>
    /// Roughly the last wanted coefficient of <c>Π (x + |n_j|)</c>: the product of the large nodes, times a power of
    /// the harmonic sum.
    /// </summary>
    private static double Log2Majorant(int points, int count)
    {
        double log2LargeNodes = 0;
        for (int j = count - 1; j < points - 1; j++)
            log2LargeNodes += Math.Log2(j / 2 + 1);

        double harmonicSum = 1 + Math.Log(points / 2.0);
        return log2LargeNodes + count * Math.Log2(harmonicSum);
    }
}
