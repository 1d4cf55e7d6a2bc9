using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The error of the polynomial <c>Σ a_k x^k</c> through the values of a function at the integers <c>n_1 ... n_N</c>,
/// where <c>ε = x h</c> and the function varies on a scale <c>R</c> in ε:
/// <code>error of a_k ≲ 2^3 (|a_(N-1)| + |a_(N-2)| h/R) × [x^k] Π_(j &lt; N) (x + |n_j|).</code>
/// An estimate: it takes the change that the last point made for a bound on what all further points would make.
/// </summary>
/// <remarks>
/// In Newton's form, the last point added <c>a_(N-1) Π (x - n_j)</c>, over the other points. That top coefficient may
/// be small by chance or by parity, so the one before it, scaled down by <c>h/R</c>, stands in as well.
/// </remarks>
internal sealed class FitError
{
    /// <summary>The error is taken as <c>2^3</c> times what the last point changed.</summary>
    public const int SafetyBits = 3;

    private readonly Magnitude topCoefficient;

    /// <summary>The coefficients of <c>Π (x + |n_j|)</c>, which bound those of <c>Π (x - n_j)</c>.</summary>
    private readonly BigInteger[] majorant;

    /// <param name="nodes">The integers <c>n_j</c>.</param>
    /// <param name="highest">The coefficient <c>a_(N-1)</c>.</param>
    /// <param name="secondHighest">The coefficient <c>a_(N-2)</c>.</param>
    /// <param name="log2StepOverScale">The logarithm of <c>h/R</c>.</param>
    public FitError(int[] nodes, BigComplex highest, BigComplex secondHighest, double log2StepOverScale)
    {
        Debug.Assert(nodes.Sum() != 0, "On a symmetric grid the top coefficient is blind to the next power.");

        topCoefficient = Magnitude.Of(highest) + Magnitude.Of(secondHighest) * Magnitude.FromLog2(log2StepOverScale);
        majorant = DensePolynomial<BigInteger>.FromRoots([.. nodes.SkipLast(1).Select(node => -Math.Abs(node))]);
    }

    /// <summary>The error of <c>a_k</c>.</summary>
    public Magnitude OfCoefficient(int k)
    {
        Magnitude lastChange = topCoefficient * Magnitude.Of(new BigFloat(majorant[k], 0));
        return lastChange.ScaleB(SafetyBits);
    }
}
