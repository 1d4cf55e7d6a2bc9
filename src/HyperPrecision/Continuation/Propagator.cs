using HyperPrecision.Kernel;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Carries any number of solutions of a system along a polygon, in Taylor steps. It knows nothing of where they come
/// from: one column is a function with its derivatives, and the columns of the identity become a transition matrix.
/// </summary>
internal sealed class Propagator
{
    private readonly PolynomialSystem equations;
    private readonly Batch batch;
    private readonly double longestLog2Ratio;

    /// <summary>Made for the first step. Many paths need none.</summary>
    private TaylorStep? taylor;

    /// <summary>Made when the Taylor steps have become short.</summary>
    private PhasedStep? phased;

    /// <summary>
    /// The next step over the radius of convergence. Large exponents call for short steps, so it adapts.
    /// </summary>
    private double log2Ratio;

    /// <summary>That of the latest step that was too long.</summary>
    private double failedLog2Ratio = double.PositiveInfinity;

    public Propagator(PolynomialSystem equations, Batch batch)
    {
        this.equations = equations;
        this.batch = batch;
        longestLog2Ratio = Math.Log2(Tuning.StepRatio) + (HasCheapTerms(batch) ? Tuning.Log2LongerCheapStep : 0);
        log2Ratio = longestLog2Ratio;
    }

    /// <summary>Null as long as the system has not seemed stiff.</summary>
    public Stiffness? Stiffness => phased?.Stiffness;

    /// <summary>Whether a Taylor term costs little beside the setup of its step.</summary>
    public static bool HasCheapTerms(Batch batch) =>
        batch.Epsilons.Length == 1 && batch.Bits <= Tuning.CheapTermsUpToBits;

    /// <summary>
    /// Moves the columns, which hold the solutions at the centre of <paramref name="place"/>, to the end of a leg or
    /// to the first place on it that is far enough. Returns the place that they have reached.
    /// </summary>
    /// <exception cref="DivideByZeroException">
    /// The system is singular on the way, or seems so at this precision.
    /// </exception>
    public Place Follow(Leg leg, Place place, LaneNumber[][] columns, Predicate<Place>? isFarEnough = null)
    {
        while (!leg.IsAtEnd(place) && isFarEnough?.Invoke(place) != true)
            place = Step(leg, place, columns);
        return place;
    }

    /// <summary>Takes one step. If that was too long it stays in place, and halves the next.</summary>
    private Place Step(Leg leg, Place place, LaneNumber[][] columns)
    {
        if (PhasedStep.MayPay(log2Ratio, equations))
        {
            phased ??= new(equations, batch);
            if (phased.TryAdvance(leg, place, columns) is Place farther)
                return farther;
        }

        Place next = leg.Advance(place, log2Ratio);
        long? terms = 0;
        if (next.Centre != place.Centre)
        {
            taylor ??= new(equations, batch);
            terms = taylor.TryMove(columns, place.Centre, next.Centre);
        }

        if (terms is null)
        {
            Shorten(taylor!);
            return place;
        }

        if (terms < batch.Bits)
            log2Ratio = Math.Min(longestLog2Ratio, log2Ratio + Tuning.Log2StepRecovery(failedLog2Ratio - log2Ratio));
        return next;
    }

    /// <summary>
    /// Where halving the step does not soon help, the system may be ill-conditioned, which no length cures.
    /// </summary>
    private void Shorten(TaylorStep step)
    {
        failedLog2Ratio = log2Ratio;
        log2Ratio--;
        if (!step.IsCareful && log2Ratio <= longestLog2Ratio - Tuning.HalvingsBeforeCare)
        {
            step.IsCareful = true;
            log2Ratio = longestLog2Ratio;
        }
        ThrowIfStepsAreTooMany();
    }

    /// <summary>
    /// To go as far as one radius takes <c>1/ratio</c> steps, each of about as many terms as there are bits.
    /// </summary>
    private void ThrowIfStepsAreTooMany()
    {
        double log2Terms = Math.Log2(batch.Bits) - log2Ratio;
        if (log2Terms > Math.Log2(batch.Job.Limits.MaxTerms))
            throw batch.Job.TooManyTerms();
    }
}
