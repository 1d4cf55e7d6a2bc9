using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// Sums <c>Σ t_k x^k</c>, where <c>t_0 = 1</c> and <c>t_k/t_(k-1)</c> is a quotient of small integers. Blocks of
/// <c>√N</c> terms share one table of powers, so N terms take about <c>2√N</c> long multiplications.
/// </summary>
internal static class TaylorSum
{
    /// <summary>Needs <c>|x| ≤ 1/2</c> and ratios in (0, 1]: the tail is then at most twice its first term.</summary>
    public static Ball Evaluate(
        Ball x,
        Func<long, (long Above, long Below)> ratio,
        int bits,
        CancellationToken cancellation
    )
    {
        Magnitude size = x.UpperBound,
            omitted = Magnitude.One,
            tolerance = Magnitude.PowerOfTwo(-bits);
        Debug.Assert(size <= Magnitude.PowerOfTwo(-1));
        int terms = 0;
        while (omitted > tolerance)
        {
            var (above, below) = ratio(++terms);
            omitted *= size * Magnitude.Of(Math.BitIncrement((double)above / below));
        }

        int width = (int)Math.Ceiling(Math.Sqrt(terms));
        Ball[] powers = BallFunctions.Powers(x, width, bits, cancellation);
        var weights = new BigInteger[width + 1];
        Ball rest = Ball.Zero;
        for (int start = (terms - 1) / width * width; start >= 0; start -= width)
        {
            cancellation.ThrowIfCancellationRequested();

            // t_(start + i)/t_start = weights[i] · (the denominators after i)/(all denominators of the block).
            weights[0] = BigInteger.One;
            for (int i = 1; i <= width; i++)
                weights[i] = weights[i - 1] * ratio(start + i).Above;
            var block = new BallSum(bits);
            block.AddProduct(Ball.Multiply(rest, powers[width], bits), Ball.FromInteger(weights[width]));
            BigInteger denominator = BigInteger.One;
            for (int i = width - 1; i >= 0; i--)
            {
                denominator *= ratio(start + i + 1).Below;
                if (start + i < terms)
                    block.AddProduct(powers[i], Ball.FromInteger(weights[i] * denominator));
            }

            rest = Ball.Divide(block.ToBall(), Ball.FromInteger(denominator), bits);
        }

        return rest.Widen(omitted.ScaleB(1));
    }
}
