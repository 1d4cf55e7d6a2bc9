using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// A term without a limit that cannot be told from zero, and how far below the function it is known to be.
/// </summary>
internal readonly record struct HiddenTerm(LocalTerm Term, double DepthBits);

/// <summary>The first components of a solution at the end of a path.</summary>
/// <param name="Values">Their values, or at a singular point their constant terms.</param>
/// <param name="Terms">The first terms that they have at a singular point; none at a regular one.</param>
/// <param name="Hidden">The terms without a limit that they may have besides.</param>
internal sealed record Arrival(LaneNumber[] Values, LocalTerm[] Terms, HiddenTerm[] Hidden)
{
    public TargetKind Kind => Terms.Select(term => term.Kind).DefaultIfEmpty().Max();

    /// <summary>Only the first few components.</summary>
    public Arrival First(int count) =>
        new(
            Values[..count],
            Array.FindAll(Terms, term => term.Output < count),
            Array.FindAll(Hidden, hidden => hidden.Term.Output < count)
        );

    /// <summary>These values, judged by the terms of another stage of the way too.</summary>
    public Arrival WithTermsOf(Arrival other) => new(Values, [.. Terms, .. other.Terms], [.. Hidden, .. other.Hidden]);

    /// <summary>A term that has no limit for any ε, unless there is none or the finite part was asked for.</summary>
    public LocalTerm? Divergence(ExpandOptions options) =>
        options.FinitePart ? null : Array.Find(Terms, term => term.Diverges);

    /// <exception cref="DivergentException">There is a <see cref="Divergence"/>.</exception>
    public void RequireValue(ExpandOptions options)
    {
        if (Divergence(options) is LocalTerm infinite)
        {
            throw new DivergentException(
                $"The function has no limit at this singular point: at the distance s it has a term {infinite}. "
                    + "Move the point, add eps to a parameter, or ask for the finite part."
            )
            {
                Log2Coefficient = infinite.Log2Coefficient,
            };
        }
    }

    /// <summary>
    /// Where a finite part is taken anyway, a further term without a limit matters only if it is an error.
    /// </summary>
    public bool Matters(LocalTerm term, ExpandOptions options) =>
        Kind != TargetKind.FinitePart || (term.Diverges && !options.FinitePart);

    public BatchValues Read(Batch batch)
    {
        RequireValue(batch.Job.Options);

        double? depth = Hidden
            .Where(hidden => Matters(hidden.Term, batch.Job.Options))
            .Min(hidden => (double?)hidden.DepthBits);
        return new([.. Values.Select(batch.Read)], Kind) { HiddenTermDepth = depth };
    }
}
