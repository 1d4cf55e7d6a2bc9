using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// Checks a full system against the terms of its series, modulo a prime and for generic parameters. On a generic ray
/// <c>t x</c>, both sides of <c>θ_i g = t x_i Ω_i g</c> are Laurent series in <c>t</c>, and their first powers must
/// agree. The terms of total degree <c>k</c>, called a shell, give the power <c>t^k</c> of the series.
/// </summary>
internal sealed class FullSystemCheck
{
    // The shells that reach every row are always checked; see NeededDegree. With h the highest order of a derivative in
    // the basis, those up to degree 2h + 8 follow while the terms are few.
    private const int MostExtraDegrees = 8;
    private const int FewTerms = 1000;

    private readonly OperatorBasis basis;
    private readonly PrimeField field;

    /// <summary>The direction of the ray.</summary>
    private readonly ulong[] x;

    /// <summary>The terms of the series at <see cref="x"/>, by total degree.</summary>
    private readonly List<Term[]> shells;

    private FullSystemCheck(OperatorBasis basis, PrimeField field, ulong[] x, List<Term[]> shells)
    {
        this.basis = basis;
        this.field = field;
        this.x = x;
        this.shells = shells;
    }

    public static bool IsSatisfiedBySeries(FullSystem system, Job job)
    {
        CheckSites sites = new Fingerprint("full check").Add(system).Sites();
        return sites.Holds(HoldsAt);

        Decision HoldsAt(CheckSite site)
        {
            if (TryResiduals(system, site, job) is not List<ulong> residuals)
                return Decision.Undecided;
            return residuals.TrueForAll(residual => residual == 0) ? Decision.Yes : Decision.No;
        }
    }

    /// <summary>The known coefficients of <c>θ_i g - t x_i Ω_i g</c>, for all i. Null at an unlucky site.</summary>
    private static List<ulong>? TryResiduals(FullSystem system, CheckSite site, Job job)
    {
        SymbolicSeries series = system.Series;
        PrimeField field = site.Field;
        ulong[] x = site.NextPoint(series.Dimension);
        ulong[] parameters = site.NextPoint(series.Parameters);
        if (system.TryReduce(field) is not FractionImage[][] matrices)
            return null;
        if (series.BasesModulo(field)?.Invoke(parameters) is not ulong[] bases)
            return null;

        Line ray = SymbolSpace.Ray(x, parameters);
        SeriesAtPoint congruent = series.Congruent(field, bases, x);

        // Each linear factor with zeros may put off the first term of an element by one shell.
        int delay = congruent.Factors.Count(factor => factor.IsLinearWithZeros);
        int neededDegree = NeededDegree(system.Basis, matrices, ray) + delay;
        if (TryShells(congruent, system.Basis, neededDegree, field, job) is not List<Term[]> shells)
            return null;

        var check = new FullSystemCheck(system.Basis, field, x, shells);
        return check.TryResiduals(matrices, ray, job);
    }

    /// <summary>
    /// The degree of the last shell that some row needs. The derivative of element α begins by the shell
    /// <c>|α| + 1</c>, and the row must be known that far. An entry with a pole of order <c>k</c> at <c>t = 0</c> needs
    /// its element β for <c>k - 1</c> shells more, and for another <c>|β| - |α|</c> if the derivatives are ordinary.
    /// </summary>
    private static int NeededDegree(OperatorBasis basis, FractionImage[][] matrices, Line ray)
    {
        int[] orders = Array.ConvertAll(basis.Exponents, alpha => alpha.Sum());
        int degree = orders.Max() + 1;
        foreach (FractionImage[] matrix in matrices)
        {
            for (int k = 0; k < matrix.Length; k++)
            {
                (int row, int column) = Math.DivRem(k, basis.Rank);
                int poleOrder = matrix[k].DenominatorOn(ray).AsSpan().IndexOfAnyExcept(0UL);
                degree = Math.Max(degree, poleOrder + orders[basis.IsOrdinary ? column : row]);
            }
        }
        return degree;
    }

    /// <summary>The shells that are checked; null at an unlucky prime.</summary>
    private static List<Term[]>? TryShells(
        SeriesAtPoint series,
        OperatorBasis basis,
        int neededDegree,
        PrimeField field,
        Job job
    )
    {
        if (ModularSeries.TryCreate(series, field) is not ModularSeries image)
            return null;
        var walk = new TermWalk<(ulong Numerator, ulong Denominator)>(series, image.Terms(epsilon: 0), job);
        int lastDegree = 2 * basis.Exponents.Max(alpha => alpha.Sum()) + MostExtraDegrees;

        List<Term[]> shells = [];
        for (int degree = 0; degree <= neededDegree || (degree <= lastDegree && walk.Count < FewTerms); degree++)
        {
            var fractions = walk.NextShell();
            ulong[] inverses = [.. fractions.Select(term => term.Value.Denominator)];
            if (!field.TryInvertAll(inverses))
                return null;

            var shell = new Term[inverses.Length];
            for (int k = 0; k < shell.Length; k++)
                shell[k] = new(fractions[k].Indices, field.Multiply(fractions[k].Value.Numerator, inverses[k]));
            shells.Add(shell);
        }
        return shells;
    }

    private List<ulong>? TryResiduals(FractionImage[][] matrices, Line ray, Job job)
    {
        int rank = basis.Rank;
        Expansion[] g = [.. Enumerable.Range(0, rank).Select(element => Expand(element, thetaVariable: null))];

        List<ulong> residuals = [];
        for (int i = 0; i < x.Length; i++)
        {
            for (int row = 0; row < rank; row++)
            {
                job.ThrowIfCancelled();
                List<Expansion> summands = [Expand(row, thetaVariable: i)];
                for (int column = 0; column < rank; column++)
                {
                    FractionImage entry = matrices[i][row * rank + column];
                    if (entry.IsZero)
                        continue;
                    if (entry.SeriesOn(ray, shells.Count) is not (int poleOrder, ulong[] coefficients))
                        return null;

                    // The summand is -t x_i times the entry times the element.
                    Expansion summand = Multiply(new(LowestPower: 1 - poleOrder, coefficients), g[column]);
                    field.Scale(summand.Coefficients, field.Negate(x[i]));
                    summands.Add(summand);
                }
                residuals.AddRange(Sum(summands));
            }
        }
        return residuals;
    }

    /// <summary>An element of the basis on the ray, or its θ by one variable.</summary>
    private Expansion Expand(int element, int? thetaVariable)
    {
        // θ^α multiplies the term x^m by Π m_i^α_i. ∂^α multiplies it by Π m_i (m_i - 1) ... (m_i - α_i + 1) and lowers
        // it to x^(m - α). So each derivative lowers an exponent by one if it is ordinary, and by none if it is θ.
        int[] alpha = basis.Exponents[element];
        int lowering = basis.IsOrdinary ? 1 : 0;
        ulong scale = basis.IsOrdinary ? field.Invert(OperatorBasis.Monomial(field, x, alpha)) : field.One;

        var coefficients = new ulong[shells.Count];
        for (int degree = 0; degree < shells.Count; degree++)
        {
            foreach ((int[] m, ulong value) in shells[degree])
            {
                ulong weight = scale;
                for (int i = 0; i < alpha.Length; i++)
                {
                    int derivatives = i == thetaVariable ? alpha[i] + 1 : alpha[i];
                    for (int k = 0; k < derivatives; k++)
                        weight = field.Multiply(weight, field.Reduce(m[i] - lowering * k));
                }
                coefficients[degree] = field.MultiplyAdd(weight, value, coefficients[degree]);
            }
        }
        return new(LowestPower: -lowering * alpha.Sum(), coefficients);
    }

    /// <summary>The product, as far as it is known. Leading zeros of the entry make it known further.</summary>
    private Expansion Multiply(Expansion entry, Expansion element)
    {
        int leadingZeros = Math.Max(0, entry.Coefficients.AsSpan().IndexOfAnyExcept(0UL));
        ulong[] significant = entry.Coefficients[leadingZeros..];
        int known = Math.Min(significant.Length, element.Coefficients.Length);
        ulong[] product = field.Product(significant, element.Coefficients)[..known];
        return new(entry.LowestPower + leadingZeros + element.LowestPower, product);
    }

    /// <summary>The coefficients of the sum, for the powers that are known in every summand.</summary>
    private ulong[] Sum(List<Expansion> summands)
    {
        int lowest = summands.Min(summand => summand.LowestPower);
        int end = summands.Min(summand => summand.LowestPower + summand.Coefficients.Length);

        var sum = new ulong[end - lowest];
        foreach ((int start, ulong[] coefficients) in summands)
        {
            for (int power = start; power < end; power++)
                sum[power - lowest] = field.Add(sum[power - lowest], coefficients[power - start]);
        }
        return sum;
    }

    private readonly record struct Term(int[] Indices, ulong Value);

    /// <summary>The first coefficients of a Laurent series in <c>t</c>.</summary>
    private readonly record struct Expansion(int LowestPower, ulong[] Coefficients);
}
