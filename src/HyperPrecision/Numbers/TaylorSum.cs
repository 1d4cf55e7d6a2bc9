using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// Sums <c>Σ t_k x^k</c>, where <c>t_0 = 1</c> and <c>t_k/t_(k-1)</c> is a quotient of small integers. Blocks of
/// <c>√N</c> terms share one table of powers, so N terms take about <c>2√N</c> long multiplications.
/// </summary>
internal static class TaylorSum
{
    /// <summary><c>t_k/t_(k-1) = Above/Below</c>, for <c>k ≥ 1</c>.</summary>
    public delegate (long Above, long Below) TermRatio(long k);

    /// <summary>Needs <c>|x| ≤ 1/2</c> and ratios in (0, 1]: the tail is then at most twice its first term.</summary>
    public static Ball Evaluate(Ball x, TermRatio ratio, int bits, CancellationToken cancellation)
    {
        var (termCount, firstOmitted) = CountTerms(x.UpperBound, ratio, bits);
        int blockLength = (int)Math.Ceiling(Math.Sqrt(termCount));
        Ball[] powers = BallFunctions.Powers(x, blockLength, bits, cancellation);
        var numerators = new BigInteger[blockLength + 1];

        // Horner's rule in x^blockLength. After each block, the sum is Σ (t_k/t_start) x^(k - start) over k ≥ start.
        Ball sum = Ball.Zero;
        int lastStart = (termCount - 1) / blockLength * blockLength;
        for (int start = lastStart; start >= 0; start -= blockLength)
        {
            cancellation.ThrowIfCancellationRequested();

            // t_(start + i)/t_start = numerators[i] · (the denominators after i)/(all denominators of the block).
            numerators[0] = BigInteger.One;
            for (int i = 1; i <= blockLength; i++)
                numerators[i] = numerators[i - 1] * ratio(start + i).Above;

            var block = new BallSum(bits);
            Ball laterBlocks = Ball.Multiply(sum, powers[blockLength], bits);
            block.AddProduct(laterBlocks, Ball.FromInteger(numerators[blockLength]));

            BigInteger denominators = BigInteger.One;
            for (int i = blockLength - 1; i >= 0; i--)
            {
                denominators *= ratio(start + i + 1).Below;
                if (start + i < termCount)
                    block.AddProduct(powers[i], Ball.FromInteger(numerators[i] * denominators));
            }

            sum = Ball.Divide(block.ToBall(), Ball.FromInteger(denominators), bits);
        }

        Magnitude tail = firstOmitted.ScaleB(1);
        return sum.Widen(tail);
    }

    // The number of terms before the first that is at most 2^-bits, and a bound on that one.
    private static (int Count, Magnitude FirstOmitted) CountTerms(Magnitude modulus, TermRatio ratio, int bits)
    {
        Debug.Assert(modulus <= Magnitude.PowerOfTwo(-1));

        Magnitude tolerance = Magnitude.PowerOfTwo(-bits);
        Magnitude term = Magnitude.One;
        int k = 0;
        while (term > tolerance)
        {
            k++;
            var (above, below) = ratio(k);
            Debug.Assert(0 < above && above <= below);

            double ratioRoundedUp = Math.BitIncrement((double)above / below);
            term *= modulus * Magnitude.Of(ratioRoundedUp);
        }

        return (k, term);
    }
}
