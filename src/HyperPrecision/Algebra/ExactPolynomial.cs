using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>Polynomials with Gaussian integer coefficients, upwards, where only the roots matter: results are up to a constant factor.</summary>
internal static class ExactPolynomial
{
    public static bool IsReal(GaussianInteger[] p) => Array.TrueForAll(p, z => z.Im.IsZero);

    /// <summary>Puts a value of ε into a polynomial whose coefficients are polynomials in ε.</summary>
    public static GaussianInteger[] AtEpsilon(GaussianInteger[][] p, Rational epsilon)
    {
        int degree = p.Max(coefficient => coefficient.Length) - 1;
        BigInteger[] weights =
        [
            .. Enumerable
                .Range(0, degree + 1)
                .Select(k => BigInteger.Pow(epsilon.Numerator, k) * BigInteger.Pow(epsilon.Denominator, degree - k)),
        ];
        return Trim([
            .. p.Select(coefficient =>
                coefficient
                    .Zip(weights)
                    .Aggregate(default(GaussianInteger), (sum, term) => sum + term.First * term.Second)
            ),
        ]);
    }

    /// <summary>The numerator of <c>p((a w + b)/(c w + d))</c>, a polynomial in <c>w</c>.</summary>
    public static GaussianInteger[] Substitute(
        GaussianInteger[] p,
        GaussianInteger a,
        GaussianInteger b,
        GaussianInteger c,
        GaussianInteger d
    )
    {
        GaussianInteger[] result = [p[^1]];
        GaussianInteger[] denominatorPower = [new(1)];
        for (int k = p.Length - 2; k >= 0; k--)
        {
            denominatorPower = TimesLinear(denominatorPower, c, d);
            result = [.. TimesLinear(result, a, b).Zip(denominatorPower, (sum, term) => sum + term * p[k])];
        }
        return Trim(result);
    }

    /// <summary>Divides out every factor <c>x - root</c>, for a root that is 0 or 1.</summary>
    public static GaussianInteger[] WithoutRoot(GaussianInteger[] p, int root)
    {
        while (p.Length > 1)
        {
            GaussianInteger[] horner = [.. p];
            for (int k = p.Length - 2; k >= 0 && root == 1; k--)
                horner[k] += horner[k + 1];
            if (!horner[0].IsZero)
                break;
            p = horner[1..];
        }
        return p;
    }

    /// <summary>For a root that is 0 or 1.</summary>
    public static bool HasRoot(GaussianInteger[] p, int root) => WithoutRoot(p, root).Length < p.Length;

    public static GaussianInteger[] WithoutRootsAtZeroAndOne(GaussianInteger[] p) => WithoutRoot(WithoutRoot(p, 0), 1);

    /// <summary>Polynomials, one for each given one, with simple roots, none in common, and in all the same roots. Earlier ones keep a shared root.</summary>
    public static GaussianInteger[][] WithDistinctRoots(GaussianInteger[][] polynomials, Job job) =>
        Factors(polynomials, job, field =>
        {
            ulong[] earlier = [field.One];
            return
            [
                .. polynomials.Select(p =>
                {
                    ulong[] simple = field.SquarefreePart(field.Reduce(p));
                    ulong[] fresh = field.DivRem(simple, field.Gcd(earlier, simple)).Quotient;
                    earlier = field.Product(fresh, earlier);
                    return fresh;
                }),
            ];
        });

    /// <summary>Splits a polynomial with simple roots into a factor without real roots and the real factor <c>gcd(p, conj p)</c>.</summary>
    public static (GaussianInteger[] Real, GaussianInteger[] Other) SplitOffRealFactor(GaussianInteger[] p, Job job)
    {
        GaussianInteger[] one = [new(1)];
        if (IsReal(p))
            return (p, one);
        GaussianInteger[][] factors = Factors([p, one], job, field =>
        {
            ulong[] real = field.Gcd(field.Reduce(p), field.Conjugate.Reduce(p));
            return [field.DivRem(field.Reduce(p), real).Quotient, real];
        });
        return (factors[1], factors[0]);
    }

    /// <summary>
    /// Lifts a factorisation by gcds. A gcd can only grow modulo a prime that keeps the degrees, so where the first
    /// prime removes nothing from the polynomials, they are the exact answer.
    /// </summary>
    private static GaussianInteger[][] Factors(
        GaussianInteger[][] polynomials,
        Job job,
        Func<PrimeField, ulong[][]> factorise
    )
    {
        bool KeepsDegrees(PrimeField field) =>
            Array.TrueForAll(polynomials, p => field.Reduce(p[^1]) != 0 && field.Conjugate.Reduce(p[^1]) != 0);
        if (
            factorise(Primes.All.First(KeepsDegrees))
                .Select(p => p.Length)
                .SequenceEqual(polynomials.Select(p => p.Length))
        )
            return polynomials;
        GaussianInteger[][][] lifted = Reconstruction.Lift(
            field => KeepsDegrees(field) ? _ => Array.ConvertAll(factorise(field), p => field.Monic(p)) : null,
            new(HasI: !Array.TrueForAll(polynomials, IsReal), HasEpsilon: false),
            job
        );
        return Array.ConvertAll(lifted, p => AtEpsilon(p, Rational.Zero));
    }

    private static GaussianInteger[] TimesLinear(GaussianInteger[] p, GaussianInteger slope, GaussianInteger constant)
    {
        var product = new GaussianInteger[p.Length + 1];
        for (int k = 0; k < p.Length; k++)
            (product[k], product[k + 1]) = (product[k] + p[k] * constant, p[k] * slope);
        return product;
    }

    private static GaussianInteger[] Trim(GaussianInteger[] p) => p[..(Array.FindLastIndex(p, z => !z.IsZero) + 1)];
}
