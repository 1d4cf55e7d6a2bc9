using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// <c>M</c> of <c>t dg/dt = M(t) g</c> modulo a prime, at one ε and several <c>t</c>, indexed
/// <c>[row][column · samples + sample]</c>. Null at an unlucky sample. Safe to call from many threads.
/// </summary>
internal delegate ulong[][]? RayConnection(ulong epsilon, ulong[] ts);

/// <summary>
/// Turns samples of <c>θg = M g</c> into <c>P θg = Q g</c> with the least row degrees. In <c>τ = 1/t</c>, the rows
/// <c>p</c> for which <c>p M</c> is a polynomial form a module, and <c>P</c> is its Popov basis: row <c>j</c> is
/// <c>τ^(d_j) e_j</c> plus earlier monomials <c>τ^k e_i</c> with <c>k &lt; d_i</c>. That basis is unique, so it can be
/// reconstructed, and working in <c>τ</c> normalises it at the origin, where the natural equations are sparse.
/// A function is a polynomial of degree <c>D</c> when its divided differences of higher order vanish.
/// </summary>
internal sealed class RowReducedForm
{
    private const int HighestDegree = 1024;

    private readonly int[] rowDegrees;
    private readonly int productDegree;

    /// <summary>Just enough divided differences to determine <c>P</c>.</summary>
    private readonly (int Order, int Column)[] conditions;

    private RowReducedForm(int[] rowDegrees, int productDegree, (int, int)[] conditions) =>
        (this.rowDegrees, this.productDegree, this.conditions) = (rowDegrees, productDegree, conditions);

    private int Rank => rowDegrees.Length;

    /// <summary>Learns the degrees at one ε; null if the connection fails there.</summary>
    public static RowReducedForm? TryLearn(PrimeField field, RayConnection connection, Job job)
    {
        for (int degree = 2; degree <= HighestDegree; degree *= 2)
        {
            if (
                Differences.TrySample(field, connection, field.Sample(-3), 2 * degree + 2)
                is not Differences differences
            )
                return null;
            if (TryFit(differences, degree, job) is not RowReducedForm form)
                continue;
            int attained = form.Solve(differences)!.Max(row => row.Length / (2 * form.Rank)) - 1;
            return attained < degree ? TryFit(differences, attained, job) : form;
        }
        throw new LimitException(
            $"The differential system has a degree above {HighestDegree}. Use a series with fewer variables or smaller slopes."
        );
    }

    /// <summary>The rows of <c>[P | Q]</c>, each indexed <c>power of t · 2 rank + column</c>; null at an unlucky sample.</summary>
    public ulong[][]? Rows(PrimeField field, RayConnection connection, ulong epsilon)
    {
        int samples = 1 + (conditions.Length == 0 ? productDegree : conditions.Max(condition => condition.Order));
        return Differences.TrySample(field, connection, epsilon, samples) is Differences differences
            ? Solve(differences)
            : null;
    }

    /// <summary>Takes the monomials in order; the first of a column that depends on earlier ones leads its row. Null unless the last sample is to spare.</summary>
    private static RowReducedForm? TryFit(Differences differences, int productDegree, Job job)
    {
        (PrimeField field, int rank) = (differences.Field, differences.Rank);
        (int Order, int Column)[] all =
        [
            .. Enumerable
                .Range((productDegree + 1) * rank, (differences.Samples - productDegree - 1) * rank)
                .Select(k => Math.DivRem(k, rank)),
        ];
        List<(int Pivot, ulong[] Row)> echelon = [];
        var rowDegrees = new int[rank];
        List<int> open = [.. Enumerable.Range(0, rank)];
        for (int power = 0; open.Count > 0; power++)
        {
            if (power > productDegree)
                return null;
            foreach (int j in open.ToArray())
            {
                job.ThrowIfCancelled();
                ulong[] row = Array.ConvertAll(all, condition => differences.At(j, power, condition));
                foreach ((int pivot, ulong[] earlier) in echelon)
                    field.AddMultiple(row.AsSpan(pivot), field.Negate(row[pivot]), earlier.AsSpan(pivot));
                int first = row.AsSpan().IndexOfAnyExcept(0UL);
                if (first < 0)
                {
                    rowDegrees[j] = power;
                    open.Remove(j);
                    continue;
                }
                if (all[first].Order == differences.Samples - 1)
                    return null;
                field.Scale(row, field.Invert(row[first]));
                echelon.Add((first, row));
            }
        }
        return new(rowDegrees, productDegree, [.. echelon.Select(entry => all[entry.Pivot])]);
    }

    private ulong[][]? Solve(Differences differences)
    {
        PrimeField field = differences.Field;
        int unknowns = conditions.Length;
        List<(int Column, int Power)> monomials = new(unknowns + Rank);
        for (int j = 0; j < Rank; j++)
        {
            for (int power = 0; power < rowDegrees[j]; power++)
                monomials.Add((j, power));
        }
        for (int j = 0; j < Rank; j++)
            monomials.Add((j, rowDegrees[j]));

        ulong[][] matrix = ModularMatrix.Create(unknowns, monomials.Count);
        for (int i = 0; i < unknowns; i++)
        {
            for (int k = 0; k < monomials.Count; k++)
                matrix[i][k] = differences.At(monomials[k].Column, monomials[k].Power, conditions[i]);
        }
        List<int> pivots = field.RowReduce(matrix);
        if (unknowns > 0 && (pivots.Count < unknowns || pivots[^1] >= unknowns))
            return null;

        var rows = new ulong[Rank][];
        int width = 2 * Rank;
        for (int j = 0; j < Rank; j++)
        {
            var inTau = new ulong[(productDegree + 1) * width];
            for (int k = 0; k <= unknowns; k++)
            {
                (ulong coefficient, (int column, int power)) =
                    k < unknowns
                        ? (field.Negate(matrix[k][unknowns + j]), monomials[k])
                        : (field.One, monomials[unknowns + j]);
                if (coefficient == 0)
                    continue;
                inTau[power * width + column] = coefficient;
                for (int order = 0; order <= productDegree; order++)
                    field.AddMultiple(
                        inTau.AsSpan(order * width + Rank),
                        coefficient,
                        differences.OfOrder(column, power, order)
                    );
            }
            differences.NewtonToPowers(inTau, productDegree);
            rows[j] = Reversed(inTau, width);
        }
        return rows;
    }

    /// <summary><c>t^D row(1/t)</c>, for the degree <c>D</c> of the row.</summary>
    private static ulong[] Reversed(ulong[] row, int width)
    {
        int degree = row.AsSpan().LastIndexOfAnyExcept(0UL) / width;
        var reversed = new ulong[(degree + 1) * width];
        for (int k = 0; k <= degree; k++)
            row.AsSpan(k * width, width).CopyTo(reversed.AsSpan((degree - k) * width));
        return reversed;
    }

    /// <summary>The divided differences of the rows of <c>τ^k M</c> on the nodes <c>τ_0, τ_0 + 1, ...</c>.</summary>
    private sealed class Differences(PrimeField field, ulong[] nodes, List<ulong[]>[] byRow)
    {
        public PrimeField Field => @field;

        public int Rank => byRow.Length;

        public int Samples => nodes.Length;

        public static Differences? TrySample(PrimeField field, RayConnection connection, ulong epsilon, int samples)
        {
            var nodes = new ulong[samples];
            var inverses = new ulong[2 * samples]; // of the nodes, then of the factorials
            for (int s = 0; s < samples; s++)
            {
                inverses[s] = nodes[s] = s == 0 ? field.Sample(-4) : field.Add(nodes[s - 1], field.One);
                inverses[samples + s] = s == 0 ? field.One : field.Multiply(inverses[samples + s - 1], field.Reduce(s));
            }
            if (!field.TryInvertAll(inverses) || connection(epsilon, inverses[..samples]) is not ulong[][] matrix)
                return null;
            return new(field, nodes, Array.ConvertAll(matrix, values =>
                {
                    var table = new ulong[values.Length];
                    for (int column = 0; column < matrix.Length; column++)
                    {
                        Span<ulong> entry = values.AsSpan(column * samples, samples);
                        for (int order = 0; order < samples && entry[order..].ContainsAnyExcept(0UL); order++)
                        {
                            table[order * matrix.Length + column] = field.Multiply(
                                entry[order],
                                inverses[samples + order]
                            );
                            for (int s = samples - 1; s > order; s--)
                                entry[s] = field.Subtract(entry[s], entry[s - 1]);
                        }
                    }
                    return new List<ulong[]> { table };
                }));
        }

        public ulong At(int row, int power, (int Order, int Column) condition) =>
            Table(row, power)[condition.Order * Rank + condition.Column];

        public ReadOnlySpan<ulong> OfOrder(int row, int power, int order) =>
            Table(row, power).AsSpan(order * Rank, Rank);

        /// <summary>Converts the right halves of a row from Newton's form, in place.</summary>
        public void NewtonToPowers(ulong[] row, int degree)
        {
            Span<ulong> Half(int order) => row.AsSpan((2 * order + 1) * Rank, Rank);
            for (int node = degree - 1; node >= 0; node--)
            {
                for (int k = node; k < degree; k++)
                    field.AddMultiple(Half(k), field.Negate(nodes[node]), Half(k + 1));
            }
        }

        /// <summary>By Leibniz's rule, <c>[τ_0..τ_m](τ f) = τ_m [τ_0..τ_m] f + [τ_0..τ_(m-1)] f</c>.</summary>
        private ulong[] Table(int row, int power)
        {
            List<ulong[]> tables = byRow[row];
            while (tables.Count <= power)
            {
                ulong[] last = tables[^1];
                var next = new ulong[last.Length];
                last.AsSpan(..^Rank).CopyTo(next.AsSpan(Rank));
                for (int order = 0; order < Samples; order++)
                    field.AddMultiple(next.AsSpan(order * Rank), nodes[order], last.AsSpan(order * Rank, Rank));
                tables.Add(next);
            }
            return tables[power];
        }
    }
}
