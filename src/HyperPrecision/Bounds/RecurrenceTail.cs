using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>Gives the majorant of a recurrence for components of the given bits, or null if it has none.</summary>
internal delegate RecurrenceMajorant? MajorantSource(ReadOnlySpan<long> scales);

/// <summary>
/// A bound on a coefficient of <c>(z, g)</c> that has been computed, or on all its powers of the logarithm.
/// </summary>
internal delegate Magnitude CoefficientBound(int power, int column);

/// <summary>
/// The tail of one Taylor or Frobenius series. It tells a <see cref="RecurrenceMajorant"/> which coefficients are
/// known, and what the later ones are divided by. Proved.
/// </summary>
/// <param name="source">The recurrence.</param>
/// <param name="coefficient">The known terms.</param>
/// <param name="mostTerms">The terms after which the series will be given up.</param>
internal abstract class RecurrenceTail(MajorantSource source, CoefficientBound coefficient, long mostTerms) : ITailBound
{
    private RecurrenceMajorant? majorant;

    /// <summary>Whether the step is too long for a bound within the budget of terms.</summary>
    public bool IsHopeless { get; private set; }

    public Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales)
    {
        int rank = scales.Length;
        Magnitude[] reciprocals = ReciprocalDivisors(count, rank);
        if (!Array.TrueForAll(reciprocals, reciprocal => reciprocal.IsFinite))
            return null;

        bool isFirstTry = majorant is null;
        majorant ??= source(scales);
        int knownDerivatives = KnownDerivatives((int)count);
        Magnitude[]? tail = majorant?.TryBound(KnownTerm, reciprocals);

        // Later terms have larger divisors. If even the last would not do, the rest need not be summed.
        if (tail is null && isFirstTry)
            IsHopeless = majorant?.TryBound(KnownTerm, ReciprocalDivisors(mostTerms, rank)) is null;
        return tail;

        Magnitude KnownTerm(int back, int column)
        {
            int power = knownDerivatives - back;
            long known = column < rank ? knownDerivatives : count;
            return power >= 0 && power < known ? coefficient(power, column) : Magnitude.Zero;
        }
    }

    /// <summary>How many coefficients of <c>z</c> are known along with so many of <c>g</c>.</summary>
    protected abstract int KnownDerivatives(int count);

    /// <summary>
    /// A bound on <c>1/D_i</c> for the coefficients of <c>g</c> from number <paramref name="count"/> on.
    /// </summary>
    protected abstract Magnitude ReciprocalDivisor(long count, int component);

    private Magnitude[] ReciprocalDivisors(long count, int rank)
    {
        var reciprocals = new Magnitude[rank];
        for (int i = 0; i < rank; i++)
            reciprocals[i] = ReciprocalDivisor(count, i);
        return reciprocals;
    }
}

/// <summary>In a Taylor series <c>g_n = z_(n-1)/n</c>.</summary>
internal sealed class TaylorTail(MajorantSource source, CoefficientBound coefficient, long mostTerms)
    : RecurrenceTail(source, coefficient, mostTerms)
{
    protected override int KnownDerivatives(int count) => count - 1;

    protected override Magnitude ReciprocalDivisor(long count, int component) =>
        Magnitude.Of(Math.BitIncrement(1.0 / count));
}

/// <summary>
/// In a Frobenius series <c>z_(n,l) = (λ + n - Λ_i) g_(n,l) + g_(n,l+1)</c> for the power <c>l</c> of the logarithm, so
/// <c>max_l |g_(n,l)| ≤ max_l |z_(n,l)| / (Re(λ + n - Λ_i) - 1)</c>. There is no bound until <c>λ + n</c> has passed
/// every exponent, and so every resonance.
/// </summary>
/// <param name="source">The recurrence.</param>
/// <param name="coefficient">The known terms.</param>
/// <param name="mostTerms">The terms after which the series will be given up.</param>
/// <param name="gaps">Each <c>Λ_i - λ</c>.</param>
/// <param name="epsilon">A bound on <c>|ε|</c>.</param>
internal sealed class FrobeniusTail(
    MajorantSource source,
    CoefficientBound coefficient,
    long mostTerms,
    Parameter[] gaps,
    Magnitude epsilon
) : RecurrenceTail(source, coefficient, mostTerms)
{
    /// <summary>The precision of a bound.</summary>
    private const int BoundBits = 53;

    protected override int KnownDerivatives(int count) => count;

    protected override Magnitude ReciprocalDivisor(long count, int component)
    {
        Parameter gap = gaps[component];
        BigInteger atZero = count - 1 - gap.Constant.Real.Ceiling();
        return atZero.Sign > 0
            ? Magnitude.OfReciprocal(new BigFloat(atZero, 0), Modulus(gap.Slope) * epsilon)
            : Magnitude.Infinity;
    }

    private static Magnitude Modulus(ComplexRational z) =>
        z.IsZero ? Magnitude.Zero : Ball.FromRational(z, BoundBits).UpperBound;
}
