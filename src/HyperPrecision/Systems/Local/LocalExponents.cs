using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>The exact exponents at a singular point. For a complete Horn series they are rational and linear in ε, like its parameters. Others give null.</summary>
internal static class LocalExponents
{
    /// <summary>The quotient of two polynomials in ε.</summary>
    public static Parameter? FromQuotient(GaussianInteger[] numerator, GaussianInteger[] denominator)
    {
        int degree = denominator.Length - 1;
        static ComplexRational At(GaussianInteger[] p, int k) =>
            k >= 0 && k < p.Length ? p[k].ToRational() : ComplexRational.Zero;
        ComplexRational slope = At(numerator, degree + 1) / At(denominator, degree);
        ComplexRational constant =
            (At(numerator, degree) - slope * At(denominator, degree - 1)) / At(denominator, degree);
        bool divides =
            numerator.Length <= degree + 2
            && Enumerable
                .Range(0, degree)
                .All(k => At(numerator, k) == constant * At(denominator, k) + slope * At(denominator, k - 1));
        return divides ? new(constant, slope) : null;
    }

    /// <summary>
    /// The roots, with their multiplicities, of a characteristic polynomial whose coefficients are polynomials in ε. Its
    /// roots at ε = 0 and at ε = 1 give the candidates, and division at a random ε modulo a prime picks the true ones.
    /// </summary>
    public static List<Parameter>? FromPolynomial(GaussianInteger[][] characteristic, Job job)
    {
        PrimeField field = Primes.All.First(candidate => candidate.Reduce(characteristic[^1][0]) != 0);
        ulong epsilon = field.Sample(-9);
        ulong[] remaining = Array.ConvertAll(characteristic, coefficient => field.Evaluate(coefficient, epsilon));
        List<ComplexRational> atZero = RationalRoots(ExactPolynomial.AtEpsilon(characteristic, 0), job);
        List<ComplexRational> atOne = characteristic.All(coefficient => coefficient.Length <= 1)
            ? atZero
            : RationalRoots(ExactPolynomial.AtEpsilon(characteristic, 1), job);
        List<Parameter> exponents = [];
        foreach (
            Parameter candidate in atZero.SelectMany(start => atOne.Select(end => new Parameter(start, end - start)))
        )
        {
            if (TryReduce(field, candidate) is not Func<ulong, ulong> valueAt)
                continue;
            while (field.DivRem(remaining, [field.Negate(valueAt(epsilon)), field.One]) is (ulong[] quotient, []))
            {
                remaining = quotient;
                exponents.Add(candidate);
            }
        }
        return remaining.Length == 1 ? exponents : null;
    }

    /// <summary>The exponent as a function of ε modulo a prime; null if the prime divides a denominator.</summary>
    public static Func<ulong, ulong>? TryReduce(PrimeField field, Parameter exponent) =>
        field.TryReduce(exponent.Constant, out ulong constant) && field.TryReduce(exponent.Slope, out ulong slope)
            ? epsilon => field.MultiplyAdd(slope, epsilon, constant)
            : null;

    /// <summary>By Gauss's lemma, a rational root times the leading coefficient is a Gaussian integer.</summary>
    private static List<ComplexRational> RationalRoots(GaussianInteger[] polynomial, Job job)
    {
        List<ComplexRational> roots = polynomial[0].IsZero ? [ComplexRational.Zero] : [];
        GaussianInteger[] simple = ExactPolynomial.WithDistinctRoots([ExactPolynomial.WithoutRoot(polynomial, 0)], job)[
            0
        ];
        if (simple.Length == 1)
            return roots;
        BigComplex leading = simple[^1].ToBigComplex();
        var enclosures = new RootEnclosures(simple, job);
        while (
            Enumerable
                .Range(0, simple.Length - 1)
                .Any(i => enclosures.Log2Radius(i) + leading.Log2 > -2 || !enclosures.IsIsolated(i, 2))
        )
            enclosures.Refine();
        return
        [
            .. roots,
            .. enclosures.Centres.Select(z => (z * leading).RoundToExponent(0).ToRational() / simple[^1].ToRational()),
        ];
    }
}
