namespace HyperPrecision.Series;

internal enum FactorKind
{
    /// <summary><c>(a)_k = Γ(a + k)/Γ(a)</c>, for <c>k</c> of either sign.</summary>
    Pochhammer,

    /// <summary><c>a + k</c>.</summary>
    Linear,
}

/// <summary>How one factor of a summand depends on the indices <c>m</c>: through <c>k = Slopes · m</c>.</summary>
internal sealed record FactorShape(FactorKind Kind, int[] Slopes, bool InDenominator);

/// <summary>One factor of a summand, with its base <c>a</c>. A power of a factor is that factor repeated.</summary>
internal sealed record HornFactor(FactorShape Shape, Parameter Base);
