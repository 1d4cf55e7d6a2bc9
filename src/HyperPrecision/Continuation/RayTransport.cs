using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;
using static System.FormattableString;

namespace HyperPrecision.Continuation;

/// <summary>
/// Carries the basis vector of a series from the origin to the target (arXiv:2605.30216, section 3.2). It joins
/// <see cref="OriginStart"/> and <see cref="PathTransport"/>.
/// </summary>
internal sealed class RayTransport : ITransport
{
    private readonly RaySystem system;
    private readonly PathTransport toTarget;
    private readonly int outputs;

    /// <summary>For a line that misses the origin: the transport along the ray to its start.</summary>
    private readonly RayTransport? approach;

    /// <summary>The outputs are the first components of the basis.</summary>
    public RayTransport(SeriesAtPoint series, RaySystem system, int outputs, DriftSide? driftSide, Job job)
    {
        Series = series;
        this.system = system;
        this.outputs = outputs;

        if (system.Approach is var (atStart, toStart))
        {
            Job onRay = job with { Options = job.Options with { Contour = Contour.Ray } };
            approach = new(atStart, toStart, outputs: toStart.Basis.Length, driftSide: null, onRay);
        }

        Origin = approach is null ? BasisAtOrigin(job) : approach.Origin;
        Singular = SingularFactors.Of(system.Equations, job);
        toTarget = new(system.Equations, Singular, driftSide, job);
        job.Report(Stage.Derivation, 1, Describe);
    }

    public SeriesAtPoint Series { get; }

    public FrobeniusBasis? Origin { get; }

    public SingularFactors Singular { get; }

    public IEnumerable<FrobeniusBasis> SingularEnds => toTarget.Target is null ? [] : [toTarget.Target];

    public BigComplex[] SingularPoints => toTarget.Path.Legs[^1].SingularPoints;

    public int Degree => system.Equations.Degree;

    public bool MeetsSingularPoint => toTarget.Path.MeetsSingularPoint || approach is { MeetsSingularPoint: true };

    /// <summary>The exponents <c>α</c> of the components <c>θ^α F</c>.</summary>
    public int[][] Components => system.Basis;

    public Route Route => (approach?.Route ?? new(this, [])).Then(toTarget, outputs);

    public BatchValues Evaluate(Batch batch) => Arrive(batch).Read(batch);

    /// <summary>The outputs, still in the lanes, for a transport that goes on from them.</summary>
    public Arrival Arrive(Batch batch)
    {
        Leg[] legs = toTarget.LegsFor(batch);
        if (approach is not null)
            return toTarget.Follow(legs, new Place(legs[0].Vertices[0]), approach.Arrive(batch).Values, outputs, batch);

        if (IsStiffOnDetour(legs[0], batch.Job))
            legs = [new AxisPath(legs[0], new Stiffness(system.Equations, batch)).ToLeg()];

        LaneNumber[] g = batch.Vector(system.Basis.Length);
        Place place = new OriginStart(Series, system.Basis, Origin, batch).Leave(legs[0], g);
        return toTarget.Follow(legs, place, g, outputs, batch);
    }

    private static string Describe(BigComplex point)
    {
        var z = point.ToComplex();
        char sign = z.Imaginary < 0 ? '-' : '+';
        return z.Imaginary == 0
            ? Invariant($"{z.Real:G6}")
            : Invariant($"{z.Real:G6} {sign} {Math.Abs(z.Imaginary):G6} I");
    }

    /// <summary>Whether a path leaves the ray, and a confluent series may have large exponentials there.</summary>
    private bool IsStiffOnDetour(Leg leg, Job job)
    {
        if (job.Options.Contour != Contour.Ray || Array.TrueForAll(leg.Vertices, vertex => vertex.IsReal))
            return false;

        double exponential = new SeriesScales(Series, new TermSupport(Series).Growth).Exponential;
        return Math.Log2(exponential) + SolutionGrowth.Log2Nearness(leg.SingularPoints) > Tuning.Log2RateOfStiffPath;
    }

    private FormattableString Describe()
    {
        PolynomialSystem equations = system.Equations;
        int terms = equations.Rows.Sum(row => row.Length);
        string points = string.Join(", ", toTarget.Path.Legs[0].SingularPoints.Select(Describe));
        return $"rank {equations.Rank}, degree {equations.Degree}, {terms} coefficients, singular points at t = {points}";
    }

    private FrobeniusBasis? BasisAtOrigin(Job job) =>
        system.AtOrigin(job) is LocalForm.Regular regular ? new(SingularPlace.Origin, regular.System) : null;
}
