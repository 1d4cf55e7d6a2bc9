using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The connection matrices of some derivations modulo a prime, in the least basis that the reducer finds or in a given
/// one. If the given elements are <c>T g</c> and their derivatives <c>U g</c> in the reducer's basis <c>g</c>, the matrix is <c>U T^-1</c>.
/// </summary>
internal sealed class BasisReduction
{
    /// <summary>A given element may have an order this much above that of the equations together.</summary>
    private const int MostExtraOrders = 12;

    private readonly ReductionPlan plan;
    private readonly int[][] derivations;

    /// <summary>Each given element, as a sum of the monomials that the plan reduces for it. Empty for the reducer's own basis.</summary>
    private readonly (int Wanted, BigInteger Coefficient)[][] elements;

    private BasisReduction(
        ReductionPlan plan,
        int[][] derivations,
        OperatorBasis basis,
        (int, BigInteger)[][] elements
    ) => (this.plan, this.derivations, Basis, this.elements) = (plan, derivations, basis, elements);

    public OperatorBasis Basis { get; }

    /// <summary>Learns at generic parameters and at the given arguments, which are residues in <see cref="Primes.First"/>.</summary>
    /// <exception cref="ArgumentException">The given functions are no basis.</exception>
    public static BasisReduction Learn(
        SymbolicSeries series,
        int[][] derivations,
        ulong[] arguments,
        OperatorBasis? basis,
        Job job
    )
    {
        PrimeField field = Primes.First;
        SeriesShape shape = series.Shape(job.Limits);
        ulong[] bases = series.BasesModulo(field)?.Invoke(Line.GenericPoint(field, series.Parameters, seed: 8))
            ?? throw SampledFunctions.Failure;
        int highest = shape.Annihilators(reach: 1).Sum(annihilator => annihilator.Degree - 1) + MostExtraOrders;
        if (basis?.Exponents.Any(alpha => alpha.Sum(power => (long)power) > highest) == true)
        {
            throw new LimitException(
                $"A basis for this series can hold derivatives up to order {highest}. Choose lower ones."
            );
        }

        var given = basis?.Exponents.Select((_, element) => basis.InTheta(element)).ToArray() ?? [];
        int[][] wanted =
        [
            .. new SortedSet<int[]>(
                given.SelectMany(terms => terms).Select(term => term.Monomial),
                SparsePolynomial.TermOrder
            ),
        ];
        ReductionPlan plan = Least(
            PlanLearner.Plans(
                shape,
                derivations,
                wanted,
                reach: Math.Clamp(8 - series.Dimension, 2, 5),
                bases,
                arguments,
                job
            )
        );
        var reduction = new BasisReduction(
            plan,
            derivations,
            basis ?? new(plan.Basis, IsOrdinary: false),
            Array.ConvertAll(given, terms =>
                Array.ConvertAll(terms, term =>
                    (Array.BinarySearch(wanted, term.Monomial, SparsePolynomial.TermOrder), term.Coefficient)
                )
            )
        );
        if (
            basis is not null
            && reduction.Defect(
                field,
                plan.Replay(field, bases, Array.ConvertAll(arguments, x => new[] { x }), job)![^1]
            )
                is string defect
        )
        {
            throw new ArgumentException(
                $"These derivatives are no basis: {defect}. One basis has the exponents {string.Join(", ", plan.Basis.Select(Describe))}.",
                nameof(basis)
            );
        }
        return reduction;
    }

    /// <summary>
    /// As <see cref="ReductionPlan.Replay"/>, at the arguments <c>scales[i] · variables[i][sample]</c>: the matrices with
    /// <c>(θ_i + θ_j + ...) g = A g</c>, indexed <c>[derivation][row][column · samples + sample]</c>.
    /// </summary>
    public ulong[][][]? Matrices(PrimeField field, ulong[] bases, ulong[] scales, ulong[][] variables, Job job)
    {
        ulong[][] arguments =
        [
            .. variables.Select((values, i) => Array.ConvertAll(values, x => field.Multiply(x, scales[i]))),
        ];
        ulong[][][]? reduced = plan.Replay(field, bases, arguments, job);
        if (reduced is null || elements.Length == 0)
            return reduced;

        (int rank, int samples) = (Basis.Rank, variables[0].Length);
        ulong[][][] rows = Combine(field, reduced[^1]);
        ulong[][][] matrices = Array.ConvertAll(derivations, _ => ModularMatrix.Create(rank, rank * samples));
        for (int s = 0; s < samples; s++)
        {
            job.ThrowIfCancelled();
            ulong[][] solved = Transposed(rows, s, samples);
            if (field.RowReduce(solved) is var pivots && (pivots.Count < rank || pivots[^1] >= rank))
                return null;

            // With g_α = h_α / x^α for the scaled elements h, θ_i g_α = (θ_i h)_α / x^α - α_i g_α.
            ulong[] x = Array.ConvertAll(variables, values => values[s]);
            ulong[] powers = Array.ConvertAll(Basis.Exponents, alpha =>
                Basis.IsOrdinary ? OperatorBasis.Monomial(field, x, alpha) : field.One
            );
            ulong[] inverses = [.. powers];
            if (!field.TryInvertAll(inverses))
                return null;
            for (int d = 0; d < derivations.Length; d++)
            {
                for (int i = 0; i < rank; i++)
                {
                    for (int j = 0; j < rank; j++)
                        matrices[d][i][j * samples + s] = field.Multiply(
                            solved[j][(d + 1) * rank + i],
                            field.Multiply(powers[j], inverses[i])
                        );
                    ref ulong diagonal = ref matrices[d][i][i * samples + s];
                    if (Basis.IsOrdinary)
                        diagonal = field.Subtract(diagonal, field.Reduce(Order(Basis.Exponents[i], derivations[d])));
                }
            }
        }
        return matrices;
    }

    private static int Order(int[] alpha, int[] variables) => variables.Sum(i => alpha[i]);

    private static string Describe(int[] alpha) => $"{{{string.Join(", ", alpha)}}}";

    /// <summary>
    /// The first plan that one more degree does not shrink. Reducing <c>θ_i θ_j g</c> in its two orders takes that one
    /// more degree, so the system of such a plan is integrable.
    /// </summary>
    private static ReductionPlan Least(IEnumerable<ReductionPlan> plans)
    {
        ReductionPlan? least = null;
        foreach (ReductionPlan plan in plans)
        {
            if (plan.Basis.Length == least?.Basis.Length)
                break;
            least = plan;
        }
        return least!;
    }

    /// <summary>The rows of <c>T</c>, then of each <c>U</c>.</summary>
    private ulong[][][] Combine(PrimeField field, ulong[][] reduced) =>
        [
            .. Enumerable
                .Range(0, derivations.Length + 1)
                .Select(d => Array.ConvertAll(elements, terms =>
                    {
                        var row = new ulong[reduced[0].Length];
                        foreach ((int wanted, BigInteger coefficient) in terms)
                            field.AddMultiple(
                                row,
                                field.Reduce(coefficient),
                                reduced[wanted * (derivations.Length + 1) + d]
                            );
                        return row;
                    })),
        ];

    /// <summary>The rows of all the matrices at one sample, as the columns of one matrix.</summary>
    private ulong[][] Transposed(ulong[][][] matrices, int sample, int samples)
    {
        ulong[][] columns = ModularMatrix.Create(plan.Basis.Length, matrices.Length * elements.Length);
        for (int j = 0; j < columns.Length; j++)
        {
            for (int k = 0; k < columns[j].Length; k++)
                columns[j][k] = matrices[k / elements.Length][k % elements.Length][j * samples + sample];
        }
        return columns;
    }

    private string? Defect(PrimeField field, ulong[][] reduced)
    {
        ulong[][] echelon = Transposed(Combine(field, reduced)[..1], 0, 1);
        List<int> pivots = field.RowReduce(echelon);
        int independent = pivots.TakeWhile((column, k) => column == k).Count();
        string? count =
            Basis.Rank == plan.Basis.Length
                ? null
                : $"there are {Basis.Rank} of them, but the rank is {plan.Basis.Length}";
        if (independent == Basis.Rank)
            return count;

        string[] others =
        [
            .. Basis.Exponents.Take(independent).Where((_, k) => echelon[k][independent] != 0).Select(Describe),
        ];
        string relation =
            others.Length == 0
                ? "zero"
                : $"a combination, with rational functions as coefficients, of {string.Join(", ", others)}";
        return $"{(count is null ? "" : $"{count}, and ")}the one with exponents {Describe(Basis.Exponents[independent])} is {relation}";
    }
}
