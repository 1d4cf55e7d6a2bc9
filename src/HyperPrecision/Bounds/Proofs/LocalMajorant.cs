using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using static HyperPrecision.Bounds.Magnitudes;

namespace HyperPrecision.Bounds;

/// <summary>
/// Bounds for <c>θh = A(u) h + f</c> around a regular singular point, where <c>A_0</c> is triangular and has the
/// exponents <c>Λ</c> on its diagonal. Both rest on one recurrence,
/// <c>(n + z - ν) x_n = Σ_(k≥1) A_k x_(n∓k) + f_n</c>, in which <c>ν</c> is the rest of <c>A_0</c>. With <c>z = -Λ</c>
/// it gives the coefficients of a power series, and with <c>z = Λ</c> and read backwards, a Mellin transform. Proved:
/// lemmas 5 and 6 of docs/proofs.md.
/// </summary>
internal sealed class LocalMajorant
{
    private readonly Parameter[] offsets;
    private readonly int[] solvingOrder;

    /// <summary>Bounds on <c>|ν|</c> and on <c>α = ‖A - A_0‖</c>.</summary>
    private readonly NormMatrix nu;
    private readonly NormMatrix alpha;

    /// <summary>From this <c>n</c> on, all divisors are so large that the recurrence contracts.</summary>
    private readonly int far;

    /// <summary>
    /// <c>(1 - D (α + ν))^-1 D</c>, for a diagonal <c>D</c> that is twice the reciprocals of all those.
    /// </summary>
    private readonly NormMatrix farGain;

    private LocalMajorant(
        Parameter[] offsets,
        int[] solvingOrder,
        NormMatrix nu,
        NormMatrix alpha,
        int far,
        NormMatrix farGain
    )
    {
        this.offsets = offsets;
        this.solvingOrder = solvingOrder;
        this.nu = nu;
        this.alpha = alpha;
        this.far = far;
        this.farGain = farGain;
    }

    private int Rank => offsets.Length;

    /// <summary>Null if <c>α</c> is so large that a point nearer to the centre is better.</summary>
    /// <param name="offsets"><c>z</c>.</param>
    /// <param name="solvingOrder">An order of the components in which <c>ν</c> is strictly lower triangular.</param>
    /// <param name="nu">A bound on <c>|ν|</c>.</param>
    /// <param name="alpha">A bound on <c>‖A - A_0‖</c>.</param>
    /// <param name="disc">The values of ε.</param>
    /// <param name="job">The call.</param>
    public static LocalMajorant? TryCreate(
        Parameter[] offsets,
        int[] solvingOrder,
        NormMatrix nu,
        NormMatrix alpha,
        EpsilonDisc disc,
        Job job
    )
    {
        int rank = offsets.Length;
        NormMatrix identity = NormMatrix.Identity(rank);
        if (identity.TryGeometricSum(1 / Tuning.LargestLocalGain * alpha) is null)
            return null;

        BaseModulus[] moduli = Array.ConvertAll(offsets, z => new BaseModulus(z, disc.Circle));
        double lastExponent = offsets.Max(z => Math.Max(0, -(double)z.Constant.Real));
        for (double beyond = Tuning.FirstFarTerms; beyond <= Tuning.MostFarTerms; beyond *= 4)
        {
            double far = Math.Ceiling(lastExponent + beyond);
            if (far > Math.Min(job.Limits.MaxTerms, int.MaxValue))
                throw job.TooManyTerms();

            var reciprocals = new NormMatrix(rank, rank);
            for (int i = 0; i < rank; i++)
                reciprocals[i, i] = 2 * UpperLog.Exp(moduli[i].LogReciprocalOfRealPart((long)far, sign: 1)).ToDouble();
            reciprocals.RoundUp();

            // (1 - D T)^-1 D = D (1 - T D)^-1.
            if (reciprocals.TryGeometricSum((alpha + nu) * reciprocals) is NormMatrix farGain)
                return new(offsets, solvingOrder, nu, alpha, (int)far, farGain);
        }
        return null;
    }

    /// <summary>A bound on <c>‖h‖</c> for a power series that solves the system, with <c>z = -Λ</c>.</summary>
    /// <param name="forcing">A bound on <c>‖f‖</c>.</param>
    /// <param name="firstForcings">
    /// Bounds on the first coefficients of <c>f</c>, as far as there are better ones.
    /// </param>
    /// <param name="free">
    /// For a component whose exponent is some <c>n = 0, 1, ...</c>, a bound on that coefficient.
    /// </param>
    /// <param name="ring">The values of ε, within the disc.</param>
    /// <param name="job">The call.</param>
    public Magnitude[] OfPowerSeries(
        Magnitude[] forcing,
        IEnumerable<Magnitude[]> firstForcings,
        Magnitude[] free,
        EpsilonRing ring,
        Job job
    )
    {
        BaseModulus[] moduli = Array.ConvertAll(offsets, z => new BaseModulus(z, ring));
        long?[] resonances = Array.ConvertAll(offsets, Resonance);
        var largest = new Magnitude[Rank];
        var sum = new Magnitude[Rank];
        using IEnumerator<Magnitude[]> first = firstForcings.GetEnumerator();
        for (int n = 0; n < far; n++)
        {
            job.ThrowIfCancelled();
            Magnitude[] ofPower = first.MoveNext() ? first.Current : forcing;
            Magnitude[] term = Substitute(Sum(ofPower, alpha * largest), Divide);
            largest = Larger(largest, term);
            sum = Sum(sum, term);

            Magnitude Divide(int i, Magnitude right) =>
                resonances[i] == n ? free[i] : right * UpperLog.Exp(moduli[i].LogReciprocal(n, n));
        }
        return Sum(sum, farGain * Sum(forcing, alpha * sum));
    }

    /// <summary>
    /// With <c>z = Λ</c>: a bound on <c>1/ρ</c>, for a radius <c>ρ ≤ 1/2</c> that is at most half of each
    /// <c>|Λ_i + n|</c> that is not zero for all ε.
    /// </summary>
    public Magnitude ReciprocalOfResidueRadius(EpsilonRing ring)
    {
        Magnitude largest = Magnitude.One;
        foreach (Parameter z in offsets)
            largest = Magnitude.Max(largest, UpperLog.Exp(new BaseModulus(z, ring).LogReciprocal(0, far)));
        return largest.ScaleB(1);
    }

    /// <summary>
    /// With <c>z = Λ</c>: a bound on the Mellin transform <c>H(σ - n) = ∫ u^(n-σ-1) h du</c> of a solution, for all
    /// <c>n ≥ 0</c> and <c>|σ| = ρ</c>.
    /// </summary>
    /// <param name="forcing">A bound on <c>|h(1)|</c> plus the transform of <c>f</c> at those points.</param>
    /// <param name="ring">The values of ε, within the disc.</param>
    /// <param name="job">The call.</param>
    public Magnitude[] OfMellinTransform(Magnitude[] forcing, EpsilonRing ring, Job job)
    {
        BaseModulus[] moduli = Array.ConvertAll(offsets, z => new BaseModulus(z, ring));
        long?[] resonances = Array.ConvertAll(offsets, Resonance);
        Magnitude atResonance = ReciprocalOfResidueRadius(ring);
        Magnitude[] largest = farGain * forcing;
        for (int n = far - 1; n >= 0; n--)
        {
            job.ThrowIfCancelled();
            largest = Larger(largest, Substitute(Sum(forcing, alpha * largest), Divide));

            // The divisor |Λ_i + n - σ| is ρ, or at least half of |Λ_i + n|.
            Magnitude Divide(int i, Magnitude right) =>
                right * (resonances[i] == n ? atResonance : UpperLog.Exp(moduli[i].LogReciprocal(n, n)).ScaleB(1));
        }
        return largest;
    }

    /// <summary>The <c>n ≥ 0</c> at which <c>n + z</c> is zero for all ε, if there is one.</summary>
    private static long? Resonance(Parameter z) =>
        z.IsInteger && z.Constant.Real.Sign <= 0 ? -(long)z.Constant.Real.Numerator : null;

    /// <summary>Solves <c>x_i = divide(i, right_i + Σ ν_ij x_j)</c>, one component after another.</summary>
    private Magnitude[] Substitute(Magnitude[] right, Func<int, Magnitude, Magnitude> divide)
    {
        var x = new Magnitude[Rank];
        for (int k = 0; k < Rank; k++)
        {
            int i = solvingOrder[k];
            Magnitude known = right[i];
            foreach (int j in solvingOrder.AsSpan(0, k))
                known += Magnitude.Of(nu[i, j]) * x[j];
            x[i] = divide(i, known);
        }
        return x;
    }
}
