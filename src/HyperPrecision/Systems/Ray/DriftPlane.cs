using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// A series whose arguments <c>x + z d</c> drift with <c>z = I0 = iδ</c>. Its rays fill the plane of the points
/// <c>t (x + z d)</c>.
/// </summary>
internal sealed class DriftPlane(SeriesAtPoint series, Limits limits)
{
    public SeriesAtPoint Series => series;

    public SeriesShape Shape { get; } = SeriesShape.Of(series, new TermSupport(series), limits);

    /// <summary>Whether the series converges for all bases, and not only because some of them end its sums.</summary>
    public bool HasGenericShape => Array.TrueForAll(Shape.LastIndices, last => last is null);

    /// <summary>Whether the arguments or their drifts hold <c>i</c>.</summary>
    public bool HasI => series.Arguments.Any(x => !x.Value.IsReal || !x.Drift.IsReal);

    /// <summary>
    /// A step for each base that <see cref="GenericBases"/> varies, and 0 for the others. They are powers of 16, so no
    /// form with small integer coefficients, such as a local exponent, stays constant by chance.
    /// </summary>
    public BigInteger[] GenericDirection =>
        [.. series.Factors.Select((factor, f) => IsKept(factor.Base) ? 0 : BigInteger.Pow(16, f))];

    /// <summary>The points <c>t x</c>, indexed by variable and then by sample.</summary>
    public static ulong[][] PointsOnRay(PrimeField field, ulong[] x, ulong[] ts) =>
        Array.ConvertAll(x, coordinate => Array.ConvertAll(ts, t => field.Multiply(t, coordinate)));

    /// <summary>A generic point of the ray through <paramref name="x"/>.</summary>
    public static ulong[] GenericPointOnRay(CheckSite site, ulong[] x)
    {
        ulong[] point = [.. x];
        site.Field.Scale(point, site.NextValue());
        return point;
    }

    /// <summary>The arguments as a line in <c>z</c>; null at an unlucky prime.</summary>
    public Line? Targets(PrimeField field)
    {
        ulong[]? values = field.TryReduceAll(series.Arguments.Select(x => x.Value));
        ulong[]? drifts = field.TryReduceAll(series.Arguments.Select(x => x.Drift));
        return values is null || drifts is null ? null : new(values, drifts);
    }

    /// <summary>The arguments at a generic <c>z</c>.</summary>
    public ulong[] GenericTarget(CheckSite site)
    {
        Line targets = Targets(site.Field) ?? throw SampledFunctions.Failure;
        return targets.At(site.Field, site.NextValue());
    }

    /// <summary>
    /// A new set of generic bases at each call. The series is a limit of those with generic bases, so it obeys their
    /// relations and has no further singular points. Where convergence rests on the integer bases, those stay.
    /// </summary>
    public ulong[] GenericBases(CheckSite site)
    {
        var bases = new ulong[series.Factors.Count];
        for (int f = 0; f < bases.Length; f++)
        {
            Parameter actual = series.Factors[f].Base;
            bases[f] = IsKept(actual) ? site.Field.Reduce(actual.Constant.Real.Numerator) : site.NextValue();
        }
        return bases;
    }

    /// <summary>The series with its bases moved by i times the <see cref="GenericDirection"/>.</summary>
    public SeriesAtPoint WithImaginaryShifts()
    {
        static HornFactor Shifted(HornFactor factor, BigInteger step) =>
            new(factor.Shape, factor.Base + new Parameter(new ComplexRational(0, new Rational(step, 1))));

        return series with
        {
            Factors = [.. series.Factors.Zip(GenericDirection, Shifted)],
        };
    }

    private bool IsKept(Parameter factorBase) => factorBase.IsInteger && !HasGenericShape;
}
