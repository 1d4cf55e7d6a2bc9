using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>The bases and the arguments of a series at which a plan is learnt, as residues in one field.</summary>
internal sealed record LearningPoint(PrimeField Field, ulong[] Bases, ulong[] Arguments);

/// <summary>
/// Finds a basis of θ-monomials by sparse elimination at one point modulo one prime (arXiv:2605.30216, section 3.1).
/// Multiples of the annihilators are added degree by degree, until the monomials that the derivations reach from 1 all
/// reduce to a finite set. Every relation is true, so whatever closes is a valid system, though perhaps not the least.
/// </summary>
internal sealed class PlanLearner
{
    /// <summary>The longest shift, as <c>Σ|u_i|</c>, that gets an annihilator.</summary>
    public const int LongestReach = 5;

    /// <summary>The reach that a search starts with, unless it needs the least basis.</summary>
    public const int UsualReach = 2;

    /// <summary>How far beyond Macaulay's bound the search goes; each degree there also admits longer shifts.</summary>
    private const int ExtraDegrees = 6;

    /// <summary>With more variables, there are too many longer shifts to try.</summary>
    private const int MostVariablesForLongerShifts = 6;

    // One degree may have the larger of these numbers of monomials. More are taken for a rank beyond the limit.
    private const int MostMonomials = 60_000;
    private const long MostMonomialsPerRank = 400;

    /// <summary>The most, in degree times variables, that is spent on waiting for a polynomial's operator.</summary>
    private const int MostExponentsForPolynomials = 24;

    private readonly PrimeField field;
    private readonly ulong[] bases;
    private readonly Job job;
    private readonly Monomials monomials;
    private readonly RelationEchelon echelon;
    private readonly List<Annihilator> operators = [];

    /// <summary>The one point, indexed by variable and then by sample.</summary>
    private readonly ulong[][] points;

    /// <summary>For each operator, by how many of the first monomials it has been multiplied.</summary>
    private readonly List<int> multipliersUsed = [];

    /// <summary>Each operator at the point.</summary>
    private readonly List<OperatorImage> images = [];

    private PlanLearner(LearningPoint point, Job job)
    {
        field = point.Field;
        bases = point.Bases;
        this.job = job;
        points = Array.ConvertAll(point.Arguments, x => new[] { x });
        monomials = new Monomials(point.Arguments.Length);
        echelon = new RelationEchelon(field, job);
    }

    /// <summary>The first plan that closes. A derivation is the sum of <c>θ_i</c> over some variables.</summary>
    public static ReductionPlan Learn(SeriesShape shape, int[][] derivations, LearningPoint point, Job job) =>
        Plans(shape, derivations, wanted: [], UsualReach, point, job).First();

    /// <summary>
    /// A plan for each degree that closes, from the shifts up to the reach. If θ-monomials are wanted, the targets end
    /// with one more list: each of those monomials, followed by its derivations.
    /// </summary>
    public static IEnumerable<ReductionPlan> Plans(
        SeriesShape shape,
        int[][] derivations,
        int[][] wanted,
        int reach,
        LearningPoint point,
        Job job
    )
    {
        // Macaulay: n generic polynomials of degrees d_i reduce every monomial of degree Σ (d_i - 1) + 1.
        List<Annihilator> annihilators = shape.Annihilators(reach);
        int macaulayBound = annihilators.Take(shape.Dimension).Sum(annihilator => annihilator.Degree - 1) + 1;
        int firstDegree = FirstDegree(shape, annihilators, macaulayBound);
        if (firstDegree > job.Limits.MaxRank)
            throw RankLimit(job);

        int wantedDegree = wanted.Length == 0 ? 0 : wanted.Max(alpha => alpha.Sum());
        int polynomialDegrees = shape.LastIndices.Sum(last => last ?? 0);
        int lastDegree = Math.Max(macaulayBound, firstDegree) + ExtraDegrees + polynomialDegrees + wantedDegree;

        var learner = new PlanLearner(point, job);
        for (int degree = firstDegree; degree <= lastDegree; degree++)
        {
            int excess = degree - macaulayBound;
            if (excess > 1 && shape.Dimension <= MostVariablesForLongerShifts)
                annihilators = shape.Annihilators(reach: Math.Min(excess + 1, LongestReach));
            learner.AddRelations(annihilators, degree);

            bool canDifferentiateWanted = Array.TrueForAll(wanted, alpha => alpha.Sum() < degree);
            if (canDifferentiateWanted && learner.TryClose(derivations, wanted) is ReductionPlan plan)
                yield return plan;
        }

        throw new UnsupportedException(
            "No finite differential system was found for this series. "
                + "It may not be holonomic for these parameters: add eps to those that are integers."
        );
    }

    /// <summary>The lowest degree at which a system that closes is accepted.</summary>
    private static int FirstDegree(SeriesShape shape, List<Annihilator> annihilators, int macaulayBound)
    {
        int ofUnitShifts = annihilators.Take(shape.Dimension).Max(annihilator => annihilator.Degree);
        int ofAllShifts = annihilators.Max(annihilator => annihilator.Degree);

        // A system that closes without the shifts along a linear factor has irregular solutions where that factor
        // vanishes.
        bool hasLinearFactor = Array.Exists(shape.Factors, factor => factor.Kind == FactorKind.Linear);
        int degree = hasLinearFactor ? ofAllShifts : Math.Max(ofUnitShifts, Math.Min(ofAllShifts, macaulayBound));

        // So has one that closes before the operator of a polynomial has met the others, unless that is too dear.
        int withPolynomials = ofUnitShifts + shape.LastIndices.Sum(last => last is null ? 0 : last.Value + 1);
        bool isAffordable = withPolynomials * shape.Dimension <= MostExponentsForPolynomials;
        return isAffordable ? Math.Max(degree, withPolynomials) : degree;
    }

    private static LimitException RankLimit(Job job) =>
        new(
            $"The differential system of this series has a rank above {job.Limits.MaxRank}. "
                + "Raise Limits.MaxRank, or use fewer variables."
        );

    /// <summary>Adds the multiples of the annihilators up to a degree, as far as they are not there yet.</summary>
    private void AddRelations(List<Annihilator> annihilators, int degree)
    {
        ExtendMonomials(degree);
        foreach (Annihilator annihilator in annihilators)
        {
            if (annihilator.Degree > degree || operators.Exists(annihilator.IsSameAs))
                continue;
            operators.Add(annihilator);
            images.Add(new OperatorImage(annihilator, monomials, field, bases, points));
            multipliersUsed.Add(0);
        }

        // Sparse operators of low degree go first, which keeps the pivot rows sparse.
        int[] simplestFirst = [.. Enumerable.Range(0, operators.Count).OrderBy(Complexity)];
        for (int rowDegree = 1; rowDegree <= degree; rowDegree++)
        {
            foreach (int op in simplestFirst)
                AddMultiples(op, images[op], rowDegree);
        }

        (int Degree, int Terms) Complexity(int op) => (operators[op].Degree, images[op].Relation(0).Length);
    }

    private void ExtendMonomials(int degree)
    {
        long mostOfOneDegree = Math.Max(MostMonomials, MostMonomialsPerRank * job.Limits.MaxRank);
        while (monomials.Degree < degree)
        {
            if (monomials.CountOfNextDegree > mostOfOneDegree)
                throw RankLimit(job);
            monomials.RaiseDegree();
        }
        echelon.Widen(monomials.Count);
    }

    private void AddMultiples(int op, OperatorImage image, int rowDegree)
    {
        int start = multipliersUsed[op];
        int end = monomials.CountUpTo(rowDegree - operators[op].Degree);
        if (end <= start)
            return;

        Load[][] relations = [.. Enumerable.Range(start, end - start).Select(image.Relation)];
        echelon.Add(op, image, relations);
        multipliersUsed[op] = end;
    }

    /// <summary>
    /// Starts a basis from 1 and from what the wanted monomials reduce to, and adds whatever the derivatives of its
    /// elements reduce to. Null if that reaches the top degree, whose derivatives the relations cannot reduce.
    /// </summary>
    private ReductionPlan? TryClose(int[][] derivations, int[][] wanted)
    {
        List<TargetRow> wantedRows = [];
        foreach (int monomial in wanted.Select(monomials.Number))
        {
            wantedRows.Add(echelon.Reduce([monomial]));
            wantedRows.AddRange(Derivatives(monomial, derivations));
        }

        List<int> basis = [.. ColumnsOf(wantedRows).Prepend(0).Distinct()];
        Dictionary<int, TargetRow[]> derivatives = [];
        int firstOfTopDegree = monomials.CountUpTo(monomials.Degree - 1);
        for (int k = 0; k < basis.Count; k++)
        {
            // The search goes on past such an element, to find out early if the rank is beyond the limit.
            int element = basis[k];
            if (element >= firstOfTopDegree)
                continue;

            derivatives[element] = Derivatives(element, derivations);
            if (derivatives.Count > job.Limits.MaxRank)
                throw RankLimit(job);
            basis = [.. basis.Union(ColumnsOf(derivatives[element]))];
        }
        if (derivatives.Count < basis.Count)
            return null;

        basis.Sort();
        List<TargetRow[]> targets = [];
        for (int d = 0; d < derivations.Length; d++)
            targets.Add([.. basis.Select(element => derivatives[element][d])]);
        if (wantedRows.Count > 0)
            targets.Add([.. wantedRows]);

        (PivotRow[] pivots, TargetRow[][] prunedTargets) = echelon.Prune(targets);
        return new ReductionPlan(monomials, [.. operators], [.. images], pivots, [.. basis], prunedTargets);
    }

    /// <summary>Each derivation of a monomial, reduced.</summary>
    private TargetRow[] Derivatives(int monomial, int[][] derivations)
    {
        var rows = new TargetRow[derivations.Length];
        for (int d = 0; d < rows.Length; d++)
        {
            int[] summands = Array.ConvertAll(derivations[d], variable => monomials.Raise(monomial, variable));
            rows[d] = echelon.Reduce(summands);
        }
        return rows;
    }

    private static IEnumerable<int> ColumnsOf(IEnumerable<TargetRow> rows) =>
        rows.SelectMany(row => row.Reduction.Columns);
}
