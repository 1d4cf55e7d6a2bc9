using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// Finds a basis of θ-monomials by sparse elimination at one point modulo one prime (arXiv:2605.30216, section 3.1).
/// Multiples of the annihilators are added degree by degree, until the monomials that the derivations reach from 1 all
/// reduce to a finite set. Every relation is true, so whatever closes is a valid system, though perhaps not the least.
/// </summary>
internal sealed class PlanLearner
{
    /// <summary>How far beyond Macaulay's bound the search goes; each degree there also admits longer shifts.</summary>
    private const int ExtraDegrees = 6;
    private const int MostMonomials = 60_000;
    private const int MostExponentsForPolynomials = 24;

    private readonly PrimeField field = Primes.First;
    private readonly ulong[] bases;
    private readonly ulong[][] point;
    private readonly Job job;
    private readonly Monomials monomials;
    private readonly List<Annihilator> operators = [];
    private readonly List<int> multipliersUsed = [];
    private readonly List<(PivotRow Row, ulong[] Values)> pivots = [];
    private int[] pivotOfColumn = [];
    private ulong[] work = [];

    private PlanLearner(ulong[] bases, ulong[] point, Job job)
    {
        (this.bases, this.job) = (bases, job);
        this.point = Array.ConvertAll(point, x => new[] { x });
        monomials = new(point.Length);
    }

    /// <summary>
    /// The bases and the point are residues in <see cref="Primes.First"/>. Each derivation is the sum of <c>θ_i</c>
    /// over the listed variables.
    /// </summary>
    public static ReductionPlan Learn(SeriesShape shape, int[][] derivations, ulong[] bases, ulong[] point, Job job) =>
        Plans(shape, derivations, wanted: [], reach: 2, bases, point, job).First();

    /// <summary>
    /// A plan for each degree that closes, from the shifts up to the reach. If θ-monomials are wanted, the targets end
    /// with one more list: each of those monomials, followed by its derivations.
    /// </summary>
    public static IEnumerable<ReductionPlan> Plans(
        SeriesShape shape,
        int[][] derivations,
        int[][] wanted,
        int reach,
        ulong[] bases,
        ulong[] point,
        Job job
    )
    {
        var learner = new PlanLearner(bases, point, job);
        List<Annihilator> annihilators = shape.Annihilators(reach);
        int[] degrees = [.. annihilators.Take(shape.Dimension).Select(annihilator => annihilator.Degree)];
        int macaulayBound = degrees.Sum(degree => degree - 1) + 1;
        int highest = annihilators.Max(annihilator => annihilator.Degree);

        // A system that closes without the shifts along a linear factor has irregular solutions where that factor vanishes.
        int first = Array.Exists(shape.Factors, factor => factor.Kind == FactorKind.Linear)
            ? highest
            : Math.Max(degrees.Max(), Math.Min(highest, macaulayBound));

        // So has one that closes before the operator of a polynomial has met the others, unless that is too dear.
        int withPolynomials = degrees.Max() + shape.LastIndices.Sum(index => index + 1 ?? 0);
        if (withPolynomials * shape.Dimension <= MostExponentsForPolynomials)
            first = Math.Max(first, withPolynomials);
        if (first > job.Limits.MaxRank)
            throw RankLimit(job);
        int last =
            Math.Max(macaulayBound, first)
            + ExtraDegrees
            + shape.LastIndices.Sum(index => index ?? 0)
            + wanted.Select(Enumerable.Sum).DefaultIfEmpty().Max();
        for (int degree = first; degree <= last; degree++)
        {
            if (degree > macaulayBound + 1 && shape.Dimension <= 6)
                annihilators = shape.Annihilators(Math.Min(degree - macaulayBound + 1, 5));
            learner.AddRelations(annihilators, degree);
            if (
                Array.TrueForAll(wanted, alpha => alpha.Sum() < degree)
                && learner.TryClose(derivations, wanted) is ReductionPlan plan
            )
                yield return plan;
        }
        throw new UnsupportedException(
            "No finite differential system was found for this series. It may not be holonomic for these parameters: add eps to those that are integers."
        );
    }

    private static LimitException RankLimit(Job job) =>
        new(
            $"The differential system of this series has a rank above {job.Limits.MaxRank}. Raise Limits.MaxRank, or use fewer variables."
        );

    private void AddRelations(List<Annihilator> annihilators, int degree)
    {
        while (monomials.Degree < degree)
        {
            long ofNextDegree =
                (long)(monomials.Count - monomials.CountUpTo(monomials.Degree - 1))
                * (monomials.Degree + monomials.Dimension)
                / (monomials.Degree + 1);
            if (ofNextDegree > Math.Max(MostMonomials, 400L * job.Limits.MaxRank))
                throw RankLimit(job);
            monomials.RaiseDegree();
        }
        work = new ulong[monomials.Count];
        pivotOfColumn = [.. pivotOfColumn, .. Enumerable.Repeat(-1, monomials.Count - pivotOfColumn.Length)];
        foreach (Annihilator fresh in annihilators.Where(a => a.Degree <= degree && !operators.Exists(a.IsSameAs)))
        {
            operators.Add(fresh);
            multipliersUsed.Add(0);
        }

        // Sparse operators of low degree go first, which keeps the pivot rows sparse.
        var images = operators.ConvertAll(annihilator => new OperatorImage(
            annihilator,
            monomials,
            field,
            bases,
            point
        ));
        int[] order =
        [
            .. Enumerable
                .Range(0, operators.Count)
                .OrderBy(op => (operators[op].Degree, images[op].Relation(0).Length)),
        ];
        for (int rowDegree = 1; rowDegree <= degree; rowDegree++)
        {
            foreach (int op in order)
            {
                int end = monomials.CountUpTo(rowDegree - operators[op].Degree);
                if (end <= multipliersUsed[op])
                    continue;
                AddPivots(
                    op,
                    images[op],
                    [.. Enumerable.Range(multipliersUsed[op], end - multipliersUsed[op]).Select(images[op].Relation)]
                );
                multipliersUsed[op] = end;
            }
        }
    }

    private void AddPivots(int op, OperatorImage image, Load[][] relations)
    {
        if (relations.Length > 3)
        {
            // If a random combination is redundant, all of them are.
            for (int k = 0; k < relations.Length; k++)
                image.AddTo(work, relations[k], field.Sample(k));
            if (ReduceWork().Values.Length == 0)
                return;
        }
        foreach (Load[] relation in relations)
        {
            image.AddTo(work, relation, field.One);
            (RowReduction reduction, ulong[] values) = ReduceWork();
            if (values.Length == 0)
                continue;
            field.Scale(values, field.Invert(values[0]));
            pivotOfColumn[reduction.Columns[0]] = pivots.Count;
            pivots.Add((new(op, relation, reduction), values));
        }
    }

    /// <summary>Reduces the work row by the pivots, and leaves it zero.</summary>
    private (RowReduction Reduction, ulong[] Values) ReduceWork()
    {
        job.ThrowIfCancelled();
        (PrimeField modulus, ulong[] row) = (field, work);
        (List<int> used, List<int> columns, List<ulong> values) = ([], [], []);
        for (int column = row.Length; (column = row.AsSpan(0, column).LastIndexOfAnyExcept(0UL)) >= 0; row[column] = 0)
        {
            ulong value = row[column];
            if (pivotOfColumn[column] < 0)
            {
                columns.Add(column);
                values.Add(value);
                continue;
            }
            used.Add(pivotOfColumn[column]);
            (PivotRow pivot, ulong[] entries) = pivots[used[^1]];
            int[] at = pivot.Reduction.Columns;
            for (int k = 1; k < at.Length; k++)
                row[at[k]] = modulus.Subtract(row[at[k]], modulus.Multiply(value, entries[k]));
        }
        return (new([.. used], [.. columns]), [.. values]);
    }

    private TargetRow Target(int[] products)
    {
        foreach (int product in products)
            work[product] = field.One;
        return new(products, ReduceWork().Reduction);
    }

    private ReductionPlan? TryClose(int[][] derivations, int[][] wanted)
    {
        TargetRow[] Derivatives(int monomial) =>
            Array.ConvertAll(derivations, variables =>
                Target(Array.ConvertAll(variables, i => monomials.Raise(monomial, i)))
            );
        TargetRow[] extra =
        [
            .. wanted
                .Select(monomials.Number)
                .SelectMany(monomial => Derivatives(monomial).Prepend(Target([monomial]))),
        ];
        List<int> basis = [.. extra.SelectMany(target => target.Reduction.Columns).Prepend(0).Distinct()];
        Dictionary<int, TargetRow[]> targets = [];
        bool closed = true;
        for (int k = 0; k < basis.Count; k++)
        {
            int element = basis[k];
            if (element >= monomials.CountUpTo(monomials.Degree - 1))
            {
                closed = false;
                continue;
            }
            targets[element] = Derivatives(element);
            if (targets.Count > job.Limits.MaxRank)
                throw RankLimit(job);
            basis = [.. basis.Union(targets[element].SelectMany(target => target.Reduction.Columns))];
        }
        basis.Sort();
        return closed
            ? Prune(
                [.. basis],
                [
                    .. derivations.Select((_, d) => basis.Select(element => targets[element][d]).ToArray()),
                    .. extra.Length == 0 ? [] : new[] { extra },
                ]
            )
            : null;
    }

    /// <summary>Keeps the pivot rows that the targets depend on, and renumbers them.</summary>
    private ReductionPlan Prune(int[] basis, TargetRow[][] targets)
    {
        HashSet<int> needed = [.. targets.SelectMany(rows => rows).SelectMany(target => target.Reduction.Pivots)];
        for (int p = pivots.Count - 1; p >= 0; p--)
        {
            if (needed.Contains(p))
                needed.UnionWith(pivots[p].Row.Reduction.Pivots);
        }
        int[] kept = [.. needed.Order()];
        RowReduction Renumber(RowReduction reduction) =>
            reduction with
            {
                Pivots = Array.ConvertAll(reduction.Pivots, p => Array.BinarySearch(kept, p)),
            };
        return new(
            monomials,
            [.. operators],
            Array.ConvertAll(kept, p => pivots[p].Row with { Reduction = Renumber(pivots[p].Row.Reduction) }),
            basis,
            Array.ConvertAll(targets, rows =>
                Array.ConvertAll(rows, target => target with { Reduction = Renumber(target.Reduction) })
            )
        );
    }
}
