using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>The first components of a solution at the end of a path.</summary>
/// <param name="Values">Their values, or at a singular point their constant terms.</param>
/// <param name="Terms">The first terms that they have at a singular point; none at a regular one.</param>
internal sealed record Arrival(LaneNumber[] Values, LocalTerm[] Terms)
{
    public TargetKind Kind => Terms.Select(term => term.Kind).DefaultIfEmpty().Max();

    /// <summary>Only the first few components.</summary>
    public Arrival First(int count) => new(Values[..count], Array.FindAll(Terms, term => term.Output < count));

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
            );
        }
    }

    public BatchValues Read(Batch batch)
    {
        RequireValue(batch.Job.Options);
        return new([.. Values.Select(batch.Read)], Kind);
    }
}
