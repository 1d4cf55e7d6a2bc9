using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Horn;
using HyperPrecision.Paths;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Arguments that hold <c>I0</c> mean the limit, as <c>δ → 0+</c>, of the values at <c>x + iδ d</c>, each taken along
/// its own contour. This chooses the way to that limit.
/// <para>
/// The general way is the <see cref="LimitTransport"/>. It starts from a <c>δ</c> so small that no singular point meets
/// the contour anew for a smaller one, so that all these values lie on one analytic function of <c>δ</c>. Mostly,
/// though, <see cref="DriftedSingularities"/> shows that the limit is the value at <c>δ = 0</c> on the right sides.
/// </para>
/// </summary>
internal sealed class Drift
{
    private readonly DriftPlane plane;
    private readonly int[][] outputs;
    private readonly PlanCache plans;
    private readonly Job job;

    /// <summary>Rejects a series that has no value at the nearby points.</summary>
    /// <param name="series">The series, with the arguments that are zero but drift.</param>
    /// <param name="outputs">The exponents of θ in each output.</param>
    /// <param name="plans">The plans that are known.</param>
    /// <param name="job">The call.</param>
    public Drift(SeriesAtPoint series, int[][] outputs, PlanCache plans, Job job)
    {
        // A basis prefers θ of the first variables. That of one which rests at a singular value may be infinite.
        int[] driftingFirst = [.. Enumerable.Range(0, series.Arguments.Count).OrderBy(IsResting)];
        bool IsResting(int variable) => series.Arguments[variable].Drift.IsZero;

        plane = new(series.InIndices(driftingFirst), job.Limits);
        this.outputs = Array.ConvertAll(outputs, alpha => Array.ConvertAll(driftingFirst, i => alpha[i]));
        this.plans = plans;
        this.job = job;
    }

    /// <summary>The singular points for all <c>δ</c>.</summary>
    public DriftingPolynomial[] Locus => field ??= DriftLocus.Of(plane, plans, job);

    /// <summary>The number of arguments, with those that are zero but drift.</summary>
    public int Dimension => Arguments.Count;

    private IReadOnlyList<Argument> Arguments => plane.Series.Arguments;

    /// <summary>With the function as the one output; null if no argument holds <c>I0</c>.</summary>
    public static Drift? OfFunction(SeriesAtPoint series, PlanCache plans, Job job) =>
        series.HasDrift ? new(series, [new int[series.Arguments.Count]], plans, job) : null;

    /// <summary>The transport that gives the limit.</summary>
    /// <param name="atRest">Prepares the transport at <c>δ = 0</c>, for given sides.</param>
    public ITransport Transport(Func<DriftSide, RayTransport> atRest)
    {
        // A rescaling keeps the singular points apart, and at a singular target it only turns the way in.
        if (RateOfRescaling() is ComplexRational rate)
            return atRest(DriftedSingularities.OfRescaling(rate, job.Options));

        var singularities = new DriftedSingularities(Locus, job);
        if (!singularities.OnePathServes)
            return AlongSegment(singularities.WithDetours());

        RayTransport transport = atRest(singularities.Side);
        if (!singularities.TargetStaysSingular)
            return transport;

        DriftedSingularities detoured = singularities.WithDetours();
        RayTransport nearby = Nearby(FiniteDelta(Events(detoured), detoured), outputs, detoured.Job);
        if (!EndExponents.Of(nearby).TargetMayBeInfinite)
            return transport;

        RequireSameSidesNearby(detoured);
        return new WatchedTransport(transport, nearby);
    }

    private static void RequireSameSidesNearby(DriftedSingularities singularities)
    {
        if (singularities.HasShiftOfHigherOrder())
        {
            throw new UnsupportedException(
                "I0 moves a singular point off the contour, but not at first order, and another one calls for a limit. "
                    + "Change the multiples of I0 a little."
            );
        }
    }

    /// <summary>A polynomial in <c>δ</c> that vanishes with <c>x + iδ d</c>.</summary>
    private static GaussianInteger[] InDelta(Argument x)
    {
        var (value, valueDivisor) = GaussianInteger.Split(x.Value);
        var (drift, driftDivisor) = GaussianInteger.Split(x.Drift);
        return [value * driftDivisor, drift * new GaussianInteger(0, valueDivisor)];
    }

    /// <summary>A polynomial in <c>τ = 1 - δ</c> as one in <c>δ</c>.</summary>
    private static GaussianInteger[] InDelta(GaussianInteger[] inTau) =>
        ExactPolynomial.Substitute(inTau, a: new(-1), b: new(1), c: new(0), d: new(1));

    /// <summary>The ratio <c>d/x</c> if all arguments share it, or else null.</summary>
    private ComplexRational? RateOfRescaling()
    {
        if (Arguments.Any(x => x.Value.IsZero))
            return null;

        ComplexRational[] rates = [.. Arguments.Select(x => x.Drift / x.Value).Distinct()];
        if (rates.Length > 1)
            return null;
        return rates[0];
    }

    /// <summary>
    /// Polynomials in <c>δ</c> that vanish where an argument does, and where a singular point reaches or leaves the
    /// contour. To do that it has to meet its own conjugate, or an end of a piece.
    /// </summary>
    private IEnumerable<GaussianInteger[]> Events(DriftedSingularities singularities)
    {
        IEnumerable<DriftingPolynomial> moving = singularities.Factors.Where(factor => factor.Moves);
        return [.. Arguments.Select(InDelta), .. moving.Select(factor => factor.Collisions(job))];
    }

    /// <summary>
    /// A <c>δ</c> below the roots of the polynomials. At a singular target, the terms that it shows stand for those of
    /// every <c>δ</c>. So it is drawn, and no input can make a coefficient vanish just there.
    /// </summary>
    private Rational FiniteDelta(IEnumerable<GaussianInteger[]> polynomials, DriftedSingularities singularities)
    {
        Rational bound = SmallDelta.BelowRootsOf(polynomials);
        if (!singularities.TargetStaysSingular)
            return bound;
        return bound * new Fingerprint("finite drift").Add(plane.Series).Words().NextFraction();
    }

    private LimitTransport AlongSegment(DriftedSingularities singularities)
    {
        RequireSameSidesNearby(singularities);
        LimitTransport usual = AlongSegment(singularities, DriftSystem.Derive(plane, outputs, job));

        // A derivative by an argument that rests at a singular value is more singular there than the function is.
        DriftSystem? tangential = usual.MayBeSpoilt(job) ? DriftSystem.TryDeriveTangential(plane, outputs, job) : null;
        if (tangential is null || !IsContinuousInBases(tangential.Components, singularities))
            return usual;
        return AlongSegment(singularities, tangential);
    }

    /// <summary>
    /// Whether the constant terms at the target are the limits of those for generic bases. They are unless some
    /// <c>s^λ</c> joins them, with a λ that varies with the bases and is an integer up to 0 at the actual ones.
    /// Imaginary shifts of the bases set such a λ apart, and keep its real part.
    /// </summary>
    private bool IsContinuousInBases(int[][] components, DriftedSingularities singularities)
    {
        var shifted = new Drift(plane.WithImaginaryShifts(), components, plans, job);
        RayTransport nearby = shifted.Nearby(FiniteDelta(Events(singularities), singularities), components, job);
        foreach (FrobeniusBasis end in nearby.SingularEnds)
        {
            foreach (Parameter first in end.Exponents.Where(MayJoinTheConstant))
            {
                for (Parameter exponent = first; LocalTerm.Persists(exponent); exponent += 1)
                {
                    if (Enumerable.Range(0, components.Length).Any(k => end.CanHave(new(k, exponent, Log: 0), job)))
                        return false;
                }
            }
        }
        return true;

        static bool MayJoinTheConstant(Parameter exponent) =>
            !exponent.DependsOnEpsilon && !exponent.IsInteger && exponent.Constant.Real.IsInteger;
    }

    private LimitTransport AlongSegment(DriftedSingularities singularities, DriftSystem system)
    {
        SingularFactors singular = SingularFactors.Of(system.Equations, job);

        // The segment is also kept clear of the singular points of its own system.
        Rational delta = FiniteDelta([.. Events(singularities), .. singular.Fixed.Select(InDelta)], singularities);
        Job onSegment = job with { Options = job.Options with { Contour = Contour.StraightFrom(1 - delta) } };
        var segment = new PathTransport(system.Equations, singular, driftSide: null, onSegment);
        return new(Nearby(delta, system.Components, singularities.Job), system, segment, outputs.Length);
    }

    private RayTransport Nearby(Rational delta, int[][] wanted, Job onContour)
    {
        SeriesAtPoint nearby = plane.Series.WithFiniteDrift(delta);
        return new(nearby, DriftSystem.OnRay(plane, nearby, wanted, job), wanted.Length, driftSide: null, onContour);
    }
}
