using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>
/// One side of the ratio of terms without its fractions: <c>constant · Π (step · k + start + slope · ε)</c>.
/// </summary>
internal sealed class IntegerProduct
{
    private readonly GaussianInteger constant;
    private readonly Factor[] factors;

    private IntegerProduct(GaussianInteger constant, Factor[] factors)
    {
        this.constant = constant;
        this.factors = factors;
    }

    /// <summary>The two sides of <c>scale · Π (k + upper) / Π (k + lower)</c>.</summary>
    public static (IntegerProduct Above, IntegerProduct Below) Sides(
        ComplexRational scale,
        Parameter[] upper,
        Parameter[] lower
    )
    {
        Factor[] above = Array.ConvertAll(upper, Factor.Of);
        Factor[] below = Array.ConvertAll(lower, Factor.Of);
        foreach (Factor factor in above)
            scale /= factor.Step;
        foreach (Factor factor in below)
            scale *= factor.Step;

        (GaussianInteger numerator, BigInteger denominator) = GaussianInteger.Split(scale);
        return (new(numerator, above), new(new(denominator), below));
    }

    /// <summary>
    /// Up to the index <paramref name="k"/>, all parts of all coefficients add up to less than 2 to this power.
    /// </summary>
    public long Bits(long k)
    {
        long bits = Size(constant).BitLength();
        foreach ((BigInteger step, GaussianInteger start, GaussianInteger slope) in factors)
            bits += (step * k + Size(start) + Size(slope)).BitLength();
        return bits;

        static BigInteger Size(GaussianInteger z) => BigInteger.Abs(z.Re) + BigInteger.Abs(z.Im);
    }

    /// <summary>
    /// The first powers of the product at one index. A factor that is a multiple of ε is divided by ε, and one that is
    /// zero counts as <c>step</c>, which is 1 before the fractions were cleared.
    /// </summary>
    public GaussianInteger[] At(long k, int powers)
    {
        GaussianInteger[] product = [constant];
        foreach ((BigInteger step, GaussianInteger start, GaussianInteger slope) in factors)
        {
            GaussianInteger value = start with { Re = start.Re + step * k };
            if (value.IsZero)
                RatioBlock.Scale(product, slope.IsZero ? new(step) : slope);
            else if (slope.IsZero)
                RatioBlock.Scale(product, value);
            else
                product = RatioBlock.Product(product, [value, slope], powers);
        }
        return product;
    }

    /// <summary>The product in machine words, for indices whose <see cref="Bits"/> fit.</summary>
    internal sealed class Words(IntegerProduct product, int powers)
    {
        private readonly GaussianWord constant = GaussianWord.Of(product.constant);

        private readonly (Int128 Step, GaussianWord Start, GaussianWord Slope)[] factors = Array.ConvertAll(
            product.factors,
            factor => ((Int128)factor.Step, GaussianWord.Of(factor.Start), GaussianWord.Of(factor.Slope))
        );

        private readonly GaussianWord[] latest = new GaussianWord[
            Math.Min(powers, 1 + product.factors.Count(factor => !factor.Slope.IsZero))
        ];

        /// <summary>
        /// The first powers at an index at which no factor vanishes. They are valid until the next call.
        /// </summary>
        public ReadOnlySpan<GaussianWord> At(long k)
        {
            Array.Clear(latest);
            latest[0] = constant;
            foreach ((Int128 step, GaussianWord start, GaussianWord slope) in factors)
                GaussianWord.Multiply(latest, [start + new GaussianWord(unchecked(step * k)), slope]);
            return latest;
        }
    }

    /// <summary><c>k + a + b ε</c>, times the least <c>Step</c> that clears its fractions.</summary>
    private readonly record struct Factor(BigInteger Step, GaussianInteger Start, GaussianInteger Slope)
    {
        public static Factor Of(Parameter a)
        {
            (GaussianInteger start, BigInteger p) = GaussianInteger.Split(a.Constant);
            if (!a.DependsOnEpsilon)
                return new(p, start, default);

            (GaussianInteger slope, BigInteger q) = GaussianInteger.Split(a.Slope);
            BigInteger shared = BigInteger.GreatestCommonDivisor(p, q);
            return new(p / shared * q, start * (q / shared), slope * (p / shared));
        }
    }
}
