using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>What the modulus of an exponential does on the way to its singular point.</summary>
internal enum Trend
{
    Decays,
    Oscillates,
    Grows,
}

/// <summary>
/// The leading term of the exponential in some solutions: <c>exp(-ρ z^-p / p)</c>, where <c>s = d z^k</c>.
/// </summary>
/// <param name="Rate">ρ. Its real part is known to some bits of its own, unless it is zero.</param>
/// <param name="Pole"><c>p</c>.</param>
/// <param name="Ramification"><c>k</c>.</param>
/// <param name="Trend">For <c>z > 0</c>. It is decided exactly.</param>
internal sealed record ExponentialPart(BigComplex Rate, int Pole, int Ramification, Trend Trend);

/// <summary>
/// The solutions <c>exp(-1/z) z^λ (1 + ...)</c> with <c>z = i Sign (s/Unit)^(1/k)</c>, which oscillate.
/// </summary>
/// <param name="System">Its solutions are the series in <c>z</c>.</param>
/// <param name="Unit">It has the direction of <c>s</c>.</param>
/// <param name="Ramification"><c>k</c>.</param>
/// <param name="Sign">1 or -1.</param>
internal sealed record Oscillation(LocalSystem System, ComplexRational Unit, int Ramification, int Sign);

/// <summary>
/// The exponentials in the solutions at an irregular target, which is approached along <c>s = d z^k</c>, <c>z > 0</c>.
/// In a simple form for the derivation <c>z^p θ</c>, the degree of <c>det(ρ P(0) - Q(0))</c> counts the solutions that
/// are at most as steep as <c>exp(s^(-p/k))</c>, and its nonzero roots are the rates of those that are just so steep
/// (Barkatou and Pflügel, J. Symbolic Comput. 28, 1999). The slopes <c>p/k</c> are tried in turn until all are found.
/// </summary>
internal sealed class ExponentialParts
{
    /// <summary>
    /// A disc is this many bits clear of the other roots, and of the axis unless its root lies on it.
    /// </summary>
    private const int ClearanceBits = 4;

    private readonly PolynomialSystem ray;
    private readonly List<ExponentialPart> parts = [];
    private readonly List<Oscillation> oscillations = [];

    /// <param name="ray">The system.</param>
    /// <param name="count">How many of its solutions have an exponential.</param>
    /// <param name="direction"><c>d</c>.</param>
    /// <param name="job">The call.</param>
    public ExponentialParts(PolynomialSystem ray, int count, GaussianInteger direction, Job job)
    {
        this.ray = ray;
        Direction = direction;

        int missing = count;
        foreach ((int pole, int ramification) in Slopes(count))
        {
            // The roots of a slope come in sets of k.
            if (ramification > missing)
                continue;

            GaussianInteger[] edge = EdgePolynomial(pole, ramification, job);
            if (edge.Length > 1)
                AddEdge(edge, pole, ramification, job);

            missing -= edge.Length - 1;
            if (missing == 0)
                return;
        }
        throw Unsupported("whose exponentials could not be found");
    }

    public GaussianInteger Direction { get; }

    /// <summary>Each distinct leading term.</summary>
    public IReadOnlyList<ExponentialPart> Parts => parts;

    /// <summary>All solutions whose leading term oscillates.</summary>
    public IReadOnlyList<Oscillation> Oscillations => oscillations;

    public bool Has(Trend trend) => parts.Exists(part => part.Trend == trend);

    private static UnsupportedException Unsupported(string reason) =>
        new($"The target is an irregular singular point of the differential system {reason}. Move the point.");

    /// <summary>In lowest terms and ascending, up to the order that a pole of the system can have.</summary>
    private IEnumerable<(int Pole, int Ramification)> Slopes(int highestRamification)
    {
        int highestSlope = ray.Rows.Sum(row => row[^1].Power);
        List<Rational> slopes = [];
        for (int k = 1; k <= highestRamification; k++)
            slopes.AddRange(Enumerable.Range(1, k * highestSlope).Select(p => new Rational(p, k)));
        return slopes.Distinct().Order().Select(slope => ((int)slope.Numerator, (int)slope.Denominator));
    }

    /// <summary>The polynomial whose roots are the rates of one slope.</summary>
    private GaussianInteger[] EdgePolynomial(int pole, int ramification, Job job)
    {
        PolynomialSystem system = new RamifiedSystem(ray, Direction.ToRational(), ramification).ForDerivation(pole);
        CheckSites sites = new Fingerprint("edge polynomial").Add(pole).Add(system).Sites();
        GaussianInteger[][] lifted = Reconstruction.Lift(Prepare, system.Domain, sites, job)[0];
        if (Array.Exists(lifted, coefficient => coefficient.Length > 1))
            throw Unsupported("whose exponentials depend on eps");
        return ExactPolynomial.WithoutRoot(ExactPolynomial.AtEpsilon(lifted, Rational.Zero), 0);

        Probe Prepare(PrimeField field)
        {
            Func<ulong, ulong[][]> rowsAt = system.Reduce(field);
            return epsilon =>
            {
                var reduction = new FuchsianReduction(field, rowsAt(epsilon), SingularPlace.Origin) { Pole = pole };
                return reduction.Saturate(job) == ReductionOutcome.Unlucky ? null : [reduction.IndicialPolynomial()];
            };
        }
    }

    /// <summary>
    /// With <c>ρ = i w</c>, the rates that oscillate are the real roots, which only a real factor has.
    /// </summary>
    private void AddEdge(GaussianInteger[] edge, int pole, int ramification, Job job)
    {
        GaussianInteger[] inW = ExactPolynomial.Substitute(edge, a: new(0, 1), b: default, c: default, d: new(1));
        GaussianInteger[] distinct = ExactPolynomial.WithDistinctRoots([inW], job)[0];
        (GaussianInteger[] real, GaussianInteger[] other) = ExactPolynomial.SplitOffRealFactor(distinct, job);

        BigComplex[] roots = [.. Roots(real, isReal: true, job), .. Roots(other, isReal: false, job)];
        foreach (BigComplex w in roots)
        {
            Trend trend = w.Im.Sign switch
            {
                < 0 => Trend.Decays,
                0 => Trend.Oscillates,
                > 0 => Trend.Grows,
            };
            parts.Add(new(new BigComplex(-w.Im, w.Re), pole, ramification, trend));
        }

        if (!Array.Exists(roots, w => w.IsReal))
            return;
        if (pole > 1)
            throw Unsupported($"where solutions oscillate like exp(I/s^({new Rational(pole, ramification)}))");
        AddOscillations(edge, ramification, job);
    }

    /// <summary>
    /// An isolated disc that meets the axis holds the conjugate of its root as well, so that root is real.
    /// </summary>
    private static BigComplex[] Roots(GaussianInteger[] polynomial, bool isReal, Job job)
    {
        if (polynomial.Length == 1)
            return [];

        var discs = new RootEnclosures(polynomial, job);
        int[] indices = [.. Enumerable.Range(0, polynomial.Length - 1)];
        while (!Array.TrueForAll(indices, IsResolved))
            discs.Refine();
        return Array.ConvertAll(indices, root => IsOnAxis(root) ? discs.Centres[root].Re : discs.Centres[root]);

        bool IsOnAxis(int root) => isReal && discs.Centres[root].Im.Log2 <= discs.Log2Radius(root);

        bool IsResolved(int root)
        {
            BigComplex centre = discs.Centres[root];
            double log2Size = IsOnAxis(root) ? centre.Log2 : centre.Im.Log2;
            return discs.IsIsolated(root, ClearanceBits) && discs.Log2Radius(root) + ClearanceBits < log2Size;
        }
    }

    /// <summary>
    /// For <c>p = 1</c> the leading term is the whole exponential. The edge is a polynomial in <c>ρ^k</c>, and in the
    /// variable <c>z/ρ</c> the system has that for its only new number.
    /// </summary>
    private void AddOscillations(GaussianInteger[] edge, int ramification, Job job)
    {
        GaussianInteger[][] inPower = [.. edge.Chunk(ramification).Select(chunk => chunk[0].IsZero ? [] : chunk[..1])];
        List<Parameter> powers = LocalExponents.FromPolynomial(inPower, job)
            ?? throw Unsupported("with irrational frequencies");

        foreach (IGrouping<ComplexRational, Parameter> equal in powers.GroupBy(power => power.Constant))
        {
            LocalSystem? series = null;
            foreach (int sign in (int[])[1, -1])
            {
                // 1/ρ = i sign/|ρ|.
                ComplexRational modulus = equal.Key * new ComplexRational(0, sign).Pow(ramification);
                if (!modulus.IsReal || modulus.Real.Sign < 0)
                    continue;

                series ??= SeriesBeside(equal.Key, equal.Count(), ramification, job);
                oscillations.Add(new(series, Direction.ToRational() * modulus, ramification, sign));
            }
        }
    }

    /// <summary>The system of the series that multiply the exponential with the given <c>ρ^k</c>.</summary>
    private LocalSystem SeriesBeside(ComplexRational powerOfRate, int count, int ramification, Job job)
    {
        var ramified = new RamifiedSystem(ray, Direction.ToRational() * powerOfRate, ramification);
        LocalSystem? series = LocalAnalysis.SimpleForm(SingularPlace.Origin, ramified.WithoutExponential(), job);
        return series?.Exponents.Length == count ? series : throw Unsupported("with nested oscillations");
    }
}
