using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Factors a squarefree polynomial in several symbols. On nearly every line with integer coordinates its irreducible
/// factors stay irreducible (Hilbert), so they are found there. Hensel's lifting in the plane through that line and a
/// point gives their values at the point, from which they are interpolated. A product check exposes a bad line.
/// </summary>
internal sealed class SparseFactorization
{
    private const int MostLines = 12;

    private readonly SparsePolynomial polynomial;
    private readonly GaussianInteger[] origin;
    private readonly GaussianInteger[] direction;
    private readonly bool hasI;
    private readonly Job job;

    private SparseFactorization(SparsePolynomial polynomial, bool hasI, int attempt, Job job)
    {
        (this.polynomial, this.hasI, this.job) = (polynomial, hasI, job);
        BigInteger Draw(int symbol, int part) =>
            Primes.First.Sample((attempt * 4L + part << 32) + symbol) % (256UL << attempt);
        origin =
        [
            .. polynomial
                .Exponents[0]
                .Select((_, symbol) => new GaussianInteger(Draw(symbol, 0), hasI ? Draw(symbol, 1) : 0)),
        ];
        direction = [.. origin.Select((_, symbol) => new GaussianInteger(Draw(symbol, 2) + 1))];
    }

    /// <summary>The irreducible factors over the rationals, with <c>i</c> adjoined or not, of a polynomial with integer coefficients.</summary>
    public static SparsePolynomial[] Of(SparsePolynomial polynomial, bool hasI, Job job) =>
        polynomial.Degree == 1
            ? [polynomial]
            : Primes
                .All.Take(MostLines)
                .Select((field, attempt) => new SparseFactorization(polynomial, hasI, attempt, job).TryFactor(field))
                .FirstOrDefault(factors => factors is not null)
                ?? throw SampledFunctions.Failure;

    private SparsePolynomial[]? TryFactor(PrimeField field)
    {
        GaussianInteger[] onLine = OnLine();
        if (onLine[^1].IsZero)
            return null;
        (BigInteger[] re, BigInteger[] im) = (Array.ConvertAll(onLine, z => z.Re), Array.ConvertAll(onLine, z => z.Im));

        // If the norm has simple roots, its factors are the norms of the factors (Trager).
        BigInteger[] rational = hasI
            ? [.. UnivariateFactorization.Product(re, re).Zip(UnivariateFactorization.Product(im, im), BigInteger.Add)]
            : re;
        if (UnivariateFactorization.TryFactor(rational, field, job) is not List<BigInteger[]> seeds)
            return null;
        if (seeds.Count == 1)
            return [polynomial];

        SparsePolynomial[] factors = PolynomialReconstruction.LiftUpToScale(
            new(origin.Length, seeds.Count, hasI, over => FactorValues(over, over.Reduce(onLine), seeds)),
            job
        );
        Line fresh = new(
            Line.GenericPoint(field, origin.Length, seed: 6),
            Line.GenericPoint(field, origin.Length, seed: 7)
        );
        ulong[] Restricted(SparsePolynomial p) => field.Monic(p.Reduce(field).On(fresh, p.Degree + 1));
        return factors.Select(Restricted).Aggregate((a, b) => field.Product(a, b)).SequenceEqual(Restricted(polynomial))
            ? factors
            : null;
    }

    private GaussianInteger[] OnLine()
    {
        var sum = new GaussianInteger[polynomial.Degree + 1];
        foreach ((int[] monomial, GaussianInteger coefficient) in polynomial.Exponents.Zip(polynomial.Coefficients))
        {
            job.ThrowIfCancelled();
            var term = new GaussianInteger[monomial.Sum() + 1];
            (term[0], int degree) = (coefficient, 0);
            foreach (int symbol in monomial.SelectMany((power, symbol) => Enumerable.Repeat(symbol, power)))
            {
                for (int k = ++degree; k >= 0; k--)
                    term[k] = term[k] * origin[symbol] + (k == 0 ? default : term[k - 1] * direction[symbol]);
            }
            for (int k = 0; k < term.Length; k++)
                sum[k] += term[k];
        }
        return sum;
    }

    /// <summary>At <c>z</c>, the polynomial is expanded in <c>s</c> on the plane <c>origin + s (z - origin) + t direction</c>.</summary>
    private Sampler? FactorValues(PrimeField field, ulong[] onLine, List<BigInteger[]> seeds)
    {
        List<ulong[]> factors = seeds.ConvertAll(seed =>
            field.Gcd(onLine, UnivariateFactorization.Reduce(field, seed))
        );
        if (
            field.SquarefreePart(onLine).Length <= polynomial.Degree
            || factors.Sum(factor => factor.Length - 1) != polynomial.Degree
        )
            return null;
        List<Func<ulong[][], ulong>> lifts = factors.ConvertAll(factor =>
            Lifting(field, factor, field.DivRem(onLine, factor).Quotient)
        );
        (SparseImage image, int orders) = (polynomial.Reduce(field), factors.Max(factor => factor.Length));
        var line = new Line(Array.ConvertAll(origin, field.Reduce), Array.ConvertAll(direction, field.Reduce));
        var inT = new LineInterpolation(field, polynomial.Degree + 1);
        return SampledFunctions.Pointwise(point =>
        {
            job.ThrowIfCancelled();
            ulong[] towards = new Line(point, line.Point).At(field, field.Negate(field.One));
            ulong[][] inS = Array.ConvertAll(inT.Nodes, t => image.On(new(line.At(field, t), towards), orders));
            ulong[][] plane =
            [
                .. Enumerable.Range(0, orders).Select(k => inT.Polynomial(Array.ConvertAll(inS, series => series[k]))),
            ];
            return [.. lifts.Select(lift => lift(plane))];
        });
    }

    /// <summary>
    /// From the coefficients <c>f_k(t)</c> of <c>s^k</c>, the monic factor <c>g</c> of <c>f = g h</c> at <c>s = 1</c>, <c>t = 0</c>. Order by
    /// order, <c>g_k h_0 + g_0 h_k = f_k - Σ g_j h_(k-j)</c> over <c>0 &lt; j &lt; k</c>.
    /// </summary>
    private static Func<ulong[][], ulong> Lifting(PrimeField field, ulong[] factor, ulong[] cofactor)
    {
        ulong[] inverse = field.InvertModulo(cofactor, factor);
        return plane =>
        {
            (List<ulong[]> g, List<ulong[]> h) = ([factor], [cofactor]);
            for (int k = 1; k < factor.Length; k++)
            {
                ulong[] rest = plane[k];
                for (int j = 1; j < k; j++)
                    rest = field.Difference(rest, field.Product(g[j], h[k - j]));
                g.Add(field.ProductModulo(rest, inverse, factor));
                h.Add(field.DivRem(field.Difference(rest, field.Product(g[k], cofactor)), factor).Quotient);
            }
            return g.Aggregate(0UL, (sum, part) => field.Add(sum, part.FirstOrDefault()));
        };
    }
}
