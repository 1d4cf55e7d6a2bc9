using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;

namespace HyperPrecision.Bounds;

/// <summary>
/// Shows that no singular point crosses the contour while the arguments move in a polydisc, and real ones stay real.
/// Each piece is cut into intervals. On each, a factor <c>p(t x)</c> of the singular locus has no root, or it is real
/// and its derivative has none: a simple root of a real polynomial can neither leave the axis nor arrive on it. With
/// <c>I0</c>, such a root must also be alone, and be moved to one side throughout or not at all. Proved: lemma 12 of
/// docs/proofs.md.
/// </summary>
internal sealed class SteadySides
{
    private readonly DataPolydisc polydisc;
    private readonly int[] indices;
    private readonly Job job;
    private readonly Ball[] x;

    /// <summary>The drift of each variable over the variable.</summary>
    private readonly Ball[] rates;

    /// <param name="polydisc">The data. With <c>I0</c>, the contour must be the ray.</param>
    /// <param name="indices">The place of each variable among the arguments.</param>
    /// <param name="job">The call.</param>
    public SteadySides(DataPolydisc polydisc, int[] indices, Job job)
    {
        this.polydisc = polydisc;
        this.indices = indices;
        this.job = job;
        x = Array.ConvertAll(indices, polydisc.Argument);
        rates = Array.ConvertAll(indices, i => Ball.Divide(polydisc.Drift(i), polydisc.Argument(i), polydisc.Bits));
    }

    private bool HasDrift => Array.Exists(indices, polydisc.Drifts);

    /// <param name="locus">Polynomials that depend on the variables alone.</param>
    public bool AreProved(SparsePolynomial[] locus)
    {
        // Without I0, a root that stays where it is keeps its side, whatever the others do.
        SparsePolynomial[] watched = HasDrift
            ? locus
            : Array.FindAll(locus, p => ArgumentsOf(p).Any(polydisc.ArgumentMoves));

        return Array.TrueForAll(ContourPiece.Of(job.Options), piece =>
            AreSteady(Array.ConvertAll(watched, p => OnPiece(p, piece)))
        );
    }

    private static bool IsClearOfEnds(Factor factor)
    {
        BigComplex[] ends = [BigComplex.Zero, BigComplex.One];
        IEnumerable<Ball> values = ends.Select(end => factor.Value.On(end, Magnitude.Zero));

        // The room to spare lets the cutting come to an end there.
        return values.All(value => !value.Widen(value.Radius).ContainsZero);
    }

    private static bool HasSteadyRoot(Factor factor, BigComplex centre, Magnitude radius)
    {
        if (!factor.IsReal || factor.Slope.On(centre, radius).ContainsZero)
            return false;

        // The root moves by -iδ Shift/Slope.
        return factor.Shift is null || !factor.Shift.On(centre, radius).Re.ContainsZero;
    }

    private bool AreSteady(Factor[] factors)
    {
        if (!Array.TrueForAll(factors, IsClearOfEnds))
            return false;

        Stack<(BigComplex Centre, long Log2Radius)> intervals = [];
        intervals.Push((BigComplex.One.ScaleB(-1), -1));
        while (intervals.Count > 0)
        {
            job.ThrowIfCancelled();
            (BigComplex centre, long log2Radius) = intervals.Pop();
            if (AreSteadyOn(factors, centre, Magnitude.PowerOfTwo(log2Radius)))
                continue;
            if (log2Radius < centre.Log2 - polydisc.Bits)
                return false;

            BigComplex quarter = BigComplex.One.ScaleB(log2Radius - 1);
            intervals.Push((centre - quarter, log2Radius - 1));
            intervals.Push((centre + quarter, log2Radius - 1));
        }
        return true;
    }

    private bool AreSteadyOn(Factor[] factors, BigComplex centre, Magnitude radius)
    {
        Factor[] mayVanish = Array.FindAll(factors, factor => factor.Value.On(centre, radius).ContainsZero);
        bool mayPinch = HasDrift && mayVanish.Length > 1;
        return !mayPinch && Array.TrueForAll(mayVanish, factor => HasSteadyRoot(factor, centre, radius));
    }

    private Factor OnPiece(SparsePolynomial p, ContourPiece piece)
    {
        BallPolynomial value = BallPolynomial.OnRay(p, x, parameters: [], polydisc.Bits).Map(piece.Pull);
        BallPolynomial? shift = IgnoresDrift(p)
            ? null
            : BallPolynomial.OnRay(p, x, parameters: [], polydisc.Bits, RateOf);

        bool isOnAxis = ExactPolynomial.IsReal([piece.A, piece.B, piece.C, piece.D]);
        bool isReal = isOnAxis && p.IsReal && ArgumentsOf(p).All(polydisc.IsReal);
        return new(value, value.Derivative(), shift, isReal);
    }

    /// <summary>Whether <c>Σ d_i ∂p/∂x_i</c> is identically 0, as for <c>1 - x - y</c> and opposite drifts.</summary>
    private bool IgnoresDrift(SparsePolynomial p)
    {
        if (!ArgumentsOf(p).All(polydisc.HasExactDrift))
            return false;

        List<SparsePolynomial> terms = [];
        foreach ((int[] monomial, ComplexRational coefficient) in p.Terms)
        {
            foreach (int variable in Enumerable.Range(0, x.Length).Where(variable => monomial[variable] > 0))
            {
                int[] lowered = [.. monomial];
                lowered[variable]--;
                ComplexRational drift = polydisc.Centre.Arguments[indices[variable]].Drift;
                terms.Add(SparsePolynomial.Of([(lowered, monomial[variable] * coefficient * drift)]));
            }
        }
        return SparsePolynomial.Sum(terms).IsZero;
    }

    /// <summary>To first order, <c>I0</c> multiplies a monomial by <c>1 + iδ</c> times this.</summary>
    private Ball RateOf(int[] monomial)
    {
        var sum = new BallSum(polydisc.Bits);
        for (int variable = 0; variable < rates.Length; variable++)
            sum.AddProduct(rates[variable], Ball.FromInteger(monomial[variable]));
        return sum.ToBall();
    }

    private IEnumerable<int> ArgumentsOf(SparsePolynomial p) => indices.Where((_, variable) => p.DependsOn(variable));

    /// <summary>A factor in the coordinate of a piece.</summary>
    /// <param name="Value">The factor.</param>
    /// <param name="Slope">Its derivative.</param>
    /// <param name="Shift">Its derivative by <c>I0</c>. Null if that vanishes identically.</param>
    /// <param name="IsReal">Whether it is real on the piece.</param>
    private sealed record Factor(BallPolynomial Value, BallPolynomial Slope, BallPolynomial? Shift, bool IsReal);
}
