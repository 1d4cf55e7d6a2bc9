using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Hunt;

/// <summary>The definition of a series, term by term, in arithmetic of its own. It uses nothing of the engine but its data.</summary>
internal static class PlainSum
{
    private const int Bits = 400;

    /// <summary>This many negligible degrees in a row end a sum. Zeros of linear factors and of symbols leave shorter gaps.</summary>
    private const int QuietDegrees = 6;

    /// <summary>Whether a term is infinite for all ε, without a Pochhammer symbol that is zero.</summary>
    public static bool HasInfiniteTerm(SeriesAtPoint series)
    {
        (FactorShape Shape, long Base)[] integers =
        [
            .. series
                .Factors.Where(factor => factor.Base.IsInteger)
                .Select(factor => (factor.Shape, (long)factor.Base.Constant.Real.Numerator)),
        ];
        if (integers.All(factor => !factor.Shape.InDenominator && factor.Shape.Slopes.Min() >= 0))
            return false;
        int reach = 10 + 4 * (int)integers.Sum(factor => Math.Abs(factor.Base));
        return Enumerable
            .Range(0, reach)
            .SelectMany(degree => Indices(series, degree))
            .Take(300_000)
            .Any(m =>
            {
                int Order((FactorShape Shape, long Base) factor) =>
                    factor.Shape.Sign * OrderOfZero(factor.Shape.Kind, factor.Base, factor.Shape.At(m));
                return integers.Any(factor => Order(factor) < 0)
                    && !integers.Any(factor => Order(factor) > 0 && factor.Shape.Kind == FactorKind.Pochhammer);
            });
    }

    /// <summary>The factor by which the coefficients grow with the degree, roughly, for bases of order 1.</summary>
    public static double GrowthRate(SeriesAtPoint series)
    {
        const int Degree = 12;
        static double Stirling(long k) => k == 0 ? 0 : k * Math.Log(Math.Abs(k) / (double)Degree);
        return Math.Exp(
            Indices(series, Degree)
                .Select(m =>
                    series
                        .Factors.Where(factor => factor.Shape.Kind == FactorKind.Pochhammer)
                        .Sum(factor => factor.Shape.Sign * Stirling(factor.Shape.At(m))) - m.Sum(k => Stirling(k))
                )
                .DefaultIfEmpty()
                .Max() / Degree
        );
    }

    /// <summary>The sum through <c>ε^order</c>, until the terms are <c>10^-digits</c> of the largest; null if that takes too many.</summary>
    public static Estimate? Of(SeriesAtPoint series, int order, int digits)
    {
        int deepestPole = series.Factors.Count(factor =>
            factor.Base.DependsOnEpsilon
            && factor.Base.Constant.IsInteger
            && (factor.Shape.InDenominator || factor.Shape.Slopes.Min() < 0)
        );
        int length = series.Domain.HasEpsilon ? Math.Max(order + deepestPole + 1, 1) : 1;
        Func<long, Term?>[] factors = [.. series.Factors.Select(factor => Table(factor, length))];
        List<Wide>[] powers = [.. series.Arguments.Select(_ => new List<Wide> { Wide.One })];
        var sums = new Wide[length];
        List<long> sizes = [];
        double leastDegree = 3 * series.Factors.Max(factor => ((Complex)factor.Base.Constant).Magnitude) + QuietDegrees;
        for (
            int degree = 0, terms = 0;
            degree < leastDegree || sizes.TakeLast(QuietDegrees).Max() > sizes.Max() - 3.33 * digits;
            degree++
        )
        {
            sizes.Add(Wide.Negligible);
            foreach (int[] m in Indices(series, degree))
            {
                if (++terms > 6000)
                    return null;
                Term?[] values = [.. factors.Select((valueAt, f) => valueAt(series.Factors[f].Shape.At(m)))];
                if (values.Contains(null))
                    continue;
                Wide monomial = m.Select((k, i) => powers[i][k]).Aggregate((a, b) => a * b);
                Term term = values.Aggregate(new Term(0, [monomial, .. new Wide[length - 1]]), (product, value) =>
                    product * value!
                );
                for (int k = 0, at = term.Power + deepestPole; at < length; k++, at++)
                {
                    sums[at] += term.Coefficients[k];
                    sizes[^1] = Math.Max(sizes[^1], term.Coefficients[k].Size);
                }
            }
            for (int i = 0; i < powers.Length; i++)
                powers[i].Add(powers[i][^1] * Wide.Of(series.Arguments[i].Value / (degree + 1)));
            if (degree >= leastDegree && sizes.Max() == Wide.Negligible)
                break;
        }

        Rational radius = new Rational(2, 1).Pow(
            (int)Math.Max(sizes.TakeLast(QuietDegrees / 2).Max(), sizes.Max() - Bits + 20) + 12
        );
        return new(order, sums.Select((sum, k) => (k - deepestPole, sum.ToRational(), radius)));
    }

    private static int OrderOfZero(FactorKind kind, long a, long k) =>
        kind == FactorKind.Linear ? (a + k == 0 ? 1 : 0)
        : a <= 0 && a + k > 0 ? 1
        : a > 0 && a + k <= 0 ? -1
        : 0;

    private static IEnumerable<int[]> Indices(SeriesAtPoint series, int degree, int first = 0) =>
        first == series.Arguments.Count
            ? (
                degree == 0
                    ?
                    [
                        [],
                    ]
                    : []
            )
            : from k in series.Arguments[first].Value.IsZero ? [0]
            : first == series.Arguments.Count - 1 ? [degree]
            : Enumerable.Range(0, degree + 1)
            from rest in Indices(series, degree - k, first + 1)
            select (int[])[k, .. rest];

    /// <summary>A factor for each <c>k</c>. Null where it is zero or infinite for all ε: in a series with a value, the term is then zero.</summary>
    private static Func<long, Term?> Table(HornFactor factor, int length)
    {
        Dictionary<long, Term?> known = new()
        {
            [0] = factor.Shape.Kind == FactorKind.Linear ? Shifted(0, 1) : new(0, [Wide.One, .. new Wide[length - 1]]),
        };
        return At;

        Term? At(long k) =>
            known.TryGetValue(k, out Term? term)
                ? term
                : known[k] =
                    factor.Shape.Kind == FactorKind.Linear ? Shifted(k, 1)
                    : (At(k - Math.Sign(k)), k > 0 ? Shifted(k - 1, 1) : Shifted(k, -1)) is (Term before, Term step)
                        ? before * step
                    : null;

        // (a + offset + b ε) to the power ±1.
        Term? Shifted(long offset, int power)
        {
            (ComplexRational a, ComplexRational b) = (factor.Base.Constant + offset, factor.Base.Slope);
            power *= factor.Shape.Sign;
            if (a.IsZero)
                return b.IsZero ? null : new(power, [Wide.Of(b.Pow(power)), .. new Wide[length - 1]]);
            return new(
                0,
                [
                    .. Enumerable
                        .Range(0, length)
                        .Select(k =>
                            Wide.Of(
                                power < 0 ? (-b / a).Pow(k) / a
                                : k == 0 ? a
                                : k == 1 ? b
                                : 0
                            )
                        ),
                ]
            );
        }
    }

    /// <summary><c>ε^Power</c> times a truncated power series.</summary>
    private sealed record Term(int Power, Wide[] Coefficients)
    {
        public static Term operator *(Term a, Term b)
        {
            var product = new Wide[a.Coefficients.Length];
            for (int i = 0; i < product.Length; i++)
            {
                for (int j = 0; i + j < product.Length; j++)
                    product[i + j] += a.Coefficients[i] * b.Coefficients[j];
            }
            return new(a.Power + b.Power, product);
        }
    }

    /// <summary><c>(Re + i Im) 2^Exponent</c>, cut to <see cref="Bits"/> bits.</summary>
    private readonly record struct Wide(BigInteger Re, BigInteger Im, int Exponent)
    {
        public const int Negligible = -20_000;

        public static Wide One => new(1, 0, 0);

        public long Size => IsZero ? Negligible : Exponent + Math.Max(Re.GetBitLength(), Im.GetBitLength());

        private bool IsZero => Re.IsZero && Im.IsZero;

        public static Wide operator *(Wide a, Wide b) =>
            a.IsZero || b.IsZero
                ? default
                : Cut(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re, a.Exponent + b.Exponent);

        public static Wide operator +(Wide a, Wide b) =>
            a.IsZero ? b
            : b.IsZero ? a
            : a.Exponent < b.Exponent ? b + a
            : Cut((a.Re << a.Exponent - b.Exponent) + b.Re, (a.Im << a.Exponent - b.Exponent) + b.Im, b.Exponent);

        public static Wide Of(ComplexRational z)
        {
            int shift = Bits + (int)(z.Real.Denominator * z.Imaginary.Denominator).GetBitLength();
            return Cut(
                (z.Real.Numerator << shift) / z.Real.Denominator,
                (z.Imaginary.Numerator << shift) / z.Imaginary.Denominator,
                -shift
            );
        }

        public ComplexRational ToRational() => new ComplexRational(Re, Im) * new Rational(2, 1).Pow(Exponent);

        private static Wide Cut(BigInteger re, BigInteger im, int exponent)
        {
            int excess = (int)Math.Max(0, Math.Max(re.GetBitLength(), im.GetBitLength()) - Bits);
            return new(re >> excess, im >> excess, exponent + excess);
        }
    }
}
