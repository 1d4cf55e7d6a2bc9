using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;
using static System.FormattableString;

namespace HyperPrecision.Continuation;

/// <summary>
/// Carries the basis vector of a series from the origin to the target (arXiv:2605.30216, section 3.2). It joins three
/// parts: <see cref="OriginStart"/>, <see cref="Propagator"/> and, at a singular target, <see cref="SingularEnd"/>.
/// Batches may run at once.
/// </summary>
internal sealed class RayTransport
{
    private readonly SeriesAtPoint series;
    private readonly RaySystem system;
    private readonly SingularFactors singular;
    private readonly DriftedSingularities? drifted;
    private readonly int outputs;
    private readonly Job job;

    /// <summary>For a line that misses the origin: the transport along the ray to its start.</summary>
    private readonly RayTransport? approach;

    /// <summary>The outputs are the first components of the basis.</summary>
    public RayTransport(SeriesAtPoint series, RaySystem system, int outputs, DriftedSingularities? drifted, Job job)
    {
        this.series = series;
        this.system = system;
        this.outputs = outputs;
        this.drifted = drifted;
        this.job = job;

        if (system.Approach is var (atStart, toStart))
        {
            Job onRay = job with { Options = job.Options with { Contour = Contour.Ray } };
            approach = new(atStart, toStart, outputs: 0, drifted: null, onRay);
        }

        singular = SingularFactors.Of(system.Equations, job);
        Origin = approach is null ? BasisAtOrigin() : approach.Origin;
        Target = singular.HasTarget ? BasisAtTarget() : null;
        Path = PlannedPath.Plan(singular, [], drifted, job);
        if (approach is { Path.MeetsSingularPoint: true })
            Path = Path with { MeetsSingularPoint = true };

        job.Report(Stage.Derivation, 1, Describe);
    }

    /// <summary>Null where the origin has no Frobenius basis, as for some confluent series.</summary>
    public FrobeniusBasis? Origin { get; }

    /// <summary>Null if the target is a regular point.</summary>
    public FrobeniusBasis? Target { get; }

    public PlannedPath Path { get; }

    /// <exception cref="DivideByZeroException">
    /// The system degenerates at one of the batch's ε, or seems to at this precision.
    /// </exception>
    public BatchValues Evaluate(Batch batch) => Evaluate(batch, batch.Vector(system.Basis.Length));

    private static string Describe(BigComplex point)
    {
        var z = point.ToComplex();
        char sign = z.Imaginary < 0 ? '-' : '+';
        return z.Imaginary == 0
            ? Invariant($"{z.Real:G6}")
            : Invariant($"{z.Real:G6} {sign} {Math.Abs(z.Imaginary):G6} I");
    }

    private FormattableString Describe()
    {
        PolynomialSystem equations = system.Equations;
        int terms = equations.Rows.Sum(row => row.Length);
        string points = string.Join(", ", Path.Legs[0].SingularPoints.Select(Describe));
        return $"rank {equations.Rank}, degree {equations.Degree}, {terms} coefficients, singular points at t = {points}";
    }

    private FrobeniusBasis? BasisAtOrigin() =>
        LocalAnalysis.At(SingularPlace.Origin, system.Equations, job) is LocalForm.Regular regular
            ? new(SingularPlace.Origin, regular.System)
            : null;

    private FrobeniusBasis BasisAtTarget() =>
        LocalAnalysis.At(SingularPlace.Target, system.Equations, job) switch
        {
            LocalForm.Regular regular => new(SingularPlace.Target, regular.System),
            LocalForm.Irregular => throw new UnsupportedException(
                "The target is an irregular singular point of the differential system, where solutions behave like "
                    + "exp(1/s). Evaluate at a point nearby."
            ),
            _ => throw new UnsupportedException(
                "The target is a singular point of the differential system whose exponents are not rational and "
                    + "linear in eps. Evaluate at a point nearby."
            ),
        };

    /// <summary>Leaves the basis vector at a regular target in <paramref name="g"/>.</summary>
    private BatchValues Evaluate(Batch batch, LaneNumber[] g)
    {
        Leg[] legs = PathFor(batch).Legs;
        Place place = Start(legs[0], g, batch);

        var propagator = new Propagator(system.Equations, batch);
        foreach (Leg leg in legs[..^1])
            place = new(propagator.Follow(leg, place, [g]).Centre);

        if (Target is not null)
            return EndAtSingularTarget(Target, legs[^1], place, g, propagator, batch);
        propagator.Follow(legs[^1], place, [g]);
        return new([.. g.Take(outputs).Select(batch.Read)]);
    }

    /// <summary>Apparent singular points move with ε, and the path of each batch must avoid its own.</summary>
    private PlannedPath PathFor(Batch batch)
    {
        GaussianInteger[][] moving = singular.MovingAt(batch.Epsilons.Select(value => value.ToRational()), batch.Job);
        return moving.Length == 0 ? Path : PlannedPath.Plan(singular, moving, drifted, job);
    }

    private Place Start(Leg leg, LaneNumber[] g, Batch batch)
    {
        if (approach is null)
            return new OriginStart(series, system.Basis, Origin, batch).Leave(leg, g);
        approach.Evaluate(batch, g);
        return new(leg.Vertices[0]);
    }

    /// <summary>Goes ever nearer to the target, until its local basis reaches the point.</summary>
    private BatchValues EndAtSingularTarget(
        FrobeniusBasis target,
        Leg leg,
        Place place,
        LaneNumber[] g,
        Propagator propagator,
        Batch batch
    )
    {
        var end = new SingularEnd(target, outputs, batch);
        for (double log2Reach = leg.Log2Radius(BigComplex.One) + Tuning.Log2EndRatio; ; log2Reach--)
        {
            place = propagator.Follow(leg, place, [g], reached => leg.EndsWithin(reached, log2Reach));
            if (end.TryFinish(g, place.Centre) is BatchValues values)
                return values;
        }
    }
}
