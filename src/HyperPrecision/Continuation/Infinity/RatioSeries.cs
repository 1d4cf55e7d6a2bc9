using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>
/// Adds up <c>Σ t_m</c>, where <c>t_0 = 1</c> and <c>t_(m+1)/t_m = argument · Π (α + m)/Π (β + m)</c>, for series in ε.
/// </summary>
/// <param name="above">The α.</param>
/// <param name="below">
/// The β. One may vanish at <c>ε = 0</c> if it does so exactly: the later terms have a pole.
/// </param>
/// <param name="argument">The argument.</param>
/// <param name="length">How many coefficients each term has.</param>
/// <param name="bits">The working precision.</param>
internal sealed class RatioSeries(BallSeries[] above, BallSeries[] below, Ball argument, int length, int bits)
{
    /// <summary>The number of terms in <see cref="Sum"/>.</summary>
    public long Count { get; private set; }

    public BallSeries Sum { get; private set; } = BallSeries.BigO(length);

    /// <summary>The sum of the norms of those terms.</summary>
    public Magnitude Size { get; private set; }

    /// <summary>The first term that is not in the sum.</summary>
    public BallSeries Next { get; private set; } = BallSeries.Constant(Ball.One, length - 1);

    /// <summary>For a series that converges; see <see cref="TryAddUp"/>.</summary>
    public Magnitude? TryAddUpConvergent(long mostTerms, CancellationToken cancellation) =>
        TryAddUp(next => next * SeriesNorm.OfGeometricSum(RatioUpTo(long.MaxValue)), mostTerms, cancellation);

    /// <summary>
    /// For the algebraic solution <c>z^-a Σ t_m</c> of a confluent equation; see <see cref="TryAddUp"/>.
    /// </summary>
    public Magnitude? TryAddUpAsymptotic(
        AsymptoticRemainder remainder,
        BallSeries a,
        long mostTerms,
        CancellationToken cancellation
    ) => TryAddUp(next => remainder.OfAlgebraic(a, Count, next, RatioUpTo), mostTerms, cancellation);

    /// <summary>
    /// Adds terms until the rest is below <c>2^-bits</c> of them, and returns the bound on the rest. Null if that takes
    /// too many terms.
    /// </summary>
    /// <param name="restOf">Bounds the norm of the rest, from that of <see cref="Next"/>.</param>
    /// <param name="mostTerms">When to give up.</param>
    /// <param name="cancellation">Polled at each term.</param>
    private Magnitude? TryAddUp(Func<Magnitude, Magnitude> restOf, long mostTerms, CancellationToken cancellation)
    {
        while (Count < mostTerms)
        {
            cancellation.ThrowIfCancellationRequested();
            AddTerm();

            // The series has ended, or is lost at this precision.
            Magnitude next = SeriesNorm.Of(Next);
            if (next.IsZero || !next.IsFinite)
                return next;

            Magnitude tolerance = Size.ScaleB(-bits);
            Magnitude rest = next <= tolerance ? restOf(next) : Magnitude.Infinity;
            if (rest <= tolerance)
                return rest;
        }
        return null;
    }

    /// <summary>Bounds the norm of <c>t_(m+1)/t_m</c> from <see cref="Count"/> to the last <c>m</c>.</summary>
    private Magnitude RatioUpTo(long last) => argument.UpperBound * SeriesNorm.OfRatios(above, below, Count, last);

    private void AddTerm()
    {
        Sum = BallSeries.Add(Sum, Next, bits);
        Size += SeriesNorm.Of(Next);

        BallSeries term = Next.Scale(argument, bits);
        foreach (BallSeries alpha in above)
            term = BallSeries.Multiply(term, alpha.Plus(Count, bits), bits);
        foreach (BallSeries beta in below)
            term = BallSeries.Divide(term, beta.Plus(Count, bits), bits);

        Next = term;
        Count++;
    }
}
