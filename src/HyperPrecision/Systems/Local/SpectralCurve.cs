using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// The polynomial <c>χ(λ, t) = det(λ P(t) - Q(t))</c> of a system <c>P θg = Q g</c> at one ε, up to a constant factor.
/// Where a root <c>λ(t)</c> is large, some solution grows like <c>exp ∫ λ dt/t</c>.
/// </summary>
/// <param name="Coefficients">By the power of <c>λ</c>, and then by that of <c>t</c>.</param>
internal sealed record SpectralCurve(BigComplex[][] Coefficients)
{
    /// <exception cref="DivideByZeroException"><c>P</c> is singular for all <c>t</c> at this ε.</exception>
    public static SpectralCurve Of(PolynomialSystem system, Rational epsilon, Job job)
    {
        // Kronecker's substitution λ = t^stride leaves one variable.
        int stride = 1 + system.Rows.Sum(row => row[^1].Power);
        CoefficientDomain domain = system.Domain with { HasEpsilon = false };
        CheckSites sites = new Fingerprint("spectral curve").Add(system).Sites();
        GaussianInteger[][] packed = Reconstruction.Lift(Prepare, domain, sites, job)[0];
        if (packed.Length <= system.Rank * stride)
            throw new DivideByZeroException();

        BigComplex[] flat = Array.ConvertAll(packed, entry => entry.Length == 0 ? default : entry[0].ToBigComplex());
        return new([.. flat.Chunk(stride)]);

        Probe? Prepare(PrimeField field)
        {
            if (!field.TryReduce(epsilon, out ulong residue))
                return null;

            ulong[] determinant = Determinant(field, system.Layout, system.Reduce(field)(residue), stride);
            ulong[] normalised = determinant.Length == 0 ? [field.One] : field.Monic(determinant);
            return _ => [normalised];
        }
    }

    private static ulong[] Determinant(PrimeField field, RowLayout layout, ulong[][] rows, int stride)
    {
        return field.Determinant(layout.Rank, (layout.Rank + 1) * stride - 1, EntryAt);

        ulong EntryAt(int i, int j, ulong t)
        {
            ulong left = 0;
            ulong right = 0;
            for (int power = layout.Degree(rows[i]); power >= 0; power--)
            {
                left = field.MultiplyAdd(left, t, rows[i][layout.Left(power, j)]);
                right = field.MultiplyAdd(right, t, rows[i][layout.Right(power, j)]);
            }
            return field.Subtract(field.Multiply(field.Power(t, stride), left), right);
        }
    }
}
