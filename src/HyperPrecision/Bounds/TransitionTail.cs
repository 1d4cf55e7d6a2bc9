using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>A matrix of polynomials that nearly solves an equation: its norm, and that of its residual.</summary>
internal readonly record struct NearSolution(Magnitude Norm, Magnitude Residual);

/// <summary>
/// The tail of a Taylor series of <c>L(u) g' = B(u) g</c> where the system is too ill-conditioned for a
/// <see cref="RecurrenceMajorant"/>: its entries are huge, and cancel beyond the reach of doubles. This bound costs
/// <c>2 rank</c> more series, but is only as large as the true magnification of an error. Proved.
/// </summary>
/// <remarks>
/// <para>
/// <c>‖·‖</c> is the sum of the moduli of all coefficients of all entries. Each row of <c>(L | B)</c> is taken to be
/// divided by a bound on its norm, which changes no solution. Let <c>Y</c> and <c>S</c> be polynomials
/// that nearly solve the system and its adjoint: <c>L Y' - B Y = R_Y</c> with <c>Y(0) = 1</c>, and
/// <c>V' + S B = D</c> with <c>V = S L</c> and <c>‖V(0) - 1‖ ≤ ‖D‖</c>. Then <c>(V Y)' = D Y + S R_Y</c>, so
/// <c>‖1 - V Y‖ ≤ η = 2 ‖D‖ ‖Y‖ + ‖S‖ ‖R_Y‖</c> for <c>0 ≤ u ≤ 1</c>. If <c>η ≤ 1/2</c>, then
/// <c>‖V^-1 f‖ ≤ 2 ‖Y‖ ‖f‖</c>.
/// </para>
/// <para>
/// The tail <c>G</c> obeys <c>L G' = B G + R</c> with <c>G(0) = 0</c>, where the residual <c>R</c> is made of the last
/// terms. So <c>(V G)' = D G + S R</c>, and <c>sup ‖G‖ ≤ 2 ‖Y‖ (‖D‖ sup ‖G‖ + ‖S‖ ‖R‖)</c>. With <c>2 ‖Y‖ ‖D‖ ≤ 1/2</c>
/// that is <c>‖G‖ ≤ 4 ‖Y‖ ‖S‖ ‖R‖</c>.
/// </para>
/// </remarks>
internal sealed class TransitionTail : ITailBound
{
    /// <summary>
    /// A dot product or a quotient is off by less than <c>2^(this - bits)</c> of the moduli that enter it. The products
    /// that the kernel drops below its guard column add up to a quarter of a unit for each limb.
    /// </summary>
    private const int RoundingBits = 24;

    private readonly Magnitude magnification;
    private readonly int degree;
    private readonly CoefficientBound coefficient;

    private TransitionTail(Magnitude magnification, int degree, CoefficientBound coefficient)
    {
        this.magnification = magnification;
        this.degree = degree;
        this.coefficient = coefficient;
    }

    /// <summary>A bound on the residual of one computed series of the system or its adjoint.</summary>
    /// <param name="allTerms">The norm of the series and its derivative. Each of their terms was rounded.</param>
    /// <param name="lastTerms">That of the terms which the entries carry beyond the last power.</param>
    /// <param name="rank">The number of rows.</param>
    /// <param name="highestPower">A bound on the degree of the residual, by which a derivative multiplies it.</param>
    /// <param name="bits">The precision of the terms.</param>
    public static Magnitude Residual(Magnitude allTerms, Magnitude lastTerms, int rank, int highestPower, int bits) =>
        Magnitude.Of(rank * (highestPower + 1.0)) * (lastTerms + allTerms.ScaleB(RoundingBits - bits));

    /// <summary>Null if <c>η &gt; 1/2</c>, which calls for a higher precision.</summary>
    /// <param name="forward"><c>Y</c>.</param>
    /// <param name="adjoint"><c>S</c>.</param>
    /// <param name="degree">The degree of <c>L</c> and <c>B</c>.</param>
    /// <param name="coefficient">The known terms of the series whose tail is wanted.</param>
    public static TransitionTail? TryCreate(
        NearSolution forward,
        NearSolution adjoint,
        int degree,
        CoefficientBound coefficient
    )
    {
        Magnitude eta = (adjoint.Residual * forward.Norm).ScaleB(1) + adjoint.Norm * forward.Residual;
        if (eta > Magnitude.PowerOfTwo(-1))
            return null;
        return new((forward.Norm * adjoint.Norm).ScaleB(2), degree, coefficient);
    }

    public Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales)
    {
        // The last known coefficient of g is number count - 1, and that of its derivative the one before.
        int rank = scales.Length;
        int last = (int)count - 1;
        Magnitude lastTerms = Magnitude.Zero;
        for (int power = Math.Max(0, last - degree); power <= last; power++)
        {
            for (int column = power < last ? 0 : rank; column < 2 * rank; column++)
                lastTerms += coefficient(power, column);
        }
        return [.. Enumerable.Repeat(magnification * Magnitude.Of(rank) * lastTerms, rank)];
    }
}
