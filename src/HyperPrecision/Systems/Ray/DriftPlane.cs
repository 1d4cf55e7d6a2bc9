using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// A series whose arguments <c>x + z d</c> drift with <c>z = I0 = iδ</c>. Its rays fill the plane of the points
/// <c>t (x + z d)</c>.
/// </summary>
internal sealed class DriftPlane(SeriesAtPoint series, Limits limits)
{
    // The seeds of PrimeField.Sample for a generic t and z, and the first for each set of generic bases.
    private const int SeedOfT = -30;
    private const int SeedOfZ = -31;
    private const int BasesSeed = 30_000;

    public SeriesAtPoint Series => series;

    public SeriesShape Shape { get; } = SeriesShape.Of(series, new TermSupport(series), limits);

    /// <summary>Whether the series converges for all bases, and not only because some of them end its sums.</summary>
    public bool HasGenericShape => Array.TrueForAll(Shape.LastIndices, last => last is null);

    /// <summary>Whether the arguments or their drifts hold <c>i</c>.</summary>
    public bool HasI => series.Arguments.Any(x => !x.Value.IsReal || !x.Drift.IsReal);

    /// <summary>The points <c>t x</c>, indexed by variable and then by sample.</summary>
    public static ulong[][] PointsOnRay(PrimeField field, ulong[] x, ulong[] ts) =>
        Array.ConvertAll(x, coordinate => Array.ConvertAll(ts, t => field.Multiply(t, coordinate)));

    /// <summary>A generic point of the ray through <paramref name="x"/>.</summary>
    public static ulong[] GenericPointOnRay(PrimeField field, ulong[] x) =>
        Array.ConvertAll(x, coordinate => field.Multiply(field.Sample(SeedOfT), coordinate));

    /// <summary>The arguments as a line in <c>z</c>; null at an unlucky prime.</summary>
    public Line? Targets(PrimeField field)
    {
        ulong[]? values = field.TryReduceAll(series.Arguments.Select(x => x.Value));
        ulong[]? drifts = field.TryReduceAll(series.Arguments.Select(x => x.Drift));
        return values is null || drifts is null ? null : new(values, drifts);
    }

    /// <summary>The arguments at a generic <c>z</c>, in the field in which plans are learnt.</summary>
    public ulong[] GenericTarget()
    {
        Line targets = Targets(Primes.First) ?? throw SampledFunctions.Failure;
        return targets.At(Primes.First, Primes.First.Sample(SeedOfZ));
    }

    /// <summary>
    /// One of several sets of generic bases. The series is a limit of those with generic bases, so it obeys their
    /// relations and has no further singular points. Where convergence rests on the integer bases, those stay.
    /// </summary>
    public ulong[] GenericBases(PrimeField field, int set)
    {
        var bases = new ulong[series.Factors.Count];
        for (int f = 0; f < bases.Length; f++)
        {
            Parameter actual = series.Factors[f].Base;
            bases[f] =
                actual.IsInteger && !HasGenericShape
                    ? field.Reduce(actual.Constant.Real.Numerator)
                    : field.Sample(BasesSeed + set * bases.Length + f);
        }
        return bases;
    }
}
