using System.Numerics;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// How the outputs at the end of a path depend on the vector at a place on it: a change <c>x</c> there changes each
/// output by at most <c>√(x* W x)</c>, for all ε of the disc. The Hermitian matrix <c>W</c> is carried from the end
/// back to the start. Proved: lemma 4 of docs/proofs.md.
/// </summary>
/// <remarks>
/// A bound for each component would lose bits in every step, since a box that is turned needs a larger box. An
/// ellipsoid that is turned is an ellipsoid.
/// </remarks>
internal sealed class Sensitivity
{
    private readonly int rank;
    private readonly RoughMatrix form;

    private Sensitivity(RoughMatrix form, long[] units)
    {
        rank = units.Length;
        this.form = form;
        Units = units;

        Row = new(1, rank);
        for (int j = 0; j < rank; j++)
            Row[0, j] = Math.Sqrt(form[j, j].Real);
        Row.RoundUp();
    }

    /// <summary>
    /// Component <c>j</c> is counted in units of 2 to this power, which keep <see cref="Row"/> near 1.
    /// </summary>
    public long[] Units { get; }

    /// <summary><c>σ_j = √W_jj</c>, so that an output changes by at most <c>σ |x|</c>.</summary>
    public NormMatrix Row { get; }

    /// <summary><c>σ</c>, for components in their own units.</summary>
    public Magnitude[] Weights => [.. Units.Select((unit, j) => Magnitude.Of(Row[0, j]).ScaleB(-unit))];

    /// <summary>At the end of the path, where the outputs are the first components.</summary>
    public static Sensitivity AtEnd(int rank, int outputs)
    {
        var form = new RoughMatrix(rank);
        for (int j = 0; j < outputs; j++)
            form[j, j] = 1;
        return new(form, new long[rank]);
    }

    /// <summary>One step earlier; null if that is beyond the range of doubles.</summary>
    /// <param name="transition">An approximation <c>Y</c> of the transition matrix <c>Φ</c> of that step.</param>
    /// <param name="miss">A bound on <c>σ |Φ - Y|</c>.</param>
    /// <param name="width">Any positive number, at best about the miss over <c>σ</c>.</param>
    public Sensitivity? TryStepBack(RoughMatrix transition, NormMatrix miss, double width)
    {
        // (a + b)² ≤ (1 + β) a² + (1 + 1/β) b² for any β > 0, and (Σ b_j |x_j|)² ≤ rank Σ b_j² |x_j|².
        double beta = Math.Max(width * Math.Sqrt(rank), Tuning.LeastEllipsoidGrowth);
        RoughMatrix turned = (transition.ConjugateTranspose() * (form * transition)).Times(1 + beta);

        // The rounding of entry (i, j) of that is below a part of reach_i reach_j, and so is like a further miss.
        NormMatrix reach = Row * NormMatrix.Of(transition);
        double rounding = (1 + beta) * Math.ScaleB(rank + 4, -49);

        var shifts = new int[rank];
        for (int j = 0; j < rank; j++)
        {
            double ofMiss = (1 + 1 / beta) * miss[0, j] * miss[0, j];
            double ofRounding = rounding * reach[0, j] * reach[0, j];
            double diagonal = turned[j, j].Real + (rank + 1) * (ofMiss + ofRounding);
            if (!double.IsFinite(diagonal))
                return null;
            turned[j, j] = diagonal;
            shifts[j] = -Math.ILogB(diagonal) / 2;
        }
        return new(Rescaled(turned, shifts), [.. Units.Zip(shifts, (unit, shift) => unit + shift)]);
    }

    /// <summary>The upper triangle in the new units, and its mirror image.</summary>
    private static RoughMatrix Rescaled(RoughMatrix form, int[] shifts)
    {
        double[] factors = Array.ConvertAll(shifts, shift => Math.ScaleB(1, shift));
        for (int i = 0; i < shifts.Length; i++)
        {
            for (int j = i; j < shifts.Length; j++)
            {
                Complex entry = form[i, j] * factors[i] * factors[j];
                form[i, j] = entry;
                form[j, i] = Complex.Conjugate(entry);
            }
        }
        return form;
    }
}
