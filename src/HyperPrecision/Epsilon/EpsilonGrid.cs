using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Epsilon;

/// <summary>
/// The points <c>ε_j = n_j h</c>, with the nodes <c>n = 1, -1, 2, -2, ...</c>, and the polynomial through the values of
/// <c>ε^p f(ε)</c> on them (arXiv:2605.30216, section 3.2). Its first coefficients are those of the Laurent series of
/// <c>f</c>. Real, short points keep the arithmetic real and the recurrences short.
/// </summary>
internal sealed class EpsilonGrid
{
    /// <summary>A step with this many bits leaves room for many variants that are nearly as wide.</summary>
    private const int VariantStepBits = 10;

    private readonly int[] nodes;
    private readonly BigFloat step;
    private readonly double log2Scale;

    private EpsilonGrid(int[] nodes, BigFloat step, double log2Scale, int valueBits)
    {
        Debug.Assert(step.Sign > 0 && nodes.Length % Batch.Points == 0);
        this.nodes = nodes;
        this.step = step;
        this.log2Scale = log2Scale;
        ValueBits = valueBits;
    }

    /// <summary>The relative accuracy that the values need.</summary>
    public int ValueBits { get; }

    /// <summary>The points, in the groups that are evaluated together.</summary>
    public BigFloat[][] Batches => [.. nodes.Select(PointAt).Chunk(Batch.Points)];

    /// <summary>The cheapest grid that should give <paramref name="count"/> coefficients to the given bits.</summary>
    /// <param name="count">The number of coefficients.</param>
    /// <param name="bits">Their relative accuracy.</param>
    /// <param name="log2Scale">The logarithm of the scale in ε on which the function varies.</param>
    /// <param name="variant">Counted from 0. Each variant has different points.</param>
    /// <param name="margin">What a proof needs besides.</param>
    public static EpsilonGrid Plan(int count, int bits, double log2Scale, int variant, ProofMargin margin = default)
    {
        GridSize size = GridSize.Cheapest(count, bits, margin);
        BigFloat step = ShortStep(log2Scale - margin.RadiusBits - size.NarrowingBits, variant);
        return new(Nodes(size.Points), step, log2Scale, size.ValueBits);
    }

    /// <summary>The values times <c>ε^poleOrder</c>, with their errors.</summary>
    public Ball[] WithoutPole(IEnumerable<Samples> batches, int poleOrder)
    {
        var values = new Ball[nodes.Length];
        int j = 0;
        foreach (Samples batch in batches)
        {
            foreach (BigComplex value in batch.Values)
            {
                BigFloat factor = Power(PointAt(nodes[j]), poleOrder);
                values[j] = new(value * factor, batch.Error * Magnitude.Of(factor));
                j++;
            }
        }
        Debug.Assert(j == nodes.Length);
        return values;
    }

    /// <summary>
    /// The first coefficients of the interpolating polynomial. Each radius is the sum of the error that the values
    /// carry, which is propagated exactly, and of the error of the fit: proved if there is a bound on a circle, and else
    /// the estimate <see cref="FitError"/>.
    /// </summary>
    public Ball[] Fit(Ball[] values, int count, Job job, CircleBound? circle = null)
    {
        Debug.Assert(values.Length == nodes.Length && count <= nodes.Length - 2);
        int bits = ValueBits + Tuning.FitGuardBits(nodes.Length);

        // In x = ε/h, the wanted coefficients and the two highest.
        int[] powers = [.. Enumerable.Range(0, count), nodes.Length - 2, nodes.Length - 1];
        Ball[] inX = Interpolate(values, powers, bits, job);
        Magnitude[] errors = circle?.Errors(nodes, step, count) ?? EstimatedErrors(inX[^1].Mid, inX[^2].Mid, count);

        var inEpsilon = new Ball[count];
        for (int k = 0; k < count; k++)
            inEpsilon[k] = Ball.Divide(inX[k].Widen(errors[k]), Ball.Exact(Power(step, k)), bits);
        return inEpsilon;
    }

    /// <summary>
    /// <c>1, -1, 2, -2, ...</c>, but the last node is positive. So the nodes never sum to zero, and the top coefficient
    /// of the fit sees the first one that is neglected.
    /// </summary>
    private static int[] Nodes(int count)
    {
        var nodes = new int[count];
        for (int j = 0; j < count; j++)
        {
            int modulus = j / 2 + 1;
            nodes[j] = j % 2 == 0 ? modulus : -modulus;
        }
        if (nodes[^1] < 0)
            nodes[^1] = nodes[^2] + 1;
        return nodes;
    }

    /// <summary>A number with few bits, just below <c>2^log2Step</c>. Each variant is one unit smaller.</summary>
    private static BigFloat ShortStep(double log2Step, int variant)
    {
        int stepBits = variant == 0 ? Tuning.GridStepBits : VariantStepBits;
        int exponent = (int)Math.Floor(log2Step) - stepBits;
        long mantissa = (long)Math.Pow(2, log2Step - exponent);
        return new(mantissa - variant, exponent);
    }

    /// <summary>The quotient of a monic polynomial by <c>x - root</c>, by Horner's scheme.</summary>
    private static BigInteger[] WithoutRoot(BigInteger[] polynomial, int root)
    {
        var quotient = new BigInteger[polynomial.Length - 1];
        quotient[^1] = BigInteger.One;
        for (int k = quotient.Length - 1; k > 0; k--)
            quotient[k - 1] = polynomial[k] + quotient[k] * root;
        return quotient;
    }

    private static BigFloat Power(BigFloat x, int exponent) =>
        new(BigInteger.Pow(x.Mantissa, exponent), x.Exponent * exponent);

    private Magnitude[] EstimatedErrors(BigComplex highest, BigComplex secondHighest, int count)
    {
        var error = new FitError(nodes, highest, secondHighest, step.Log2 - log2Scale);
        return [.. Enumerable.Range(0, count).Select(error.OfCoefficient)];
    }

    private BigFloat PointAt(int node) => step * new BigFloat(node, 0);

    /// <summary>
    /// The coefficients of the given powers of <c>x</c> in Lagrange's <c>Σ f_j q_j(x) / q_j(n_j)</c>, where
    /// <c>q_j = Π_(i≠j) (x - n_i)</c>.
    /// </summary>
    private Ball[] Interpolate(Ball[] values, int[] powers, int bits, Job job)
    {
        BigInteger[] vanishingAtAllNodes = DensePolynomial<BigInteger>.FromRoots([.. nodes]);
        var sums = new Ball[powers.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            job.ThrowIfCancelled();

            BigInteger[] q = WithoutRoot(vanishingAtAllNodes, nodes[j]);
            Ball weight = Ball.Divide(values[j], Ball.FromInteger(ProductOfDifferences(nodes[j])), bits);
            for (int i = 0; i < powers.Length; i++)
            {
                Ball term = Ball.Multiply(weight, Ball.FromInteger(q[powers[i]]), bits);
                sums[i] = Ball.Add(sums[i], term, bits);
            }
        }
        return sums;
    }

    /// <summary><c>q_j(n_j)</c>: the product of the differences between a node and all the others.</summary>
    private BigInteger ProductOfDifferences(int node)
    {
        BigInteger product = BigInteger.One;
        foreach (int other in nodes)
        {
            if (other != node)
                product *= node - other;
        }
        return product;
    }
}
