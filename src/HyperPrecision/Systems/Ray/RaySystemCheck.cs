using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// Checks a ray system against the terms of its series, at one site. With <c>g = Σ g_n t^n</c>, the power <c>t^n</c> of
/// the system is <c>Σ_k (P_k (n - k) g_(n-k) - Q_k g_(n-k)) = 0</c>. The check goes on until every term of every
/// row has taken part, whatever it costs; see <see cref="NeededPower"/>.
/// </summary>
internal static class RaySystemCheck
{
    /// <summary>This many more powers follow, while the terms are fewer than <see cref="FewTerms"/>.</summary>
    private const int ExtraPowers = 2;

    private const int FewTerms = 3000;

    /// <summary>Undecided if the site makes a denominator of the series vanish.</summary>
    public static Decision HoldsAt(CheckSite site, RaySystem system, SeriesAtPoint series, Job job)
    {
        PrimeField field = site.Field;
        if (ModularSeries.TryCreate(series, field) is not ModularSeries image)
            return Decision.Undecided;

        ulong epsilon = site.NextValue();
        PolynomialSystem equations = system.Equations;
        ulong[][] rows = equations.Reduce(field)(epsilon);
        var walk = new TermWalk<(ulong Numerator, ulong Denominator)>(series, image.Terms(epsilon), job);

        int neededPower = NeededPower(system, series);
        int lastPower = system.Basis.Max(alpha => alpha.Sum()) + equations.Degree + ExtraPowers;

        List<ulong[]> coefficients = [];
        for (int n = 0; n <= neededPower || (n <= lastPower && walk.Count < FewTerms); n++)
        {
            if (TaylorCoefficient(field, system.Basis, walk.NextShell(), job) is not ulong[] coefficient)
                return Decision.Undecided;

            coefficients.Add(coefficient);
            if (Array.Exists(rows, row => Residual(field, equations.Layout, row, coefficients) != 0))
                return Decision.No;
        }
        return Decision.Yes;
    }

    /// <summary>
    /// The terms of <c>θ^α F</c> hold the polynomial <c>m^α</c>, and one of degree <c>z</c> from linear factors that
    /// can vanish. Their product is not zero for all <c>|m| ≤ |α| + z</c>, so the element has begun by that power, and
    /// a term <c>t^k</c> in its column takes part <c>k</c> powers later.
    /// </summary>
    private static int NeededPower(RaySystem system, SeriesAtPoint series)
    {
        int[] orders = Array.ConvertAll(system.Basis, alpha => alpha.Sum());
        int ofTerms = system.Equations.Rows.Max(row => row.Max(term => term.Power + orders[term.Column]));
        return ofTerms + series.Factors.Count(factor => factor.IsLinearWithZeros);
    }

    /// <summary><c>g_n</c>, from the terms of total degree <c>n</c>. Null if a denominator vanishes.</summary>
    private static ulong[]? TaylorCoefficient(
        PrimeField field,
        int[][] basis,
        List<(int[] Indices, (ulong Numerator, ulong Denominator) Value)> shell,
        Job job
    )
    {
        ulong[] inverses = [.. shell.Select(term => term.Value.Denominator)];
        if (!field.TryInvertAll(inverses))
            return null;

        var coefficient = new ulong[basis.Length];
        for (int k = 0; k < shell.Count; k++)
        {
            job.ThrowIfCancelled();
            ulong[] indices = Array.ConvertAll(shell[k].Indices, m => field.Reduce(m));
            ulong term = field.Multiply(shell[k].Value.Numerator, inverses[k]);
            for (int i = 0; i < basis.Length; i++)
                coefficient[i] = field.Add(coefficient[i], Differentiated(field, term, indices, basis[i]));
        }
        return coefficient;
    }

    /// <summary><c>θ^α</c> multiplies the term with the indices <c>m</c> by <c>m^α</c>.</summary>
    private static ulong Differentiated(PrimeField field, ulong term, ulong[] m, int[] alpha)
    {
        for (int i = 0; i < alpha.Length && term != 0; i++)
        {
            for (int k = 0; k < alpha[i]; k++)
                term = field.Multiply(term, m[i]);
        }
        return term;
    }

    /// <summary>The power <c>t^n</c> of one row of <c>P θg - Q g</c>, from <c>g_0</c> to <c>g_n</c>.</summary>
    private static ulong Residual(PrimeField field, RowLayout layout, ulong[] row, List<ulong[]> coefficients)
    {
        int n = coefficients.Count - 1;
        ulong residual = 0;
        for (int power = 0; power <= Math.Min(n, layout.Degree(row)); power++)
        {
            ulong theta = field.Reduce(n - power);
            ulong[] g = coefficients[n - power];
            for (int column = 0; column < layout.Rank; column++)
            {
                ulong left = row[layout.Left(power, column)];
                ulong right = row[layout.Right(power, column)];
                if (left == 0 && right == 0)
                    continue;

                ulong weight = field.Subtract(field.Multiply(left, theta), right);
                residual = field.MultiplyAdd(weight, g[column], residual);
            }
        }
        return residual;
    }
}
