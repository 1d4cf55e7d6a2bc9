using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Bounds;

/// <summary>
/// How much a solution of <c>dg/dt = Σ x_i Ω_i(t x) g</c> can grow along a polygon, for all variables and parameters in
/// some balls. Let <c>α ≥ 0</c> bound that matrix times the step on a segment: in modulus, and on the diagonal in its
/// real part. Then by comparison <c>|g(end)| ≤ exp(α) |g(start)|</c>, component by component. A finite <c>α</c> shows
/// too that the system is regular there. Proved: lemma 11 of docs/proofs.md.
/// </summary>
internal sealed class PolygonGrowth
{
    /// <summary>An entry on a segment is known to a few bits only.</summary>
    private const int EntryBits = 32;

    private readonly int rank;
    private readonly Job job;
    private readonly List<Term> terms = [];

    /// <summary>The factors of the denominators on the ray, without their powers of <c>t</c>.</summary>
    private readonly OrderedDictionary<SparsePolynomial, BallPolynomial> factors = [];

    /// <param name="system">The system.</param>
    /// <param name="x">Its variables.</param>
    /// <param name="parameters">Its parameters.</param>
    /// <param name="bits">The precision of its polynomials.</param>
    /// <param name="job">The call.</param>
    public PolygonGrowth(FullSystem system, Ball[] x, Ball[] parameters, int bits, Job job)
    {
        rank = system.Rank;
        this.job = job;
        for (int variable = 0; variable < x.Length; variable++)
        {
            foreach ((int place, FactoredFraction entry) in system.Matrices[variable].Index())
            {
                job.ThrowIfCancelled();
                if (!entry.IsZero)
                    terms.Add(TermOf(entry, place, x[variable]));
            }
        }

        Term TermOf(FactoredFraction entry, int place, Ball variable)
        {
            int powerOfT = BallPolynomial.OrderAtOrigin(entry.Numerator, x.Length);
            List<int> divisors = [];
            foreach ((SparsePolynomial factor, int power) in entry.Denominator)
            {
                if (!factors.ContainsKey(factor))
                    factors[factor] = BallPolynomial.OnRay(factor, x, parameters, bits);
                divisors.AddRange(Enumerable.Repeat(factors.IndexOf(factor), power));
                powerOfT -= power * BallPolynomial.OrderAtOrigin(factor, x.Length);
            }

            BallPolynomial numerator = BallPolynomial.OnRay(entry.Numerator, x, parameters, bits, _ => variable);
            return new(place, numerator, powerOfT, [.. divisors]);
        }
    }

    private static UnsupportedException TooSteep =>
        Job.NoProof("the step from fractions to irrational data, where the solutions may grow so fast along the path");

    /// <summary>
    /// A bound on every component at the last vertex. Null if the balls are too wide to keep the singular points off
    /// the polygon.
    /// </summary>
    /// <param name="vertices">The polygon, which avoids <c>t = 0</c>.</param>
    /// <param name="atStart">Bounds on the components at its first vertex.</param>
    /// <exception cref="UnsupportedException">The bound would be too large to be of use.</exception>
    public Magnitude? TryBound(BigComplex[] vertices, Magnitude[] atStart)
    {
        // The weights of the components in the bound. They go from the end backwards.
        var ones = new NormMatrix(1, rank);
        for (int i = 0; i < rank; i++)
            ones[0, i] = 1;
        var weights = new Weights(ones, Log2Unit: 0);

        var segments = new Stack<(BigComplex From, BigComplex To)>(vertices.Zip(vertices.Skip(1)));
        while (segments.Count > 0)
        {
            job.ThrowIfCancelled();
            (BigComplex from, BigComplex to) = segments.Pop();
            BigComplex middle = (from + to).ScaleB(-1);
            Magnitude radius = Magnitude.Of(to - middle);

            (Ball AtCentre, Magnitude Spread)[] divisors = [.. factors.Values.Select(p => p.Around(middle, radius))];
            if (middle.IsZero || !Array.TrueForAll(divisors, d => IsSmallBeside(d.AtCentre.Radius, d.AtCentre.Mid)))
                return null;

            if (
                IsSmallBeside(radius, middle)
                && Array.TrueForAll(divisors, d => IsSmallBeside(d.Spread, d.AtCentre.Mid))
            )
            {
                Ball[] values = Array.ConvertAll(divisors, d => d.AtCentre.Widen(d.Spread));
                weights = TimesExponential(weights, Comparison(new(middle, radius), to - from, values));
            }
            else
            {
                segments.Push((from, middle));
                segments.Push((middle, to));
            }
        }
        return (weights.Row * atStart)[0].ScaleB(weights.Log2Unit);
    }

    private static bool IsSmallBeside(Magnitude change, BigComplex value) =>
        change < Magnitude.Of(value).ScaleB(-Tuning.BitsOfDivisorOnSegment);

    /// <summary>The least bound on the real part that is not negative.</summary>
    private static Magnitude PositiveRealPart(Ball z)
    {
        if (!z.Radius.IsFinite)
            return Magnitude.Infinity;

        BigFloat highest = z.Mid.Re + z.Radius.ToBigFloat();
        return highest.Sign > 0 ? Magnitude.Of(highest) : Magnitude.Zero;
    }

    /// <summary>A large <c>α</c> is taken in equal parts: <c>exp(α) = exp(α/2)²</c>.</summary>
    private Weights TimesExponential(Weights weights, NormMatrix alpha)
    {
        for (int parts = 1; parts > 0; )
        {
            job.ThrowIfCancelled();
            if (parts > Tuning.DeepestStandInBits || weights.Log2Unit > Tuning.DeepestStandInBits)
                throw TooSteep;

            if (StepGain.TryTimesExponential(weights.Row, alpha) is NormMatrix row)
            {
                int log2Largest = Math.ILogB(row.Largest);
                weights = new(Math.ScaleB(1, -log2Largest) * row, weights.Log2Unit + log2Largest);
                parts--;
            }
            else
            {
                alpha = 0.5 * alpha;
                parts *= 2;
            }
        }
        return weights;
    }

    /// <summary><c>α</c>, from balls that hold <c>t</c> and the factors of the denominators on the segment.</summary>
    private NormMatrix Comparison(Ball t, BigComplex step, Ball[] divisors)
    {
        Ball[] reciprocals = Array.ConvertAll(divisors, divisor => Ball.Divide(Ball.One, divisor, EntryBits));
        Ball overT = Ball.Divide(Ball.One, t, EntryBits);

        var entries = new Ball[rank * rank];
        foreach (Term term in terms)
        {
            Ball value = Ball.Multiply(term.Numerator.On(t.Mid, t.Radius), Ball.Exact(step), EntryBits);
            foreach (int divisor in term.Divisors)
                value = Ball.Multiply(value, reciprocals[divisor], EntryBits);
            for (int k = 0; k < Math.Abs(term.PowerOfT); k++)
                value = Ball.Multiply(value, term.PowerOfT < 0 ? overT : t, EntryBits);
            entries[term.Place] = Ball.Add(entries[term.Place], value, EntryBits);
        }

        var alpha = new NormMatrix(rank, rank);
        foreach ((int place, Ball entry) in entries.Index())
        {
            (int row, int column) = Math.DivRem(place, rank);
            alpha[row, column] = (row == column ? PositiveRealPart(entry) : entry.UpperBound).ToDouble();
        }
        alpha.RoundUp();
        return alpha;
    }

    /// <summary>An entry of one <c>x_i Ω_i(t x)</c>.</summary>
    /// <param name="Place">Its place in the matrix, by rows.</param>
    /// <param name="Numerator">Its numerator, without its power of <c>t</c>.</param>
    /// <param name="PowerOfT">The power of <c>t</c> in the whole entry.</param>
    /// <param name="Divisors">The places of its denominator's factors, each as often as it occurs.</param>
    private sealed record Term(int Place, BallPolynomial Numerator, int PowerOfT, int[] Divisors);

    /// <summary>A row of bounds, in units of a power of two.</summary>
    private readonly record struct Weights(NormMatrix Row, long Log2Unit);
}
