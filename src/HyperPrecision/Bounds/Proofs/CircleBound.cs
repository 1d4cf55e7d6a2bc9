using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// What proves a fit: <c>φ = ε^p f(ε)</c> is holomorphic for <c>|ε| ≤ R</c>, and <c>|φ| ≤ M</c> on that circle. By
/// Hermite's formula, the polynomial through <c>φ</c> at the points <c>ε_j</c> then has
/// <code>error of a_k ≤ M / Π (R - |ε_j|) × [ε^k] (Π (ε + |ε_j|) / (1 - ε/R)).</code>
/// Proved: lemma 7 of docs/proofs.md.
/// </summary>
/// <param name="Log2Radius"><c>R</c> is 2 to this power.</param>
/// <param name="Bound"><c>M</c>.</param>
internal sealed record CircleBound(long Log2Radius, Magnitude Bound)
{
    /// <summary>From a bound on <c>|f|</c> on the edge of a disc.</summary>
    public static CircleBound Of(long log2Radius, Magnitude ofFunction, int poleOrder) =>
        new(log2Radius, ofFunction.ScaleB(log2Radius * poleOrder));

    /// <summary>The errors of the first coefficients in <c>x = ε/h</c>, for the points <c>ε_j = n_j h</c>.</summary>
    public Magnitude[] Errors(int[] nodes, BigFloat step, int count)
    {
        // In x, the radius is R/h.
        Magnitude stepOverRadius = Magnitude.Of(step).ScaleB(-Log2Radius);
        Magnitude factor = Bound;
        foreach (int node in nodes)
            factor *= stepOverRadius * Magnitude.OfReciprocal(BigComplex.One, Magnitude.Of(node) * stepOverRadius);

        BigInteger[] majorant = DensePolynomial<BigInteger>.FromRoots([.. nodes.Select(node => -Math.Abs(node))]);
        var errors = new Magnitude[count];
        Magnitude coefficient = Magnitude.Zero;
        for (int k = 0; k < count; k++)
        {
            coefficient = coefficient * stepOverRadius + Magnitude.Of(new BigFloat(majorant[k], 0));
            errors[k] = factor * coefficient;
        }
        return errors;
    }
}
