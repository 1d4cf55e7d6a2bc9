using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// The limit as <c>I0 = iδ</c> goes to 0 at a target that is singular for all <c>δ</c>, and that no other singular
/// point approaches. The coefficient of each local term is then holomorphic in <c>δ</c>, so the value is that at
/// <c>δ = 0</c>. But a term without a limit may vanish at <c>δ = 0</c> alone, so those are looked for at a finite
/// <c>δ</c> as well.
/// </summary>
/// <param name="atRest">The transport at <c>δ = 0</c>.</param>
/// <param name="nearby">The transport at the finite <c>δ</c>.</param>
internal sealed class WatchedTransport(RayTransport atRest, RayTransport nearby) : ITransport
{
    public SeriesAtPoint Series => nearby.Series;

    public FrobeniusBasis? Origin => nearby.Origin;

    /// <summary>The exponents at <c>δ = 0</c> are among those at the finite <c>δ</c>, up to integers.</summary>
    public IEnumerable<FrobeniusBasis> SingularEnds => nearby.SingularEnds;

    public BigComplex[] SingularPoints => atRest.SingularPoints;

    public int Degree => Math.Max(atRest.Degree, nearby.Degree);

    public bool MeetsSingularPoint => atRest.MeetsSingularPoint;

    public Route Route =>
        throw Job.NoProof("a limit in I0 at a target where the function may be infinite for every I0");

    public BatchValues Evaluate(Batch batch)
    {
        Arrival atFiniteDelta = nearby.Arrive(batch);
        return atRest.Arrive(batch).WithTermsOf(atFiniteDelta).Read(batch);
    }
}
