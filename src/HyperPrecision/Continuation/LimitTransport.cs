using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The limit as <c>I0 = iδ</c> goes to 0, in two stages: along the contour at a finite <c>δ</c>, and from there along
/// the segment in <c>δ</c>. At its end the local basis gives the limit, the finite part or the divergence.
/// </summary>
/// <param name="nearby">The transport at the finite <c>δ</c>. Its outputs are the components of the system.</param>
/// <param name="system">The system on the segment.</param>
/// <param name="segment">Its transport.</param>
/// <param name="outputs">How many of the first components are wanted.</param>
internal sealed class LimitTransport(RayTransport nearby, DriftSystem system, PathTransport segment, int outputs)
    : ITransport
{
    public SeriesAtPoint Series => nearby.Series;

    public FrobeniusBasis? Origin => nearby.Origin;

    public IEnumerable<FrobeniusBasis> SingularEnds =>
        segment.Target is null ? nearby.SingularEnds : [.. nearby.SingularEnds, segment.Target];

    public BigComplex[] SingularPoints => nearby.SingularPoints;

    public int Degree => Math.Max(nearby.Degree, system.Equations.Degree);

    public bool MeetsSingularPoint => true;

    public Route Route => nearby.Route.Then(segment, outputs);

    /// <summary>
    /// Whether some solution has a logarithm or a simple pole at the target in a component that is no output. This only
    /// chooses between systems: <see cref="Evaluate"/> looks at the terms that the function has.
    /// </summary>
    public bool MayBeSpoilt(Job job)
    {
        for (int component = outputs; component < system.Components.Length; component++)
        {
            LocalTerm[] terms = [new(component, Exponent: default, Log: 1), new(component, new(-1), Log: 0)];
            if (nearby.SingularEnds.Any(end => Array.Exists(terms, term => end.CanHave(term, job))))
                return true;
        }
        return false;
    }

    public BatchValues Evaluate(Batch batch)
    {
        Arrival start = nearby.Arrive(batch);
        Arrival outputsAtStart = start.First(outputs);
        outputsAtStart.RequireValue(batch.Job.Options);
        if (Array.Exists(start.Terms, SpoilsTheSystem))
        {
            throw new UnsupportedException(
                "The target is singular for every value of I0, with a pole or a logarithm, and I0 moves further "
                    + "singular points together. Add eps to a parameter, or move the target."
            );
        }

        LaneNumber[] g = batch.Vector(start.Values.Length);
        batch.Copy(start.Values, g);
        Leg[] legs = segment.LegsFor(batch);
        Arrival limit = segment.Follow(legs, new Place(legs[0].Vertices[0]), g, outputs, batch);
        if (limit.Divergence(batch.Job.Options) is LocalTerm infinite)
        {
            throw new DivergentException(
                $"The function has no limit as I0 goes to 0: at I0 = I s it has a term {infinite}. "
                    + "Give I0 other signs, move the point, add eps to a parameter, or ask for the finite part."
            )
            {
                Log2Coefficient = infinite.Log2Coefficient,
            };
        }

        HiddenTerm[] maySpoil = Array.FindAll(start.Hidden, hidden => SpoilsTheSystem(hidden.Term));
        return limit.WithTermsOf(outputsAtStart).WithTermsOf(new([], [], maySpoil)).Read(batch);
    }

    /// <summary>
    /// Where the target is singular for all <c>δ</c>, the system is obeyed by the constant terms of a holomorphic
    /// solution. The terms with integer exponents are such a solution unless they have a pole or a logarithm. A system
    /// that holds for generic bases still holds, by continuity in the bases, if those terms vanish at the target.
    /// </summary>
    private bool SpoilsTheSystem(LocalTerm term)
    {
        TargetKind worstAllowed = system.HoldsForGenericBases ? TargetKind.Singular : TargetKind.Regular;
        return term.Exponent.IsInteger && term.Kind > worstAllowed;
    }
}
