using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// A plan for a system whose first components are given θ-monomials. The least basis follows them. A given monomial
/// that is not in that basis is carried along: its derivative is a combination of the basis, and no other depends on
/// it.
/// </summary>
internal sealed class ComponentPlan : IComponentPlan
{
    private readonly ReductionPlan plan;
    private readonly int derivations;

    /// <summary>For each element of the plan's basis, its place among the components.</summary>
    private readonly int[] places;

    public ComponentPlan(SeriesShape shape, int[][] derivations, int[][] given, LearningPoint point, Job job)
    {
        plan = BasisReduction.LeastPlan(shape, derivations, given, point, job);
        this.derivations = derivations.Length;

        Components = [.. given, .. plan.Basis.Where(alpha => !Array.Exists(given, alpha.SequenceEqual))];
        places = Array.ConvertAll(plan.Basis, alpha => Array.FindIndex(Components, alpha.SequenceEqual));
    }

    public int[][] Components { get; }

    public ulong[][]? Matrix(PrimeField field, ulong[] bases, ulong[][] points, ulong[][] weights, Job job)
    {
        if (plan.Replay(field, bases, points, job) is not ulong[][][] reduced)
            return null;

        int samples = points[0].Length;
        ulong[][] matrix = ModularMatrix.Create(Components.Length, Components.Length * samples);
        for (int row = 0; row < matrix.Length; row++)
        {
            for (int d = 0; d < derivations; d++)
            {
                ulong[] derivative = Derivative(reduced, row, d);
                for (int k = 0; k < derivative.Length; k++)
                {
                    (int element, int sample) = Math.DivRem(k, samples);
                    ref ulong entry = ref matrix[row][places[element] * samples + sample];
                    entry = field.MultiplyAdd(derivative[k], weights[d][sample], entry);
                }
            }
        }
        return matrix;
    }

    /// <summary>The last list of a replay has each given monomial, followed by its derivations.</summary>
    private ulong[] Derivative(ulong[][][] reduced, int component, int derivation)
    {
        int element = Array.IndexOf(places, component);
        return element >= 0
            ? reduced[derivation][element]
            : reduced[^1][component * (derivations + 1) + 1 + derivation];
    }
}
