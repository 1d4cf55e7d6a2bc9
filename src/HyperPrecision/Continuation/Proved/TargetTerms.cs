using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// Tells how the outputs of a proved transport behave at a singular target. <see cref="SingularEnd"/> finds the terms
/// that they have. No digit rests on that, but a limit is claimed only if every term without one is ruled out exactly.
/// </summary>
/// <param name="target">The local basis.</param>
/// <param name="legStart">Where the last leg of the path starts.</param>
/// <param name="point">Where the path ends.</param>
/// <param name="outputs">How many of the first components are wanted.</param>
/// <param name="job">The call.</param>
internal sealed class TargetTerms(FrobeniusBasis target, BigComplex legStart, BigComplex point, int outputs, Job job)
{
    /// <summary>The kind of the target, from the vector at the end of the path. Its values are not proved.</summary>
    /// <exception cref="DivergentException">There is no limit, and no finite part was asked for.</exception>
    public BatchValues Judge(Samples[] vector, Batch batch)
    {
        LaneNumber[] g = batch.Vector(vector.Length);
        for (int i = 0; i < g.Length; i++)
        {
            batch.Copy(batch.Lanes.From(vector[i].Values), g[i]);
            if (!vector[i].Error.IsZero)
                batch.Lanes.Blur(g[i], vector[i].Error.Exponent + 1, batch.Bits);
        }

        Arrival arrival = new SingularEnd(target, legStart, outputs, batch).TryFinish(g, point)
            ?? throw Job.NoProof("the terms at a singular target, whose series converge too slowly");

        // A term that the lanes show as an exact zero is neither present nor hidden there.
        HashSet<LocalTerm> seen = [.. arrival.Terms.Concat(arrival.Hidden.Select(hidden => hidden.Term)).Select(Bare)];
        bool IsUnaccounted(LocalTerm term) =>
            !seen.Contains(term) && arrival.Matters(term, job.Options) && target.CanHave(term, job);
        if (TermsWithoutLimit().Any(IsUnaccounted))
            throw Job.NoProof("the absence of a term without a limit at the singular target");
        return arrival.Read(batch);
    }

    private static LocalTerm Bare(LocalTerm term) => term with { Log2Coefficient = 0 };

    private IEnumerable<LocalTerm> TermsWithoutLimit() =>
        from exponent in target.Exponents.SelectMany(PersistingFrom).Distinct()
        from output in Enumerable.Range(0, outputs)
        from log in Enumerable.Range(0, target.Exponents.Count)
        let term = new LocalTerm(output, exponent, log)
        where !term.IsConstant
        select term;

    private static IEnumerable<Parameter> PersistingFrom(Parameter first)
    {
        for (Parameter exponent = first; LocalTerm.Persists(exponent); exponent += 1)
            yield return exponent;
    }
}
