using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// A local system at a regular singular point, in <c>u = s/s_0</c>, with what bounds its solutions for <c>|u| ≤ 1</c>.
/// The two ends of a proved path have this in common.
/// </summary>
internal sealed class ProvedBasis
{
    private readonly DiscSystem system;

    /// <summary>Bounds on <c>‖P^-1‖</c> and on <c>|P(0)^-1|</c>, for the scaled rows of <see cref="system"/>.</summary>
    private readonly NormMatrix inverse;
    private readonly NormMatrix inverseAtZero;

    private ProvedBasis(
        LocalSystem local,
        BigComplex distance,
        DiscSystem system,
        NormMatrix inverse,
        LocalMajorant majorant
    )
    {
        Local = local;
        Distance = distance;
        this.system = system;
        this.inverse = inverse * system.Combination;
        inverseAtZero = AlongChains(this.inverse, local);
        Majorant = majorant;
    }

    public LocalSystem Local { get; }

    /// <summary><c>s_0</c>.</summary>
    public BigComplex Distance { get; }

    public LocalMajorant Majorant { get; }

    /// <summary>The basis at the first distance that is short enough for a bound.</summary>
    /// <param name="local">The system.</param>
    /// <param name="offsets">See <see cref="LocalMajorant"/>.</param>
    /// <param name="distanceAfter">A distance that is so many bits shorter than the usual one.</param>
    /// <param name="disc">The values of ε. It may shrink.</param>
    /// <param name="job">The call.</param>
    /// <exception cref="UnsupportedException">No distance is.</exception>
    public static ProvedBasis Find(
        LocalSystem local,
        Parameter[] offsets,
        Func<double, BigComplex> distanceAfter,
        EpsilonDisc disc,
        Job job
    )
    {
        using var exact = new SystemOnDisc(local.Equations, isRegular: false);
        double cutBits = 0;
        for (int attempt = 0; attempt < Tuning.MostLocalAttempts; attempt++)
        {
            job.ThrowIfCancelled();
            BigComplex distance = distanceAfter(cutBits);
            DiscSystem system = exact.Around(BigComplex.Zero, distance, disc, new long[offsets.Length]);
            if (system.TryBoundInverse() is NormMatrix inverse)
            {
                (NormMatrix first, NormMatrix later) = system.BoundQuotient(inverse);
                NormMatrix nu = AlongChains(first, local);
                for (int i = 0; i < offsets.Length; i++)
                    nu[i, i] = 0;
                if (
                    LocalMajorant.TryCreate(offsets, local.SolvingOrder, nu, later, disc, job) is LocalMajorant majorant
                )
                    return new(local, distance, system, inverse, majorant);
            }

            cutBits = cutBits * Tuning.StartCutGrowth + 1;
            disc.Shrink(Tuning.DiscBitsAfterFailure);
        }
        throw Job.NoProof("the series at a singular end of the path, whose system is too ill-conditioned in doubles");
    }

    /// <summary>Sums the first terms of a solution, and puts them back into the system.</summary>
    /// <param name="solution">Which one.</param>
    /// <param name="onTerm">Sees the coefficients of each power.</param>
    /// <param name="batch">The points and the precision.</param>
    public CheckedSeries Sum(LocalSolution solution, Action<int, List<History>> onTerm, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        LaneSystem inU = LaneSystem.Of(Local.Equations, batch).Around(lanes.Zero, lanes.From(Distance), lanes);
        using var check = new SeriesCheck(inU.Entries(), inU.Rank, batch.Fraction(solution.Exponent), lanes);

        // Whether the series thinks that it has converged does not matter: the residual tells.
        Action<int, List<History>> observers = check.Add;
        _ = new FrobeniusSeries(Local, inU, batch).TrySum(solution, observers + onTerm, batch.Vector(inU.Rank));
        return check.Finish();
    }

    /// <summary>A bound on <c>‖P^-1 r‖</c>, from one on the residual <c>‖r‖</c>.</summary>
    public Magnitude[] Forcing(Magnitude[] residual) => inverse * system.Scaled(residual);

    /// <summary>
    /// Bounds on the first coefficients of <c>P^-1 r</c>. Late residuals may be large, after a near resonance, and do
    /// not reach the early powers.
    /// </summary>
    public IEnumerable<Magnitude[]> ForcingOfEachPower(List<Magnitude[]> residuals)
    {
        var earlier = new Magnitude[inverse.Rows];
        foreach (Magnitude[] residual in residuals)
        {
            yield return Magnitudes.Sum(inverseAtZero * system.Scaled(residual), Forcing(earlier));
            earlier = Magnitudes.Sum(earlier, residual);
        }
    }

    /// <summary>
    /// An entry of <c>P(0)^-1</c> or of <c>A_0 = P(0)^-1 Q(0)</c> is zero unless a chain of entries of <c>P(0)</c> and
    /// <c>Q(0)</c> leads from its row to its column. This sets the other bounds to zero.
    /// </summary>
    private static NormMatrix AlongChains(NormMatrix bounds, LocalSystem local)
    {
        var kept = new NormMatrix(bounds.Rows, bounds.Columns);
        var reached = new HashSet<int>[bounds.Rows];
        foreach (int i in local.SolvingOrder)
        {
            reached[i] = [i];
            foreach (SystemTerm term in local.Equations.Rows[i].Where(term => term.Power == 0 && term.Column != i))
                reached[i].UnionWith(reached[term.Column]);
            foreach (int j in reached[i])
                kept[i, j] = bounds[i, j];
        }
        return kept;
    }
}
