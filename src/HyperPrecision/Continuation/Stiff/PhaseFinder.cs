using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Proposes the phases of a system on a chord. The rates <c>φ = dq/du</c> are the eigenvalues of its matrix, which are
/// the roots of <c>f(φ, u) = h^rank χ(φ t/h, t)</c> with <c>t = c + h u</c>. Roots that lie close together share one
/// phase, and a rate need only be right up to a few units. No digit rests on a proposal: a poor one leaves a residual,
/// and the step is then shortened.
/// </summary>
internal sealed class PhaseFinder
{
    /// <summary>A rate has as many bits after its point as before it, and these.</summary>
    private const int FractionBits = 24;

    private readonly Batch batch;

    /// <summary><c>f</c>, by the power of <c>φ</c> and then by that of <c>u</c>.</summary>
    private readonly BigComplex[][] polynomial;

    /// <summary>The roots at <c>u = 0</c>.</summary>
    private readonly BigComplex[] roots;

    public PhaseFinder(SpectralCurve curve, Chord chord, Batch batch)
    {
        this.batch = batch;
        polynomial = OnChord(curve, chord);
        roots = RootsAtCentre();
        Log2FastestRate = Math.Max(0, roots.Max(root => root.Log2));
    }

    /// <summary>The size of the largest eigenvalue in the middle of the chord; at least 0.</summary>
    public double Log2FastestRate { get; }

    /// <summary>Roughly the logarithm of the factor by which the solutions drift apart along the chord.</summary>
    public BigFloat Spread => (roots.Max(root => root.Re) - roots.Min(root => root.Re)).ScaleB(1);

    /// <summary>Null if a rate has a branch point too near, as where two eigenvalues meet.</summary>
    /// <param name="log2Gap">Roots that are no farther apart than this share their phase.</param>
    public Phase[]? TryPhases(double log2Gap)
    {
        List<Phase> phases = [];
        foreach (List<BigComplex> cluster in Clusters(log2Gap))
        {
            if (TryRate(cluster) is not BigComplex[] rate)
                return null;
            phases.Add(new(rate, cluster.Count));
        }
        return [.. phases];
    }

    private static BigComplex[][] OnChord(SpectralCurve curve, Chord chord)
    {
        int rank = curve.Coefficients.Length - 1;
        var onChord = new BigComplex[rank + 1][];
        BigComplex powerOfStep = BigComplex.One;
        for (int k = rank; k >= 0; k--)
        {
            // Horner's rule for t^k χ_k(t).
            BigComplex[] inT = [.. new BigComplex[k], .. curve.Coefficients[k]];
            var inU = new BigComplex[Math.Max(1, Array.FindLastIndex(inT, a => !a.IsZero) + 1)];
            for (int power = inU.Length - 1; power >= 0; power--)
            {
                for (int j = inU.Length - 1 - power; j > 0; j--)
                    inU[j] = inU[j] * chord.Centre + inU[j - 1] * chord.HalfStep;
                inU[0] = inU[0] * chord.Centre + inT[power] * powerOfStep;
            }
            onChord[k] = inU;
            powerOfStep *= chord.HalfStep;
        }
        return onChord;
    }

    /// <summary>Each to a fraction of a unit, and as often as it occurs.</summary>
    private BigComplex[] RootsAtCentre()
    {
        const int Log2Accuracy = -2;
        const int BitsOfNudgePerRoot = 8;

        BigComplex[] atCentre = Array.ConvertAll(polynomial, coefficient => coefficient[0]);
        if (atCentre[^1].IsZero)
            throw new DivideByZeroException();

        // A nudge to the constant term parts equal roots, and moves none by more than 2^-8.
        long lowestBit = atCentre.Min(a => Math.Min(a.Re.Exponent, a.Im.Exponent));
        long unitBit = lowestBit - BitsOfNudgePerRoot * atCentre.Length;
        GaussianInteger[] integers = Array.ConvertAll(atCentre, a => new GaussianInteger(InUnits(a.Re), InUnits(a.Im)));
        integers[0] += new GaussianInteger(1);

        var enclosures = new RootEnclosures(integers, batch.Job);
        while (Enumerable.Range(0, integers.Length - 1).Any(root => enclosures.Log2Radius(root) > Log2Accuracy))
            enclosures.Refine();
        return Array.ConvertAll(enclosures.Centres, root => root.RoundToExponent(Log2Accuracy));

        BigInteger InUnits(BigFloat x) => x.Mantissa << (int)(x.Exponent - unitBit);
    }

    /// <summary>The groups of roots that are linked by short gaps.</summary>
    private List<List<BigComplex>> Clusters(double log2Gap)
    {
        List<List<BigComplex>> clusters = [];
        foreach (BigComplex root in roots)
        {
            bool IsNear(List<BigComplex> cluster) => cluster.Exists(other => (other - root).Log2 <= log2Gap);

            List<BigComplex> joined = [root, .. clusters.Where(IsNear).SelectMany(cluster => cluster)];
            clusters.RemoveAll(IsNear);
            clusters.Add(joined);
        }
        return clusters;
    }

    /// <summary>
    /// The Taylor polynomial of the middle of a cluster of <c>m</c> roots. That is a simple root of the derivative
    /// <c>F</c> of <c>f</c> of order <c>m - 1</c>, so each coefficient follows from those before it.
    /// </summary>
    private BigComplex[]? TryRate(List<BigComplex> cluster)
    {
        LaneArithmetic lanes = batch.Lanes;
        using var scope = lanes.Memory.Enter();
        int fractionBits = FractionBits + (int)Log2FastestRate;
        int bits = fractionBits + roots.Length * (int)Log2FastestRate;

        BigComplex sum = cluster.Aggregate((a, b) => a + b);
        BigComplex mean = BigComplex.Divide(sum, new BigFloat(cluster.Count, 0), bits);
        List<BigComplex> rate = [mean.RoundToExponent(-fractionBits)];

        var series = new RootSeries(Derivative(cluster.Count - 1), lanes.From(mean), bits, batch);
        while (rate.Count < 3 || rate[^1].Log2 >= 1 || rate[^2].Log2 >= 1)
        {
            if (rate.Count > Tuning.HighestDegreeOfRate(Log2FastestRate))
                return null;
            rate.Add(Next());
        }

        int length = rate.Count - 2;
        if (length <= Tuning.LongestPlainRate)
            return [.. rate[..length].Select(a => a.RoundToExponent(0))];

        // A rest of u^k in the rate puts exp(u^k) into the solution, whose series is slow. So a long rate goes further.
        while (rate.Count < 2 * length)
            rate.Add(Next());
        return [.. rate];

        BigComplex Next() => LaneArithmetic.ValueOf(series.Next(), lane: 0).RoundToExponent(-fractionBits);
    }

    /// <summary>Of <c>f</c> by <c>φ</c>.</summary>
    private LaneNumber[][] Derivative(int order)
    {
        var derivative = new LaneNumber[polynomial.Length - order][];
        for (int k = 0; k < derivative.Length; k++)
        {
            BigInteger factor = 1;
            for (int j = 1; j <= order; j++)
                factor *= k + j;
            derivative[k] = Array.ConvertAll(polynomial[k + order], a => batch.Lanes.From(a * new BigFloat(factor, 0)));
        }
        return derivative;
    }

    /// <summary>The power series <c>φ(u)</c> on which a polynomial <c>F(φ, u)</c> is constant.</summary>
    private sealed class RootSeries
    {
        private readonly LaneNumber[][] polynomial;
        private readonly int bits;
        private readonly LaneArithmetic lanes;
        private readonly List<LaneNumber> root;

        /// <summary>The series <c>H_k = F_k + φ H_(k+1)</c> of Horner's rule, so that <c>H_0 = F</c>.</summary>
        private readonly List<LaneNumber>[] partialSums;

        /// <summary><c>-1/(∂F/∂φ)</c> at <c>u = 0</c>.</summary>
        private readonly LaneNumber negatedReciprocalSlope;

        public RootSeries(LaneNumber[][] polynomial, LaneNumber start, int bits, Batch batch)
        {
            this.polynomial = polynomial;
            this.bits = bits;
            lanes = batch.Lanes;
            root = [start];
            partialSums = Array.ConvertAll(polynomial, _ => new List<LaneNumber> { lanes.Zero });
            UpdateLatest();

            LaneNumber slope = lanes.Zero;
            for (int k = polynomial.Length - 1; k > 0; k--)
                slope = lanes.Dot([new(start, slope), new(lanes.One, partialSums[k][0])], bits);
            negatedReciprocalSlope = lanes.Divide(lanes.MinusOne, slope, bits);
        }

        /// <summary>The next coefficient cancels what the earlier ones leave of <c>F</c> at its power.</summary>
        public LaneNumber Next()
        {
            root.Add(lanes.Zero);
            foreach (List<LaneNumber> partialSum in partialSums)
                partialSum.Add(lanes.Zero);
            UpdateLatest();

            root[^1] = lanes.Multiply(negatedReciprocalSlope, partialSums[0][^1], bits);
            UpdateLatest();
            return root[^1];
        }

        private void UpdateLatest()
        {
            int n = root.Count - 1;
            for (int k = polynomial.Length - 1; k >= 0; k--)
            {
                List<Product> products = [new(lanes.One, n < polynomial[k].Length ? polynomial[k][n] : lanes.Zero)];
                for (int j = 0; j <= n && k + 1 < polynomial.Length; j++)
                    products.Add(new(root[j], partialSums[k + 1][n - j]));
                partialSums[k][n] = lanes.Dot([.. products], bits);
            }
        }
    }
}
