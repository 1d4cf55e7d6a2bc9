using System.Diagnostics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// Turns samples of <c>θg = M g</c> into <c>P θg = Q g</c> with the least row degrees. In <c>τ = 1/t</c>, the rows
/// <c>p</c> for which <c>p M</c> is a polynomial form a module, and <c>P</c> is its Popov basis: row <c>j</c> is
/// <c>τ^(d_j) e_j</c> plus earlier monomials <c>τ^k e_i</c> with <c>k &lt; d_i</c>. That basis is unique, so it can be
/// reconstructed, and working in <c>τ</c> normalises it at the origin, where the natural equations are sparse.
/// <para>
/// A function is a polynomial of degree <c>D</c> when its divided differences of higher order vanish. For the entries
/// of <c>Q = P M</c>, these are linear conditions on the coefficients of <c>P</c>.
/// </para>
/// </summary>
internal sealed class RowReducedForm
{
    /// <summary>The search doubles the degree of <c>Q</c>, and gives up beyond this one.</summary>
    private const int HighestDegree = 1024;

    private readonly RowLayout layout;

    /// <summary><c>D</c>, the degree of <c>Q</c> in τ.</summary>
    private readonly int productDegree;

    /// <summary>Just enough conditions to determine <c>P</c>: as many as a row has unknown coefficients.</summary>
    private readonly Condition[] conditions;

    /// <summary>The monomials with unknown coefficients, and then the leading monomial of each row.</summary>
    private readonly List<Monomial> monomials = [];

    private RowReducedForm(int[] rowDegrees, int productDegree, Condition[] conditions)
    {
        Debug.Assert(conditions.Length == rowDegrees.Sum());

        layout = new RowLayout(rowDegrees.Length);
        this.productDegree = productDegree;
        this.conditions = conditions;
        for (int j = 0; j < Rank; j++)
        {
            for (int power = 0; power < rowDegrees[j]; power++)
                monomials.Add(new Monomial(j, power));
        }
        for (int j = 0; j < Rank; j++)
            monomials.Add(new Monomial(j, rowDegrees[j]));
    }

    private int Rank => layout.Rank;

    private int Unknowns => conditions.Length;

    /// <summary>Guesses the degrees at one site; null if the connection fails there.</summary>
    public static RowReducedForm? TryLearn(CheckSite site, RayConnection connection, Job job)
    {
        PrimeField field = site.Field;
        ulong epsilon = site.NextValue();
        for (int degree = 2; degree <= HighestDegree; degree *= 2)
        {
            // An entry of M is a quotient of two polynomials of this degree, and one more sample confirms it.
            var differences = ConnectionDifferences.TrySample(field, connection, epsilon, samples: 2 * degree + 2);
            if (differences is null)
                return null;
            if (TryFit(differences, degree, job) is not RowReducedForm form)
                continue;

            // With the degree that the rows attain, every later sampling is shorter.
            int attained = form.Solve(differences)!.Max(form.layout.Degree);
            return attained < degree ? TryFit(differences, attained, job) : form;
        }

        throw new LimitException(
            $"The differential system has a degree above {HighestDegree}. "
                + "Use a series with fewer variables or smaller slopes."
        );
    }

    /// <summary>The dense rows of <c>[P | Q]</c> in <c>t</c> (see <see cref="RowLayout"/>); null if unlucky.</summary>
    public ulong[][]? Rows(PrimeField field, RayConnection connection, ulong epsilon)
    {
        int highestOrder = Unknowns == 0 ? productDegree : conditions.Max(condition => condition.Order);
        var differences = ConnectionDifferences.TrySample(field, connection, epsilon, samples: highestOrder + 1);
        return differences is null ? null : Solve(differences);
    }

    /// <summary>
    /// Takes the monomials by ascending power, each with the values that it gives to all conditions. The first monomial
    /// of a column that depends on earlier ones leads its row. Null if the degree is too low, or if the last sample is
    /// not to spare.
    /// </summary>
    private static RowReducedForm? TryFit(ConnectionDifferences differences, int productDegree, Job job)
    {
        PrimeField field = differences.Field;
        Condition[] all = ConditionsAbove(productDegree, differences);
        List<(int Pivot, ulong[] Values)> echelon = [];
        var rowDegrees = new int[differences.Rank];
        List<int> openColumns = [.. Enumerable.Range(0, differences.Rank)];
        for (int power = 0; openColumns.Count > 0; power++)
        {
            if (power > productDegree)
                return null;

            foreach (int column in openColumns.ToArray())
            {
                job.ThrowIfCancelled();
                var monomial = new Monomial(column, power);
                ulong[] values = Array.ConvertAll(all, condition => condition.ValueFor(monomial, differences));
                foreach ((int pivot, ulong[] earlier) in echelon)
                    field.AddMultiple(values.AsSpan(pivot), field.Negate(values[pivot]), earlier.AsSpan(pivot));

                int firstNonzero = values.AsSpan().IndexOfAnyExcept(0UL);
                if (firstNonzero < 0)
                {
                    rowDegrees[column] = power;
                    openColumns.Remove(column);
                    continue;
                }

                bool needsLastSample = all[firstNonzero].Order == differences.Samples - 1;
                if (needsLastSample)
                    return null;
                field.Scale(values, field.Invert(values[firstNonzero]));
                echelon.Add((firstNonzero, values));
            }
        }
        return new RowReducedForm(rowDegrees, productDegree, [.. echelon.Select(entry => all[entry.Pivot])]);
    }

    /// <summary>Every condition that the samples give, by ascending order.</summary>
    private static Condition[] ConditionsAbove(int degree, ConnectionDifferences differences)
    {
        List<Condition> all = [];
        for (int order = degree + 1; order < differences.Samples; order++)
        {
            for (int column = 0; column < differences.Rank; column++)
                all.Add(new Condition(order, column));
        }
        return [.. all];
    }

    /// <summary>Solves the conditions for all rows at once; null if they do not determine the unknowns.</summary>
    private ulong[][]? Solve(ConnectionDifferences differences)
    {
        PrimeField field = differences.Field;
        ulong[][] matrix = ModularMatrix.Create(Unknowns, monomials.Count);
        for (int i = 0; i < Unknowns; i++)
        {
            for (int k = 0; k < monomials.Count; k++)
                matrix[i][k] = conditions[i].ValueFor(monomials[k], differences);
        }

        List<int> pivots = field.RowReduce(matrix);
        bool isDetermined = Unknowns == 0 || (pivots.Count == Unknowns && pivots[^1] < Unknowns);
        if (!isDetermined)
            return null;

        // The column of a leading monomial has become the combination of the other monomials that matches it.
        var rows = new ulong[Rank][];
        for (int j = 0; j < Rank; j++)
        {
            int leading = Unknowns + j;
            ulong[] inTau = layout.NewRow(productDegree);
            for (int k = 0; k < Unknowns; k++)
                AddMonomial(inTau, field.Negate(matrix[k][leading]), monomials[k], differences);
            AddMonomial(inTau, field.One, monomials[leading], differences);

            differences.NewtonToPowers(inTau);
            rows[j] = layout.Reversed(inTau);
        }
        return rows;
    }

    /// <summary>
    /// Adds a term to a row of <c>P</c>, and that term times <c>M</c>, in Newton's form, to <c>Q</c>.
    /// </summary>
    private void AddMonomial(ulong[] row, ulong coefficient, Monomial monomial, ConnectionDifferences differences)
    {
        if (coefficient == 0)
            return;

        PrimeField field = differences.Field;
        row[layout.Left(monomial.Power, monomial.Column)] = coefficient;
        for (int order = 0; order <= productDegree; order++)
        {
            ReadOnlySpan<ulong> timesM = differences.OfOrder(monomial.Column, monomial.Power, order);
            field.AddMultiple(layout.RightHalf(row, order), coefficient, timesM);
        }
    }

    /// <summary><c>τ^Power e_Column</c>, a term of a row of <c>P</c>.</summary>
    private readonly record struct Monomial(int Column, int Power);

    /// <summary>The divided difference of this order must vanish in this column of <c>P M</c>.</summary>
    private readonly record struct Condition(int Order, int Column)
    {
        public ulong ValueFor(Monomial monomial, ConnectionDifferences differences) =>
            differences.At(row: monomial.Column, monomial.Power, Order, Column);
    }
}
