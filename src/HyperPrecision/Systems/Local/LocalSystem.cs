using System.Diagnostics;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// A ray system at a regular singular point <c>s = 0</c>, in a basis <c>h</c> for which <c>P(0)</c> and <c>Q(0)</c> are
/// triangular and <c>P(0)</c> is invertible. Frobenius's recurrence can then be solved one component at a time.
/// <see cref="LocalAnalysis"/> finds that basis from the basis <c>g</c> of the ray. At an irregular point only the
/// first components have an exponent, and the others have <c>P_ii(0) = 0</c> and <c>Q_ii(0) ≠ 0</c>.
/// </summary>
internal sealed class LocalSystem
{
    public LocalSystem(
        PolynomialSystem equations,
        Parameter[] exponents,
        PolynomialSystem? toRayBasis,
        PolynomialSystem? fromRayBasis
    )
    {
        Debug.Assert(exponents.Length <= equations.Rank);
        Debug.Assert(toRayBasis is null == fromRayBasis is null);

        Equations = equations;
        Exponents = exponents;
        ToRayBasis = toRayBasis;
        FromRayBasis = fromRayBasis;
        SolvingOrder = [.. equations.Blocks(term => term.Power == 0).Select(block => block.Single())];
    }

    /// <summary><c>P(s) s dh/ds = Q(s) h</c>.</summary>
    public PolynomialSystem Equations { get; }

    /// <summary>The exponent of each component that has one: <c>Q_ii(0) / P_ii(0)</c>.</summary>
    public Parameter[] Exponents { get; }

    /// <summary><c>p_i g_i = T_i(s) h</c>; null if <c>h = g</c>.</summary>
    public PolynomialSystem? ToRayBasis { get; }

    /// <summary><c>p_i s^(e_i) h_i = W_i(s) g</c>; null if <c>h = g</c>.</summary>
    public PolynomialSystem? FromRayBasis { get; }

    /// <summary>At <c>s^0</c>, each equation has only its own component and those before it in this order.</summary>
    public int[] SolvingOrder { get; }
}
