using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>A plan for a system whose components are θ-monomials, of which the first ones were given.</summary>
internal interface IComponentPlan
{
    /// <summary>The exponents of θ in each component.</summary>
    int[][] Components { get; }

    /// <summary>
    /// The matrix of <c>Σ_d weights[d] · derivation d</c>, indexed <c>[row][column · samples + sample]</c>; null if a
    /// pivot vanishes. The points and the weights end in the index of the sample.
    /// </summary>
    ulong[][]? Matrix(PrimeField field, ulong[] bases, ulong[][] points, ulong[][] weights, Job job);
}
