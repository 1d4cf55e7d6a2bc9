using System.Numerics;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A part of an entry of <c>-L</c> (left) or of <c>B</c>. For all ε of the disc it is <c>2^Exponent</c> times a number
/// within <c>Radius</c> of <c>Value</c>.
/// </summary>
internal readonly record struct DiscEntry(
    int Row,
    int Power,
    int Column,
    bool IsLeft,
    long Exponent,
    Complex Value,
    double Radius
);

/// <summary>The first terms of a series of matrices: their norm, and that of the last few.</summary>
internal readonly record struct SeriesNorms(NormMatrix All, NormMatrix Last);

/// <summary>
/// A system <c>L(u) y = B(u) g</c> for <c>|u| ≤ 1</c> and all ε of a disc, in doubles. Its rows are combined by
/// <c>C ≈ L(0)^-1</c>, which gives <c>y = (M + δM) y + (N + δN) g</c>. The matrices of polynomials <c>M</c> and
/// <c>N</c> are known, <c>M(0) = 0</c>, and the others are only bounded. Proved: lemma 2 of docs/proofs.md.
/// </summary>
/// <remarks><c>‖·‖</c> takes each entry of a matrix of series to the sum of the moduli of its coefficients.</remarks>
internal sealed class DiscSystem
{
    private readonly int rank;

    /// <summary>Row <c>i</c> of the given system is divided by 2 to this power.</summary>
    private readonly long[] rowBits;

    /// <summary>The coefficients of <c>M</c> and of <c>N</c>.</summary>
    private readonly RoughMatrix[] m;
    private readonly RoughMatrix[] n;
    private readonly NormMatrix normOfM;
    private readonly NormMatrix normOfN;

    /// <summary><c>‖δM‖</c> and <c>‖δN‖</c>, with room for the rounding of any recurrence that reads M and N.</summary>
    private readonly NormMatrix slackOfM;
    private readonly NormMatrix slackOfN;

    /// <param name="entries">The system.</param>
    /// <param name="degree">Its highest power.</param>
    /// <param name="units">
    /// Component <c>j</c> of <c>y</c> and of <c>g</c> is counted in units of 2 to this power.
    /// </param>
    public DiscSystem(List<DiscEntry> entries, int degree, long[] units)
    {
        rank = units.Length;
        Rounding = Math.ScaleB((degree + 1.0) * rank + 4, -50);
        rowBits = RowBits(entries, units);

        // The entries of the left side are those of -L, so C is minus their inverse, and M_k is C times them.
        (RoughMatrix[] left, NormMatrix leftRadius) = Side(entries, isLeft: true, degree, units);
        (RoughMatrix[] right, NormMatrix rightRadius) = Side(entries, isLeft: false, degree, units);
        RoughMatrix c = left[0].ApproximateInverse().Times(-1);
        Combination = NormMatrix.Of(c);
        m = Array.ConvertAll(left, coefficient => c * coefficient);
        n = Array.ConvertAll(right, coefficient => c * coefficient);

        m[0].Add(RoughMatrix.Identity(rank));
        NormMatrix defect = NormMatrix.Of(m[0]);
        m[0] = new(rank);

        normOfM = Norm(m);
        normOfN = Norm(n);
        slackOfM = Combination * leftRadius + defect + Rounding * (normOfM + NormMatrix.Identity(rank));
        slackOfN = Combination * rightRadius + Rounding * normOfN;
    }

    /// <summary>
    /// A sum of products, with two for each power and component and a few more operations, is off by less than this
    /// part of the sum of their moduli.
    /// </summary>
    public double Rounding { get; }

    /// <summary><c>|C|</c>.</summary>
    public NormMatrix Combination { get; }

    private int Degree => m.Length - 1;

    /// <summary>
    /// A bound on <c>‖(1 - M - δM)^-1‖</c>, which shows too that <c>L</c> is invertible. Null if none is found.
    /// </summary>
    public NormMatrix? TryBoundInverse()
    {
        SeriesNorms inverse = Solve([RoughMatrix.Identity(rank)], Tuning.InverseTolerance / normOfM.Largest, out _);
        return inverse.All.TryGeometricSum(Residual(inverse));
    }

    /// <summary>Bounds on <c>|A_0|</c> and <c>‖A - A_0‖</c>, for the series <c>A = L^-1 B</c>.</summary>
    /// <param name="inverse">From <see cref="TryBoundInverse"/>.</param>
    public (NormMatrix First, NormMatrix Later) BoundQuotient(NormMatrix inverse)
    {
        double smallTerm = Tuning.QuotientTolerance / (inverse * normOfM).Largest;
        SeriesNorms quotient = Solve(n, smallTerm, out List<NormMatrix> terms);
        NormMatrix error = inverse * (Residual(quotient) + slackOfN);
        return (terms[0] + error, terms.Skip(1).Aggregate(error, (sum, term) => sum + term));
    }

    /// <summary>
    /// The transition matrix, for <c>y = dg/du</c>: a polynomial <c>Y</c> with <c>Y(0) = 1</c> that nearly solves the
    /// system.
    /// </summary>
    /// <param name="weights">A row that weighs the residuals of the equations.</param>
    /// <param name="tolerance">The weighted residual that the cutting off may cause.</param>
    public NearTransition Transition(NormMatrix weights, double tolerance)
    {
        NormMatrix throughM = weights * normOfM;
        NormMatrix throughN = weights * normOfN;
        double smallTerm = tolerance / (throughM + throughN).Largest;

        List<RoughMatrix> values = [RoughMatrix.Identity(rank)];
        List<RoughMatrix> derivatives = [];
        List<NormMatrix> valueNorms = [NormMatrix.Identity(rank)];
        List<NormMatrix> derivativeNorms = [];
        RoughMatrix atOne = RoughMatrix.Identity(rank);
        while (!HasEnded(derivativeNorms, smallTerm))
        {
            var derivative = new RoughMatrix(rank);
            for (int k = 0; k <= Degree && k < values.Count; k++)
                derivative.AddProduct(n[k], values[^(k + 1)]);
            AddEarlierTerms(derivative, derivatives);

            derivatives.Add(derivative);
            values.Add(derivative.Times(1.0 / derivatives.Count));
            derivativeNorms.Add(NormMatrix.Of(derivative));
            valueNorms.Add(NormMatrix.Of(values[^1]));
            atOne.Add(values[^1]);
        }

        SeriesNorms y = Norms(derivativeNorms, last: Degree);
        SeriesNorms g = Norms(valueNorms, last: Degree + 1);
        NormMatrix cut = throughM * y.Last + throughN * g.Last;
        NormMatrix slack = weights * slackOfM * y.All + weights * slackOfN * g.All;
        return new(atOne, Math.ScaleB(values.Count, -52) * g.All, cut, slack);
    }

    /// <summary>Weights for the residuals of the given rows, from those for the combined ones.</summary>
    public Magnitude[] WeightsOfGivenRows(NormMatrix weights)
    {
        NormMatrix scaled = weights * Combination;
        return [.. Enumerable.Range(0, rank).Select(i => Magnitude.Of(scaled[0, i]).ScaleB(-rowBits[i]))];
    }

    /// <summary>The residuals of the rows that <c>C</c> combines, from those of the given ones.</summary>
    public Magnitude[] Scaled(Magnitude[] residuals)
    {
        var scaled = new Magnitude[rank];
        for (int i = 0; i < rank; i++)
            scaled[i] = residuals[i].ScaleB(-rowBits[i]);
        return scaled;
    }

    /// <summary>Each row is scaled so that its largest entry of <c>L(0)</c> is about 1.</summary>
    private static long[] RowBits(List<DiscEntry> entries, long[] units)
    {
        var bits = new long[units.Length];
        Array.Fill(bits, LaneNumber.ZeroBits);
        foreach (DiscEntry entry in entries)
        {
            if (!entry.IsLeft || entry.Power > 0 || entry.Value == 0)
                continue;
            long size = entry.Exponent + Math.ILogB(UpperModulus(entry.Value)) + units[entry.Column];
            bits[entry.Row] = Math.Max(bits[entry.Row], size);
        }
        bits.AsSpan().Replace(LaneNumber.ZeroBits, 0);
        return bits;
    }

    private static double UpperModulus(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private static NormMatrix Norm(RoughMatrix[] coefficients) =>
        coefficients.Select(NormMatrix.Of).Aggregate((sum, norm) => sum + norm);

    private static SeriesNorms Norms(List<NormMatrix> terms, int last)
    {
        var sum = new NormMatrix(terms[0].Rows, terms[0].Columns);
        NormMatrix ofLast = sum;
        for (int back = 1; back <= terms.Count; back++)
        {
            sum += terms[^back];
            if (back <= last)
                ofLast = sum;
        }
        return new(sum, ofLast);
    }

    /// <summary>The coefficients of one side, and the sum of their radii with the rounding of a product by C.</summary>
    private (RoughMatrix[] Values, NormMatrix Radius) Side(
        List<DiscEntry> entries,
        bool isLeft,
        int degree,
        long[] units
    )
    {
        // A value is below 2^23 in its own units, so below this the floor of a bound covers it. Its radius grows with
        // the disc, and can have any size.
        const int LeastShift = -600;

        // Any double times 2 to this power, or over it, is out of range.
        const int BeyondDoubles = 2200;

        RoughMatrix[] values = [.. Enumerable.Range(0, degree + 1).Select(_ => new RoughMatrix(rank))];
        var radius = new NormMatrix(rank, rank);
        foreach (DiscEntry entry in entries)
        {
            if (entry.IsLeft != isLeft)
                continue;

            long exponent = entry.Exponent + units[entry.Column] - rowBits[entry.Row];
            int shift = (int)Math.Clamp(exponent, -BeyondDoubles, BeyondDoubles);
            double error = entry.Radius + Rounding * UpperModulus(entry.Value);
            radius[entry.Row, entry.Column] += Math.ScaleB(error, shift);
            if (shift >= LeastShift)
                values[entry.Power][entry.Row, entry.Column] += entry.Value * Math.ScaleB(1, shift);
        }
        radius.RoundUp();
        return (values, radius);
    }

    /// <summary>The first terms <c>S</c> of <c>(1 - M)^-1 F</c>. They reach beyond the last term of <c>F</c>.</summary>
    private SeriesNorms Solve(RoughMatrix[] f, double smallTerm, out List<NormMatrix> norms)
    {
        List<RoughMatrix> terms = [];
        norms = [];
        while (terms.Count < f.Length || !HasEnded(norms, smallTerm))
        {
            RoughMatrix term = terms.Count < f.Length ? f[terms.Count].Times(1) : new(rank);
            AddEarlierTerms(term, terms);
            terms.Add(term);
            norms.Add(NormMatrix.Of(term));
        }
        return Norms(norms, last: Degree);
    }

    /// <summary>A bound on <c>‖F - (1 - M - δM) S‖</c>. The last terms of <c>S</c> reach beyond the cut.</summary>
    private NormMatrix Residual(SeriesNorms solution) => normOfM * solution.Last + slackOfM * solution.All;

    /// <summary>Adds <c>M_1 S_(n-1) + M_2 S_(n-2) + ...</c>.</summary>
    private void AddEarlierTerms(RoughMatrix term, List<RoughMatrix> earlier)
    {
        for (int k = 1; k <= Degree && k <= earlier.Count; k++)
            term.AddProduct(m[k], earlier[^k]);
    }

    /// <summary>A series may be cut off anywhere, since its residual is bounded. This only makes that small.</summary>
    private bool HasEnded(List<NormMatrix> norms, double smallTerm)
    {
        if (norms.Count <= Degree)
            return false;
        for (int back = 1; back <= Math.Max(Degree, 1); back++)
        {
            if (norms[^back].Largest > smallTerm)
                return norms.Count >= Tuning.MostRoughTerms(Degree);
        }
        return true;
    }
}

/// <summary>A polynomial <c>Y</c> with <c>Y(0) = 1</c> that nearly solves a <see cref="DiscSystem"/>.</summary>
/// <param name="AtOne"><c>Y(1)</c>.</param>
/// <param name="Rounding">The error of that sum.</param>
/// <param name="Cut">The weighted norm of its residual, as far as that comes from its last terms.</param>
/// <param name="Slack">The rest of that norm, which comes from rounding and from ε.</param>
internal readonly record struct NearTransition(
    RoughMatrix AtOne,
    NormMatrix Rounding,
    NormMatrix Cut,
    NormMatrix Slack
);
