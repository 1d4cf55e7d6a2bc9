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
        IsRealAndFixed = constant.Im.IsZero && Array.TrueForAll(factors, f => f.Start.Im.IsZero && f.Slope.IsZero);
    }

    /// <summary>Whether it has neither an imaginary part nor ε.</summary>
    public bool IsRealAndFixed { get; }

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

    /// <summary>For all indices up to <paramref name="k"/>, each real product is below 2 to this power.</summary>
    public long Bits(long k)
    {
        long bits = BitsOf(constant);
        foreach (Factor factor in factors)
        {
            BigInteger largest = factor.Step * k + BigInteger.Abs(factor.Start.Re) + BigInteger.Abs(factor.Start.Im);
            bits += Math.Max(largest.BitLength(), BitsOf(factor.Slope));
        }
        return bits;

        static long BitsOf(GaussianInteger z) => Math.Max(z.Re.BitLength(), z.Im.BitLength());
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
            if (slope.IsZero)
                product = RatioBlock.Product(product, [value.IsZero ? new(step) : value], powers);
            else
                product = RatioBlock.Product(product, value.IsZero ? [slope] : [value, slope], powers);
        }
        return product;
    }

    /// <summary>The product in machine words. It must be real and fixed, and each of its numbers must fit one.</summary>
    public Words InWords() =>
        new((long)constant.Re, Array.ConvertAll(factors, factor => ((long)factor.Step, (long)factor.Start.Re)));

    /// <summary>Whether <see cref="InWords"/> serves for all indices up to <paramref name="k"/>.</summary>
    public bool FitsWords(long k)
    {
        const int WordBits = 62;
        return IsRealAndFixed
            && constant.Re.BitLength() <= WordBits
            && Array.TrueForAll(factors, f => (f.Step * k + BigInteger.Abs(f.Start.Re)).BitLength() <= WordBits);
    }

    internal readonly record struct Words(long Constant, (long Step, long Start)[] Factors)
    {
        /// <summary>The caller knows from <see cref="Bits"/> that it does not overflow.</summary>
        public Int128 At(long k)
        {
            Int128 product = Constant;
            foreach ((long step, long start) in Factors)
                product = unchecked(product * (step * k + start));
            return product;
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
