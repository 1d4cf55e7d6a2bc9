using System.Numerics;
using HyperPrecision.Algebra;
using static HyperPrecision.Numbers.DensePolynomial<HyperPrecision.Algebra.GaussianInteger>;

namespace HyperPrecision.Systems;

/// <summary>
/// A ray system in the variable <c>z</c> at its target, where <c>1 - t = c z^k</c>. With <c>θ = z d/dz</c>, the
/// equations <c>P t dg/dt = Q g</c> become <c>-t P θg = k c z^k Q g</c>. All is exact.
/// </summary>
/// <param name="ray">The system in <c>t</c>.</param>
/// <param name="scale"><c>c</c>.</param>
/// <param name="ramification"><c>k</c>.</param>
internal sealed class RamifiedSystem(PolynomialSystem ray, ComplexRational scale, int ramification)
{
    private readonly RowLayout layout = ray.Layout;

    /// <summary>The system with <c>z^p θ</c> in the place of <c>θ</c>.</summary>
    public PolynomialSystem ForDerivation(int pole) =>
        new([.. ray.Rows.Select(row => Dense(InZ(row).Select(term => term.IsLeft ? term : Raised(term, pole))))]);

    /// <summary>
    /// The system of <c>h = exp(1/z) g</c>. From <c>P θg = Q g</c> it is <c>z P θh = (z Q - P) h</c>.
    /// </summary>
    public PolynomialSystem WithoutExponential()
    {
        return new([.. ray.Rows.Select(row => Dense(InZ(row).SelectMany(Shifted)))]);

        static SystemTerm[] Shifted(SystemTerm term)
        {
            SystemTerm moved = term with { IsLeft = false, Coefficient = Scale(term.Coefficient, new(-1)) };
            return term.IsLeft ? [Raised(term, 1), moved] : [Raised(term, 1)];
        }
    }

    private static SystemTerm Raised(SystemTerm term, int power) => term with { Power = term.Power + power };

    /// <summary>The terms of a row, times the denominator of <c>c</c> to one more than the degree.</summary>
    private IEnumerable<SystemTerm> InZ(SystemTerm[] row)
    {
        (GaussianInteger numerator, BigInteger denominator) = GaussianInteger.Split(scale);
        GaussianInteger[] t = [new(denominator), -numerator];
        int degree = row[^1].Power;
        foreach (SystemTerm term in row)
        {
            // The factor of the term, as a polynomial in z^k.
            GaussianInteger[] factor = term.IsLeft ? Scale(t, new(-1)) : [default, numerator * ramification];
            for (int power = 0; power < degree; power++)
                factor = power < term.Power ? Product(factor, t) : Scale(factor, new(denominator));

            for (int j = 0; j < factor.Length; j++)
                yield return term with
                {
                    Power = j * ramification,
                    Coefficient = Scale(term.Coefficient, factor[j]),
                };
        }
    }

    private GaussianInteger[][] Dense(IEnumerable<SystemTerm> row)
    {
        SystemTerm[] terms = [.. row];
        var dense = new GaussianInteger[(terms.Max(term => term.Power) + 1) * layout.Width][];
        Array.Fill(dense, []);
        foreach ((int power, int column, bool isLeft, GaussianInteger[] coefficient) in terms)
        {
            int index = isLeft ? layout.Left(power, column) : layout.Right(power, column);
            dense[index] = Trim(Sum(dense[index], coefficient));
        }
        return dense;
    }
}
