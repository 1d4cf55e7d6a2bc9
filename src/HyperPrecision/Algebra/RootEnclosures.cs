using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>
/// Discs around the roots of a polynomial of degree <c>n</c> with simple, nonzero roots. With the Weierstrass
/// corrections <c>W_i = p(z_i) / (a_n Π_(j≠i) (z_i - z_j))</c>, the discs <c>|z - z_i| ≤ n |W_i|</c> hold all roots,
/// and one each when they are disjoint (Smith, 1970). <c>p</c> is evaluated exactly, so the discs shrink without bound.
/// </summary>
internal sealed class RootEnclosures
{
    /// <summary>The precision of a correction, and so the most that a sweep gains.</summary>
    private const int CorrectionBits = 56;

    private readonly BigComplex[] coefficients;
    private readonly BigComplex[] corrections;
    private readonly Job job;
    private int sweeps;

    public RootEnclosures(GaussianInteger[] polynomial, Job job)
    {
        this.job = job;
        coefficients = Array.ConvertAll(polynomial, z => z.ToBigComplex());
        Centres = RootGuesses.For(coefficients);
        corrections = new BigComplex[Centres.Length];
        Measure();
    }

    public BigComplex[] Centres { get; }

    /// <summary>
    /// The radius of a disc, with a bit to spare for the rounding of the correction; -∞ at an exact root.
    /// <para>
    /// That bit is enough because nothing cancels in doubles. <c>p(z_i)</c> and every <c>z_i - z_j</c> are exact, and
    /// are only rounded and divided, <c>n + 1</c> times in all, with exponents of their own that rule out underflow.
    /// Each time the modulus changes by a factor within <c>1 ± 2^-48</c>. For any <c>n</c> below 2^31, <c>W_i</c> is
    /// thus off by less than 2^-16 of itself, and the logarithms by far less than the rest of the bit.
    /// </para>
    /// </summary>
    public double Log2Radius(int root) => corrections[root].Log2 + Math.Log2(Centres.Length) + 1;

    /// <summary>Whether a disc is smaller than its distance to the other centres by the given bits.</summary>
    public bool IsIsolated(int root, int bits) =>
        Enumerable
            .Range(0, Centres.Length)
            .All(other => other == root || Log2Radius(root) + bits < (Centres[root] - Centres[other]).Log2);

    /// <summary>
    /// One sweep of the Durand-Kerner iteration, <c>z_i -= W_i</c>. It halves the error at a cluster, and does far
    /// better elsewhere.
    /// </summary>
    public void Refine()
    {
        sweeps++;
        if (sweeps > MostSweeps())
        {
            throw new PrecisionException(
                "The singular points of the differential system could not be told apart. "
                    + "Try slightly different arguments."
            );
        }

        // Each correction uses the centres that have just moved. None has moved before the first.
        for (int i = 0; i < Centres.Length; i++)
        {
            if (!corrections[i].IsZero)
                Centres[i] -= i == 0 ? corrections[i] : Correction(i);
        }
        Measure();
    }

    /// <summary>
    /// A generous budget. Roots lie at least about <c>2^(-degree · height)</c> apart (Mahler), and a sweep gains about
    /// a bit at a cluster.
    /// </summary>
    private long MostSweeps()
    {
        long height = coefficients.Max(a => a.IsZero ? 0 : (long)a.Log2);
        return 200 + 8 * Centres.Length * (height + 64);
    }

    private void Measure()
    {
        for (int i = 0; i < Centres.Length; i++)
            corrections[i] = Correction(i);
    }

    private BigComplex Correction(int root)
    {
        job.ThrowIfCancelled();
        BigComplex z = Centres[root];
        BigComplex value = coefficients[^1];
        for (int k = coefficients.Length - 2; k >= 0; k--)
            value = value * z + coefficients[k];
        if (value.IsZero)
            return value;

        ScaledComplex correction = ScaledComplex.Of(value) / ScaledComplex.Of(coefficients[^1]);
        for (int other = 0; other < Centres.Length; other++)
        {
            if (other == root)
                continue;
            BigComplex gap = z - Centres[other];

            // Centres that coincide are pushed apart; their discs overlap, so nothing is claimed about them.
            if (gap.IsZero)
                return (z * BigComplex.FromComplex(new Complex(1, root + 1))).ScaleB(-20).Round(CorrectionBits);
            correction /= ScaledComplex.Of(gap);
        }
        return correction.ToBigComplex().Round(CorrectionBits);
    }

    /// <summary><c>Value · 2^Exponent</c>: double precision without its limits on the exponent.</summary>
    private readonly record struct ScaledComplex(Complex Value, long Exponent)
    {
        public static ScaledComplex Of(BigComplex z)
        {
            long exponent = (long)z.Log2;
            return new(z.ScaleB(-exponent).ToComplex(), exponent);
        }

        public static ScaledComplex operator /(ScaledComplex a, ScaledComplex b)
        {
            Complex quotient = a.Value / b.Value;
            int shift = Math.ILogB(Math.Max(Math.Abs(quotient.Real), Math.Abs(quotient.Imaginary)));
            return new(quotient * Math.ScaleB(1, -shift), a.Exponent - b.Exponent + shift);
        }

        public BigComplex ToBigComplex() => BigComplex.FromComplex(Value).ScaleB(Exponent);
    }
}
