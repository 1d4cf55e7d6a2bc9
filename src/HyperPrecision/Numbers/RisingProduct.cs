using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The polynomial <c>Π (offset + step (k + x))</c> over a range of <c>k</c>, through a power of <c>x</c>. A product
/// tree keeps the operands short for as long as it can, which pays when the offset is a short exact number. With a
/// long offset, the leaves of the tree are blocks of factors that are multiplied out before the offset is put in.
/// </summary>
internal sealed class RisingProduct
{
    private readonly Ball offset;
    private readonly BigInteger step;
    private readonly int order;
    private readonly int bits;
    private readonly CancellationToken cancellation;

    // Null unless the leaves are blocks.
    private readonly Ball[]? offsetPowers;

    private RisingProduct(Ball offset, BigInteger step, int order, int bits, CancellationToken cancellation)
    {
        this.offset = offset;
        this.step = step;
        this.order = order;
        this.bits = bits;
        this.cancellation = cancellation;

        long offsetBits = offset.Mid.Re.Mantissa.BitLength() + offset.Mid.Im.Mantissa.BitLength();
        if (offsetBits > Tuning.MaxShortRisingOffsetBits && step.IsOne)
            offsetPowers = BallFunctions.Powers(offset, Tuning.RisingProductBlockLength, bits, cancellation);
    }

    /// <summary>The product for <c>from ≤ k &lt; to</c>.</summary>
    public static BallSeries Of(
        Ball offset,
        BigInteger step,
        long from,
        long to,
        int order,
        int bits,
        CancellationToken cancellation
    )
    {
        if (from >= to)
            return BallSeries.Constant(Ball.One, order);

        var product = new RisingProduct(offset, step, order, bits, cancellation);
        return BallSeries.FromPolynomial(product.MultiplyRange(from, to), order);
    }

    public static Ball Factorial(long n, int bits, CancellationToken cancellation) =>
        Of(offset: Ball.Zero, step: BigInteger.One, from: 1, to: n + 1, order: 0, bits, cancellation)[0];

    // Polynomials in x are arrays of coefficients, from x^0 upwards.
    private Ball[] MultiplyRange(long from, long to)
    {
        Debug.Assert(from < to);

        long count = to - from;
        if (offsetPowers is not null && count <= Tuning.RisingProductBlockLength)
            return MultiplyBlock(from, (int)count, offsetPowers);
        if (count == 1)
            return Factor(from);

        long middle = from + count / 2;
        return Multiply(MultiplyRange(from, middle), MultiplyRange(middle, to));
    }

    private Ball[] Factor(long k)
    {
        Ball constant = Ball.Add(offset, Ball.FromInteger(step * k), bits);
        return [constant, Ball.FromInteger(step)];
    }

    private Ball[] Multiply(Ball[] a, Ball[] b)
    {
        var product = new Ball[Math.Min(a.Length + b.Length - 1, order + 1)];
        for (int n = 0; n < product.Length; n++)
        {
            // Σ a[i] b[n - i], over the i from first to last for which both exist.
            int first = Math.Max(0, n - b.Length + 1);
            int last = Math.Min(n, a.Length - 1);
            int count = last - first + 1;
            ReadOnlySpan<Ball> partOfA = a.AsSpan(first, count);
            ReadOnlySpan<Ball> partOfB = b.AsSpan(n - last, count);
            product[n] = BallSeries.Convolve(Ball.Zero, partOfA, partOfB, bits, cancellation);
        }

        return product;
    }

    // Π (y + k) = Σ q_i y^i has short integer coefficients.
    // At y = offset + x, its coefficient of x^j is Σ C(i, j) q_i offset^(i - j).
    private Ball[] MultiplyBlock(long from, int count, Ball[] powers)
    {
        Debug.Assert(step.IsOne);

        var roots = new BigInteger[count];
        for (int k = 0; k < count; k++)
            roots[k] = -(from + k);

        // In round j, weights[i] becomes C(i, j) q_i.
        BigInteger[] weights = DensePolynomial<BigInteger>.FromRoots(roots);
        var block = new Ball[Math.Min(count, order) + 1];
        for (int j = 0; j < block.Length; j++)
        {
            var sum = new BallSum(bits);
            for (int i = j; i <= count; i++)
            {
                if (j > 0)
                    weights[i] = weights[i] * (i - j + 1) / j;
                sum.AddProduct(Ball.FromInteger(weights[i]), powers[i - j]);
            }

            block[j] = sum.ToBall();
        }

        return block;
    }
}
