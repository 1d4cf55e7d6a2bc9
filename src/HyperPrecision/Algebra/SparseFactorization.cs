using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>
/// Factors a squarefree polynomial in several symbols. On nearly every line with integer coordinates its irreducible
/// factors stay irreducible (Hilbert), so they are found there. Hensel's lifting in the plane through that line and a
/// point gives their values at the point, from which they are interpolated. Their exact product exposes a bad line.
/// </summary>
internal sealed class SparseFactorization
{
    private const int MostLines = 12;

    /// <summary>The coordinates of the first line are below this. The range doubles with each further line.</summary>
    private const ulong FirstRange = 256;

    private readonly SparsePolynomial polynomial;
    private readonly bool hasI;
    private readonly Job job;

    /// <summary>The line is <c>origin + t direction</c>.</summary>
    private readonly GaussianInteger[] origin;
    private readonly GaussianInteger[] direction;

    private SparseFactorization(SparsePolynomial polynomial, bool hasI, CheckSite site, ulong range, Job job)
    {
        this.polynomial = polynomial;
        this.hasI = hasI;
        this.job = job;

        int symbols = polynomial.Exponents[0].Length;
        origin = new GaussianInteger[symbols];
        direction = new GaussianInteger[symbols];
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            origin[symbol] = new(Draw(), hasI ? Draw() : 0);
            direction[symbol] = new(Draw() + 1);
        }

        BigInteger Draw() => site.NextValue() % range;
    }

    private int Symbols => origin.Length;

    /// <summary>
    /// The irreducible factors over the rationals, with <c>i</c> adjoined or not, of a polynomial with integer
    /// coefficients.
    /// </summary>
    public static SparsePolynomial[] Of(SparsePolynomial polynomial, bool hasI, Job job)
    {
        Debug.Assert(polynomial.Divisor.IsOne);
        if (polynomial.Degree == 1)
            return [polynomial];

        CheckSites sites = new Fingerprint("factors").Add(polynomial).Sites();
        for (int attempt = 0; attempt < MostLines; attempt++)
        {
            CheckSite site = sites.Next();
            var onLine = new SparseFactorization(polynomial, hasI, site, FirstRange << attempt, job);
            SparsePolynomial[]? factors = onLine.TryFactor(site.Field, sites);
            if (factors is not null)
                return factors;
        }
        throw SampledFunctions.Failure;
    }

    /// <summary>Null if the line or the prime is unlucky.</summary>
    private SparsePolynomial[]? TryFactor(PrimeField field, CheckSites sites)
    {
        GaussianInteger[] onLine = OnLine();
        if (onLine.Length <= polynomial.Degree)
            return null;

        List<BigInteger[]>? rationalFactors = UnivariateFactorization.TryFactor(Norm(onLine), field, job);
        if (rationalFactors is null)
            return null;
        if (rationalFactors.Count == 1)
            return [polynomial];

        var values = new SampledFunctions(Symbols, rationalFactors.Count, hasI, over =>
            FactorValues(over, over.Reduce(onLine), rationalFactors)
        );
        SparsePolynomial[]? factors = PolynomialReconstruction.TryLiftUpToScale(values, sites, job);
        return factors is not null && IsProductOf(factors) ? factors : null;
    }

    /// <summary>The polynomial on the line, exactly.</summary>
    private GaussianInteger[] OnLine()
    {
        GaussianInteger[] sum = [];
        foreach ((int[] monomial, GaussianInteger coefficient) in polynomial.Exponents.Zip(polynomial.Coefficients))
        {
            job.ThrowIfCancelled();
            GaussianInteger[] term = [coefficient];
            for (int symbol = 0; symbol < Symbols; symbol++)
            {
                for (int k = 0; k < monomial[symbol]; k++)
                    term = DensePolynomial<GaussianInteger>.Product(term, [origin[symbol], direction[symbol]]);
            }
            sum = DensePolynomial<GaussianInteger>.Sum(sum, term);
        }
        return sum;
    }

    /// <summary>
    /// With <c>i</c>, the norm <c>p conj p = (Re p)² + (Im p)²</c>, and without it <c>p</c> itself. If the norm has
    /// simple roots, its factors over the rationals are the norms of the factors (Trager).
    /// </summary>
    private BigInteger[] Norm(GaussianInteger[] p)
    {
        BigInteger[] re = Array.ConvertAll(p, z => z.Re);
        if (!hasI)
            return re;

        BigInteger[] im = Array.ConvertAll(p, z => z.Im);
        BigInteger[] reSquared = DensePolynomial<BigInteger>.Product(re, re);
        BigInteger[] imSquared = DensePolynomial<BigInteger>.Product(im, im);
        return DensePolynomial<BigInteger>.Sum(reSquared, imSquared);
    }

    /// <summary>Whether the polynomial is a constant multiple of the product, exactly.</summary>
    private bool IsProductOf(SparsePolynomial[] factors)
    {
        SparsePolynomial product = factors[0];
        foreach (SparsePolynomial factor in factors.Skip(1))
        {
            job.ThrowIfCancelled();
            product *= factor;
        }

        ComplexRational multiple = polynomial.Terms.First().Coefficient / product.Terms.First().Coefficient;
        return product * SparsePolynomial.Constant(multiple, Symbols) == polynomial;
    }

    /// <summary>
    /// Samples the factors. For a point <c>z</c>, the polynomial is expanded in <c>s</c> on the plane
    /// <c>origin + s (z - origin) + t direction</c>. The factors are known at <c>s = 0</c>, and <c>z</c> lies at
    /// <c>s = 1</c>, <c>t = 0</c>.
    /// </summary>
    private Sampler? FactorValues(PrimeField field, ulong[] onLine, List<BigInteger[]> rationalFactors)
    {
        List<ulong[]> factors = rationalFactors.ConvertAll(norm => field.Gcd(onLine, field.Reduce(norm)));
        bool hasSimpleRoots = field.SquarefreePart(onLine).Length > polynomial.Degree;
        bool isComplete = factors.Sum(factor => factor.Length - 1) == polynomial.Degree;
        if (!hasSimpleRoots || !isComplete)
            return null;

        PlaneLifting[] liftings = [.. factors.Select(factor => new PlaneLifting(field, onLine, factor))];
        int orders = factors.Max(factor => factor.Length);
        SparseImage image = polynomial.Reduce(field);
        var line = new Line(Array.ConvertAll(origin, field.Reduce), Array.ConvertAll(direction, field.Reduce));
        var inT = new LineInterpolation(field, polynomial.Degree + 1);
        return SampledFunctions.Pointwise(ValuesAt);

        ulong[] ValuesAt(ulong[] point)
        {
            job.ThrowIfCancelled();
            ulong[] towardsPoint = [.. point.Zip(line.Point, field.Subtract)];
            ulong[][] seriesInS = Array.ConvertAll(inT.Nodes, t =>
                image.On(new(line.At(field, t), towardsPoint), orders)
            );

            var plane = new ulong[orders][];
            for (int k = 0; k < orders; k++)
                plane[k] = inT.Polynomial(Array.ConvertAll(seriesInS, series => series[k]));
            return Array.ConvertAll(liftings, lifting => lifting.FactorAtPoint(plane));
        }
    }

    /// <summary>
    /// Hensel's lifting of a factor <c>g</c>, monic in <c>t</c>, of <c>f = g h = Σ f_k(t) s^k</c>. Order by order,
    /// <c>g_k h_0 + g_0 h_k = f_k - Σ g_j h_(k-j)</c>, with the sum over <c>0 &lt; j &lt; k</c>.
    /// </summary>
    private sealed class PlaneLifting
    {
        private readonly PrimeField field;
        private readonly ulong[] g0;
        private readonly ulong[] h0;

        /// <summary>Modulo <c>g_0</c>.</summary>
        private readonly ulong[] inverseOfH0;

        public PlaneLifting(PrimeField field, ulong[] f0, ulong[] g0)
        {
            this.field = field;
            this.g0 = g0;
            h0 = field.DivRem(f0, g0).Quotient;
            inverseOfH0 = field.InvertModulo(h0, g0);
        }

        /// <summary>
        /// <c>g</c> at <c>s = 1</c>, <c>t = 0</c>. Its degree in <c>s</c> is at most that of <c>g_0</c>.
        /// </summary>
        public ulong FactorAtPoint(ulong[][] f)
        {
            List<ulong[]> g = [g0];
            List<ulong[]> h = [h0];
            for (int k = 1; k < g0.Length; k++)
            {
                ulong[] rightSide = f[k];
                for (int j = 1; j < k; j++)
                    rightSide = field.Difference(rightSide, field.Product(g[j], h[k - j]));

                g.Add(field.ProductModulo(rightSide, inverseOfH0, g0));
                ulong[] multipleOfG0 = field.Difference(rightSide, field.Product(g[k], h0));
                h.Add(field.DivRem(multipleOfG0, g0).Quotient);
            }

            ulong value = 0;
            foreach (ulong[] order in g)
                value = field.Add(value, order.FirstOrDefault());
            return value;
        }
    }
}
