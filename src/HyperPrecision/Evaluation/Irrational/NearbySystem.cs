using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Systems;
using static HyperPrecision.Numbers.DensePolynomial<HyperPrecision.Algebra.GaussianInteger>;

namespace HyperPrecision.Evaluation;

/// <summary>
/// One Pfaffian system for all series near a stand-in, and a path for it. Its variables are the arguments that are not
/// zero. Its parameters are ε, and each base that is not known to be the true one.
/// </summary>
internal sealed class NearbySystem
{
    private readonly SeriesAtPoint standIn;
    private readonly Job job;
    private readonly FullSystem system;

    /// <summary>Which arguments are the variables, and which bases are the parameters after ε.</summary>
    private readonly int[] indices;
    private readonly int[] freeBases;

    /// <summary>
    /// The factors of the denominators that hold no parameter, and the others. The singular locus of a Horn series does
    /// not depend on its parameters, so the function is singular only on the former.
    /// </summary>
    private readonly SparsePolynomial[] locus;
    private readonly SparsePolynomial[] apparent;

    /// <exception cref="UnsupportedException">The system is singular at the stand-in.</exception>
    public NearbySystem(SeriesAtPoint standIn, Miss[] misses, Job job)
    {
        this.standIn = standIn.WithoutIdleIndices();
        this.job = job;
        indices = [.. Enumerable.Range(0, standIn.Arguments.Count).Where(i => !this.standIn.Arguments[i].Value.IsZero)];
        freeBases = [.. Enumerable.Range(0, standIn.Factors.Count).Where(factor => misses[factor] != default)];

        system = FullSystem.Derive(InSymbols(), basis: null, job);
        Debug.Assert(!system.Basis.IsOrdinary);

        IEnumerable<SparsePolynomial> factors = system
            .AllEntries()
            .SelectMany(entry => entry.Denominator, (_, divisor) => divisor.Factor)
            .Distinct();
        ILookup<bool, SparsePolynomial> byParameters = factors.ToLookup(HoldsParameter);
        locus = [.. byParameters[false]];
        apparent = [.. byParameters[true]];

        PlannedPath path = PlanPath();
        Vertices = [.. path.Legs.SelectMany(leg => leg.Vertices)];
        MeetsSingularPoint = path.MeetsSingularPoint;
    }

    /// <summary>The exponents <c>α</c> of the components <c>θ^α F</c>.</summary>
    public int[][] Components => system.Basis.Exponents;

    /// <summary>A polygon from 0 to 1 that passes the singular points of the stand-in as the contour does.</summary>
    public BigComplex[] Vertices { get; }

    public bool MeetsSingularPoint { get; }

    /// <summary>Whether a singular point of the system may move with ε.</summary>
    public bool HasApparentPoints => apparent.Length > 0;

    /// <summary>Whether the polygon stands for the contour on all the polydisc, if it stays regular.</summary>
    public bool KeepsItsSides(DataPolydisc polydisc) => new SteadySides(polydisc, indices, job).AreProved(locus);

    /// <summary>The system on a polydisc around the stand-in, and for all ε in a ball.</summary>
    public PolygonGrowth On(DataPolydisc polydisc, Ball epsilon)
    {
        Ball[] parameters = [epsilon, .. freeBases.Select(factor => polydisc.Base(factor, epsilon))];
        return new(system, Array.ConvertAll(indices, polydisc.Argument), parameters, polydisc.Bits, job);
    }

    private static GaussianInteger[][] WithRoots(IEnumerable<GaussianInteger[]> polynomials) =>
        [.. polynomials.Where(polynomial => polynomial.Length > 1)];

    private bool HoldsParameter(SparsePolynomial p) =>
        Enumerable.Range(indices.Length, system.Series.Parameters).Any(p.DependsOn);

    private SymbolicSeries InSymbols()
    {
        int parameters = 1 + freeBases.Length;
        FactorShape[] shapes = [.. standIn.Factors.Select(factor => factor.Shape)];
        FactoredFraction[] bases = [.. standIn.Factors.Select((_, factor) => new FactoredFraction(BaseOf(factor), []))];
        ComplexRational[] scales = [.. standIn.Arguments.Select(x => x.Value.IsZero ? x.Value : ComplexRational.One)];
        return new SymbolicSeries(shapes, bases, scales, parameters).Simplified();

        SparsePolynomial BaseOf(int factor)
        {
            if (freeBases.Contains(factor))
                return SparsePolynomial.Symbol(1 + Array.IndexOf(freeBases, factor), parameters);

            Parameter a = standIn.Factors[factor].Base;
            return SparsePolynomial.Of([
                (IndexVectors.Unit(parameters, 0), a.Slope),
                (new int[parameters], a.Constant),
            ]);
        }
    }

    private PlannedPath PlanPath()
    {
        GaussianInteger[][] stationary = WithRoots(locus.Select(OffTheOrigin));
        GaussianInteger[][] moving = WithRoots(apparent.Select(OffTheOrigin));
        GaussianInteger[][] distinct = ExactPolynomial.WithDistinctRoots([.. stationary, .. moving], job);

        var singular = new SingularFactors(WithRoots(distinct[..stationary.Length]), Moving: [], HasTarget: false);
        return PlannedPath.Plan(
            singular,
            WithRoots(distinct[stationary.Length..]),
            standIn.HasDrift ? Side : null,
            job
        );

        GaussianInteger[] OffTheOrigin(SparsePolynomial factor)
        {
            GaussianInteger[] onRay = OnRay(factor, weight: _ => 1);
            if (onRay.Length == 0 || ExactPolynomial.HasRoot(onRay, 1))
                throw Job.NoProof("the step from fractions to irrational data at a singular point of the system");
            return ExactPolynomial.WithoutRoot(onRay, 0);
        }
    }

    /// <summary>
    /// <c>I0</c> moves a simple root of a real <c>p</c> by <c>-iδ q/p'</c>, where <c>q</c> is the derivative of
    /// <c>p</c> by <c>I0</c>. <see cref="KeepsItsSides"/> holds only if the roots on the ray are such.
    /// </summary>
    private int Side(int piece, RealRoot point)
    {
        SparsePolynomial factor = locus.First(candidate => point.IsRootOf(OnRay(candidate, weight: _ => 1)));
        GaussianInteger[] slope = OnRay(factor, weight: monomial => monomial.Sum());
        GaussianInteger[] shift = OnRay(factor, weight: monomial => -ComplexRational.I * RateOf(monomial));
        return shift.Length == 0 ? 0 : point.SignOfImaginaryPart(Product(shift, slope));

        ComplexRational RateOf(int[] monomial)
        {
            ComplexRational rate = ComplexRational.Zero;
            foreach ((int i, int power) in indices.Zip(monomial))
                rate += power * standIn.Arguments[i].Drift / standIn.Arguments[i].Value;
            return rate;
        }
    }

    /// <summary>A positive multiple of <c>p(t x)</c> at the stand-in and ε = 0, with weighted monomials.</summary>
    private GaussianInteger[] OnRay(SparsePolynomial p, Func<int[], ComplexRational> weight)
    {
        ComplexRational[] symbols =
        [
            .. indices.Select(i => standIn.Arguments[i].Value),
            ComplexRational.Zero,
            .. freeBases.Select(factor => standIn.Factors[factor].Base.Constant),
        ];

        var sums = new ComplexRational[p.Degree + 1];
        foreach ((int[] monomial, ComplexRational coefficient) in p.Terms)
        {
            ComplexRational term = coefficient * weight(monomial);
            foreach ((ComplexRational symbol, int power) in symbols.Zip(monomial))
                term *= symbol.Pow(power);
            sums[monomial.Take(indices.Length).Sum()] += term;
        }

        BigInteger divisor = ComplexRational.CommonDenominator(sums);
        return Trim(Array.ConvertAll(sums, sum => GaussianInteger.Split(sum * divisor).Numerator));
    }
}
