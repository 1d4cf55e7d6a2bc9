using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The polynomial <c>Π (offset + step (k + x))</c> over a range of <c>k</c>, through a power of <c>x</c>. A product
/// tree keeps the operands short for as long as it can, which pays when the offset is a short exact number.
/// </summary>
internal sealed class RisingProduct
{
    // With an offset longer than this, factors are multiplied out in blocks before the offset is put in.
    private const int LongOffsetBits = 1500;
    private const int BlockLength = 32;

    private readonly Ball offset;
    private readonly BigInteger step;
    private readonly int order,
        bits;
    private readonly CancellationToken cancellation;
    private readonly Ball[]? offsetPowers;

    private RisingProduct(Ball offset, BigInteger step, int order, int bits, CancellationToken cancellation)
    {
        (this.offset, this.step, this.order, this.bits, this.cancellation) = (offset, step, order, bits, cancellation);
        bool isLong = offset.Mid.Re.Mantissa.BitLength() + offset.Mid.Im.Mantissa.BitLength() > LongOffsetBits;
        if (isLong && step.IsOne)
            offsetPowers = BallFunctions.Powers(offset, BlockLength, bits, cancellation);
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
        Ball[] product =
            from < to ? new RisingProduct(offset, step, order, bits, cancellation).Multiply(from, to) : [Ball.One];
        return BallSeries.Create(0, order, power => power < product.Length ? product[power] : Ball.Zero);
    }

    public static Ball Factorial(long n, int bits, CancellationToken cancellation) =>
        Of(Ball.Zero, BigInteger.One, 1, n + 1, 0, bits, cancellation)[0];

    private Ball[] Multiply(long from, long to)
    {
        if (offsetPowers is not null && to - from <= BlockLength)
            return MultiplyBlock(from, (int)(to - from));
        if (to - from == 1)
            return [Ball.Add(offset, Ball.FromInteger(step * from), bits), Ball.FromInteger(step)];
        long middle = from + (to - from) / 2;
        Ball[] a = Multiply(from, middle),
            b = Multiply(middle, to);
        var product = new Ball[Math.Min(a.Length + b.Length - 1, order + 1)];
        for (int n = 0; n < product.Length; n++)
        {
            int first = Math.Max(0, n - b.Length + 1),
                last = Math.Min(n, a.Length - 1),
                count = last - first + 1;
            product[n] = BallSeries.Convolve(
                Ball.Zero,
                a.AsSpan(first, count),
                b.AsSpan(n - last, count),
                bits,
                cancellation
            );
        }

        return product;
    }

    // Π (y + k) = Σ q_i y^i has short integer coefficients, and its term in x^j at y = offset + x is Σ C(i, j) q_i offset^(i - j).
    private Ball[] MultiplyBlock(long from, int count)
    {
        BigInteger[] q = Integers.FromRoots([.. Enumerable.Range(0, count).Select(k => -(from + k))]);

        var block = new Ball[Math.Min(count, order) + 1];
        for (int j = 0; j < block.Length; j++)
        {
            var sum = new BallSum(bits);
            for (int i = j; i <= count; i++)
            {
                if (j > 0)
                    q[i] = q[i] * (i - j + 1) / j;
                sum.AddProduct(Ball.FromInteger(q[i]), offsetPowers![i - j]);
            }

            block[j] = sum.ToBall();
        }

        return block;
    }
}
