using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The connection matrices of some derivations modulo a prime, in the least basis that the elimination finds or in a
/// given one. If the given elements are <c>T g</c> and their derivatives <c>U g</c> in the plan's basis <c>g</c>, the
/// matrix is <c>U T^-1</c>.
/// </summary>
internal sealed class BasisReduction
{
    /// <summary>A given element may have an order this much above that of the equations together.</summary>
    private const int MostExtraOrders = 12;

    /// <summary>
    /// Longer shifts find a smaller basis, but their number grows with the variables. The two share this.
    /// </summary>
    private const int ReachPlusDimension = 8;

    private readonly ReductionPlan plan;
    private readonly int[][] derivations;

    /// <summary>Each given element, as a sum of the plan's wanted monomials. Empty for the plan's own basis.</summary>
    private readonly WantedTerm[][] elements;

    private BasisReduction(ReductionPlan plan, int[][] derivations, OperatorBasis basis, WantedTerm[][] elements)
    {
        this.plan = plan;
        this.derivations = derivations;
        this.elements = elements;
        Basis = basis;
    }

    public OperatorBasis Basis { get; }

    /// <summary>Learns at the given arguments, which are residues at a site, and at parameters drawn there.</summary>
    /// <exception cref="ArgumentException">The given functions are no basis.</exception>
    public static BasisReduction Learn(
        SymbolicSeries series,
        int[][] derivations,
        CheckSite site,
        ulong[] arguments,
        OperatorBasis? basis,
        Job job
    )
    {
        PrimeField field = site.Field;
        SeriesShape shape = series.Shape(job.Limits);
        ulong[] parameters = site.NextPoint(series.Parameters);
        ulong[] bases = series.BasesModulo(field)?.Invoke(parameters) ?? throw SampledFunctions.Failure;
        var learningPoint = new LearningPoint(field, bases, arguments);
        if (basis is null)
        {
            ReductionPlan ownPlan = LeastPlan(shape, derivations, wanted: [], learningPoint, job);
            var ownBasis = new OperatorBasis(ownPlan.Basis, IsOrdinary: false);
            return new BasisReduction(ownPlan, derivations, ownBasis, elements: []);
        }

        RequireLowOrders(basis, shape);
        (int[][] wanted, WantedTerm[][] elements) = InThetaMonomials(basis);
        ReductionPlan plan = LeastPlan(shape, derivations, wanted, learningPoint, job);
        var reduction = new BasisReduction(plan, derivations, basis, elements);

        ulong[][] point = Array.ConvertAll(arguments, x => new[] { x });
        ulong[][] wantedRows = plan.Replay(field, bases, point, job)![^1];
        if (reduction.WhyNoBasis(field, wantedRows) is string reason)
        {
            string example = string.Join(", ", plan.Basis.Select(Describe));
            throw new ArgumentException(
                $"These derivatives are no basis: {reason}. One basis has the exponents {example}.",
                nameof(basis)
            );
        }
        return reduction;
    }

    /// <summary>
    /// As <see cref="ReductionPlan.Replay"/>, at the arguments <c>scales[i] · variables[i][sample]</c>: the matrices
    /// with <c>(θ_i + θ_j + ...) g = A g</c>, indexed <c>[derivation][row][column · samples + sample]</c>.
    /// </summary>
    public ulong[][][]? Matrices(PrimeField field, ulong[] bases, ulong[] scales, ulong[][] variables, Job job)
    {
        var arguments = new ulong[variables.Length][];
        for (int i = 0; i < arguments.Length; i++)
        {
            arguments[i] = [.. variables[i]];
            field.Scale(arguments[i], scales[i]);
        }

        ulong[][][]? reduced = plan.Replay(field, bases, arguments, job);
        if (reduced is null || elements.Length == 0)
            return reduced;

        int rank = Basis.Rank;
        int samples = variables[0].Length;
        ulong[][] rows = ElementsAndDerivatives(field, wantedRows: reduced[^1]);
        ulong[][][] matrices = Array.ConvertAll(derivations, _ => ModularMatrix.Create(rank, rank * samples));
        for (int sample = 0; sample < samples; sample++)
        {
            job.ThrowIfCancelled();

            // Row reduction turns the transposes [T' | U_1' | U_2' | ...] into [1 | (U_1 T^-1)' | (U_2 T^-1)' | ...].
            ulong[][] solved = Transposed(rows, sample, samples);
            List<int> pivots = field.RowReduce(solved);
            bool isInvertible = pivots.Count >= rank && pivots[^1] < rank;
            if (!isInvertible || !TryStoreSample(field, solved, variables, sample, matrices))
                return null;
        }
        return matrices;
    }

    private static void RequireLowOrders(OperatorBasis basis, SeriesShape shape)
    {
        int highestOrder = shape.Annihilators(reach: 1).Sum(annihilator => annihilator.Degree - 1) + MostExtraOrders;
        if (Array.Exists(basis.Exponents, alpha => alpha.Sum(power => (long)power) > highestOrder))
        {
            throw new LimitException(
                $"A basis for this series can hold derivatives up to order {highestOrder}. Choose lower ones."
            );
        }
    }

    /// <summary>The θ-monomials that the elements of a basis consist of, and each element in terms of them.</summary>
    private static (int[][] Wanted, WantedTerm[][] Elements) InThetaMonomials(OperatorBasis basis)
    {
        (int[] Monomial, BigInteger Coefficient)[][] sums = [.. Enumerable.Range(0, basis.Rank).Select(basis.InTheta)];
        IEnumerable<int[]> occurring = sums.SelectMany(terms => terms).Select(term => term.Monomial);
        int[][] wanted = [.. new SortedSet<int[]>(occurring, SparsePolynomial.TermOrder)];
        return (wanted, Array.ConvertAll(sums, terms => Array.ConvertAll(terms, Numbered)));

        WantedTerm Numbered((int[] Monomial, BigInteger Coefficient) term) =>
            new(Array.BinarySearch(wanted, term.Monomial, SparsePolynomial.TermOrder), term.Coefficient);
    }

    /// <summary>
    /// The first plan that one more degree does not shrink. Reducing <c>θ_i θ_j g</c> in its two orders takes that one
    /// more degree, so the system of such a plan is integrable.
    /// </summary>
    public static ReductionPlan LeastPlan(
        SeriesShape shape,
        int[][] derivations,
        int[][] wanted,
        LearningPoint point,
        Job job
    )
    {
        int reach = Math.Clamp(ReachPlusDimension - shape.Dimension, PlanLearner.UsualReach, PlanLearner.LongestReach);
        ReductionPlan? least = null;
        foreach (ReductionPlan plan in PlanLearner.Plans(shape, derivations, wanted, reach, point, job))
        {
            if (plan.Basis.Length == least?.Basis.Length)
                break;
            least = plan;
        }
        return least!;
    }

    private static string Describe(int[] alpha) => "{" + string.Join(", ", alpha) + "}";

    /// <summary>
    /// The rows of <c>T</c>, then those of each <c>U</c>, from the plan's rows for each wanted monomial and its
    /// derivatives.
    /// </summary>
    private ulong[][] ElementsAndDerivatives(PrimeField field, ulong[][] wantedRows)
    {
        int rowsPerMonomial = derivations.Length + 1;
        List<ulong[]> rows = [];
        for (int offset = 0; offset < rowsPerMonomial; offset++)
        {
            foreach (WantedTerm[] terms in elements)
            {
                var row = new ulong[wantedRows[0].Length];
                foreach ((int monomial, BigInteger coefficient) in terms)
                    field.AddMultiple(row, field.Reduce(coefficient), wantedRows[monomial * rowsPerMonomial + offset]);
                rows.Add(row);
            }
        }
        return [.. rows];
    }

    /// <summary>The rows at one sample, as the columns of a matrix.</summary>
    private ulong[][] Transposed(ulong[][] rows, int sample, int samples)
    {
        ulong[][] transposed = ModularMatrix.Create(plan.Basis.Length, rows.Length);
        for (int j = 0; j < transposed.Length; j++)
        {
            for (int i = 0; i < rows.Length; i++)
                transposed[j][i] = rows[i][j * samples + sample];
        }
        return transposed;
    }

    /// <summary>
    /// Copies the transposed matrices of one sample to their places. For ordinary derivatives they are those of the
    /// scaled elements <c>h_α = x^α g_α</c>, and <c>θ_i g_α = (θ_i h)_α / x^α - α_i g_α</c>. False if an <c>x^α</c>
    /// vanishes.
    /// </summary>
    private bool TryStoreSample(
        PrimeField field,
        ulong[][] solved,
        ulong[][] variables,
        int sample,
        ulong[][][] matrices
    )
    {
        int rank = Basis.Rank;
        int samples = variables[0].Length;
        ulong[] x = Array.ConvertAll(variables, values => values[sample]);
        ulong[] powers = Array.ConvertAll(Basis.Exponents, alpha =>
            Basis.IsOrdinary ? OperatorBasis.Monomial(field, x, alpha) : field.One
        );
        ulong[] inversePowers = [.. powers];
        if (!field.TryInvertAll(inversePowers))
            return false;

        for (int d = 0; d < derivations.Length; d++)
        {
            for (int i = 0; i < rank; i++)
            {
                ulong[] row = matrices[d][i];
                for (int j = 0; j < rank; j++)
                {
                    ulong scale = field.Multiply(powers[j], inversePowers[i]);
                    row[j * samples + sample] = field.Multiply(solved[j][(d + 1) * rank + i], scale);
                }

                if (Basis.IsOrdinary)
                {
                    int diagonal = i * samples + sample;
                    row[diagonal] = field.Subtract(row[diagonal], field.Reduce(Order(i, derivations[d])));
                }
            }
        }
        return true;
    }

    /// <summary>The order of an element in some of the variables.</summary>
    private int Order(int element, int[] variables) => variables.Sum(i => Basis.Exponents[element][i]);

    /// <summary>What keeps the given elements from being a basis, in words; null if they are one.</summary>
    private string? WhyNoBasis(PrimeField field, ulong[][] wantedRows)
    {
        List<string> reasons = [];
        if (Basis.Rank != plan.Basis.Length)
            reasons.Add($"there are {Basis.Rank} of them, but the rank is {plan.Basis.Length}");

        // The first column without a pivot is an element that depends on those before it, and holds its coefficients.
        ulong[][] elementRows = ElementsAndDerivatives(field, wantedRows)[..Basis.Rank];
        ulong[][] echelon = Transposed(elementRows, sample: 0, samples: 1);
        List<int> pivots = field.RowReduce(echelon);
        int dependent = pivots.TakeWhile((column, row) => column == row).Count();
        if (dependent < Basis.Rank)
        {
            int[][] others = [.. Basis.Exponents.Take(dependent).Where((_, row) => echelon[row][dependent] != 0)];
            string list = string.Join(", ", others.Select(Describe));
            string relation =
                others.Length == 0 ? "zero" : $"a combination, with rational functions as coefficients, of {list}";
            reasons.Add($"the one with exponents {Describe(Basis.Exponents[dependent])} is {relation}");
        }
        return reasons.Count == 0 ? null : string.Join(", and ", reasons);
    }

    /// <summary>A multiple of the wanted monomial at the given position.</summary>
    private readonly record struct WantedTerm(int Monomial, BigInteger Coefficient);
}
