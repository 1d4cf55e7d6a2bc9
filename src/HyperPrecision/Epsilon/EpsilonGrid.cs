using System.Numerics;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Epsilon;

/// <summary>
/// The points <c>ε_j = n_j h</c>, <c>n = 1, -1, 2, -2, ...</c>, and the polynomial through the values of <c>ε^p f(ε)</c> on them
/// (arXiv:2605.30216, section 3.2). Real, short points keep the arithmetic real and the recurrences short. For a scale
/// <c>R</c> on which <c>f</c> varies, <c>N</c> points give coefficient <c>k</c> with an error of about <c>(h/R)^(N-k)</c>, and magnify
/// the error of the values by <c>(R/h)^k</c>.
/// </summary>
internal sealed class EpsilonGrid
{
    /// <summary>The fit's error is taken as <c>2^3</c> times what its last point changed.</summary>
    private const int SafetyBits = 3;

    private readonly int[] nodes;
    private readonly BigFloat step;
    private readonly double log2Scale;

    private EpsilonGrid(int[] nodes, BigFloat step, double log2Scale, int valueBits) =>
        (this.nodes, this.step, this.log2Scale, ValueBits) = (nodes, step, log2Scale, valueBits);

    /// <summary>The relative accuracy that the values need.</summary>
    public int ValueBits { get; }

    public BigFloat[][] Batches => [.. nodes.Select(node => step * new BigFloat(node, 0)).Chunk(Batch.Points)];

    /// <summary>
    /// The cheapest grid that should give <paramref name="count"/> coefficients to the given bits. More points allow a
    /// wider grid and so a lower precision. Each <paramref name="variant"/> has different points.
    /// </summary>
    public static EpsilonGrid Plan(int count, int bits, double log2Scale, int variant)
    {
        (double Cost, int Points, double Narrowing, int Bits) best = (double.PositiveInfinity, 0, 0, 0);
        for (
            int batches = (count + 1) / Batch.Points + 1;
            batches * Cost(bits) < best.Cost;
            batches += 1 + batches / 16
        )
        {
            int points = batches * Batch.Points;

            // The last wanted coefficient of Π (x + |n_j|): the product of the large nodes, times a power of the harmonic sum.
            double log2Nodes =
                Enumerable.Range(count - 1, points - count).Sum(j => Math.Log2(j / 2 + 1))
                + count * Math.Log2(1 + Math.Log(points / 2.0));
            double narrowing = Math.Max((bits + SafetyBits + log2Nodes) / (points - count), Math.Log2(2 * points));

            // The scale is a low guess, so high coefficients are allowed to be smaller than it suggests.
            int valueBits = bits + (int)((count - 1) * (narrowing + 1.5));
            if (batches * Cost(valueBits) < best.Cost)
                best = (batches * Cost(valueBits), points, narrowing, valueBits);
        }

        // The last node is positive, so the nodes never sum to zero and the top coefficient sees the first one neglected.
        int[] nodes =
        [
            .. Enumerable
                .Range(0, best.Points)
                .Select(j =>
                    j % 2 == 0 ? j / 2 + 1
                    : j < best.Points - 1 ? -(j / 2 + 1)
                    : j / 2 + 2
                ),
        ];
        double log2Step = log2Scale - best.Narrowing;
        int shift = (int)Math.Floor(log2Step) - (variant == 0 ? 2 : 10);
        return new(nodes, new((long)Math.Pow(2, log2Step - shift) - variant, shift), log2Scale, best.Bits);

        static double Cost(int bits) => Math.Pow(bits + 100, 2.2);
    }

    /// <summary>The values times <c>ε^poleOrder</c>, with their errors.</summary>
    public Ball[] WithoutPole(IEnumerable<Samples> batches, int poleOrder) =>
        [
            .. batches
                .SelectMany(batch => batch.Values.Select(value => (value, batch.Error)))
                .Zip(nodes, (sample, node) =>
                {
                    BigFloat power = Power(step * new BigFloat(node, 0), poleOrder);
                    return new Ball(sample.value * power, sample.Error * Magnitude.Of(power));
                }),
        ];

    /// <summary>
    /// The first coefficients of the interpolating polynomial. Each radius is the sum of the error that the values carry,
    /// which is propagated exactly, and of an estimate of the error of the fit.
    /// </summary>
    public Ball[] Fit(Ball[] values, int count, Job job)
    {
        int bits = ValueBits + 64 + 2 * nodes.Length;
        BigInteger[] vanishing = Integers.FromRoots([.. nodes]);
        var sums = new Ball[count];
        (Ball highest, Ball second) = (Ball.Zero, Ball.Zero);
        for (int j = 0; j < nodes.Length; j++)
        {
            job.ThrowIfCancelled();

            // Lagrange's polynomial for node j is this quotient over its value at the node.
            var quotient = new BigInteger[nodes.Length];
            quotient[^1] = BigInteger.One;
            for (int k = nodes.Length - 1; k > 0; k--)
                quotient[k - 1] = vanishing[k] + quotient[k] * nodes[j];
            BigInteger atNode = nodes
                .Where(other => other != nodes[j])
                .Aggregate(BigInteger.One, (product, other) => product * (nodes[j] - other));
            Ball weighted = Ball.Divide(values[j], Ball.FromInteger(atNode), bits);
            Ball Accumulate(Ball sum, BigInteger weight) =>
                Ball.Add(sum, Ball.Multiply(weighted, Ball.FromInteger(weight), bits), bits);
            for (int k = 0; k < count; k++)
                sums[k] = Accumulate(sums[k], quotient[k]);
            (highest, second) = (Accumulate(highest, quotient[^1]), Accumulate(second, quotient[^2]));
        }

        // The last point changed the polynomial by its top coefficient times Π (x - n_j). That coefficient may be small by
        // chance or by parity, so the one before it, scaled down, stands in as well.
        Magnitude top =
            Magnitude.Of(highest.Mid) + Magnitude.Of(second.Mid) * Magnitude.FromLog2(step.Log2 - log2Scale);
        BigInteger[] majorant = Integers.FromRoots([.. nodes.SkipLast(1).Select(node => -Math.Abs(node))]);
        return
        [
            .. sums.Select(
                (sum, k) =>
                    Ball.Divide(
                        sum.Widen((top * Magnitude.Of(new BigFloat(majorant[k], 0))).ScaleB(SafetyBits)),
                        Ball.Exact(Power(step, k)),
                        bits
                    )
            ),
        ];
    }

    private static BigFloat Power(BigFloat x, int exponent) =>
        new(BigInteger.Pow(x.Mantissa, exponent), x.Exponent * exponent);
}
