using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Carries a solution of a system along the contour to <c>t = 1</c>, by the <see cref="Propagator"/> and, at a singular
/// target, the <see cref="SingularEnd"/>. Batches may run at once.
/// </summary>
internal sealed class PathTransport
{
    private readonly SingularFactors singular;
    private readonly DriftSide? driftSide;
    private readonly Job job;

    /// <summary>Found when a batch first comes to a deep funnel. Null if its centre has no Frobenius basis.</summary>
    private readonly Lazy<FunnelBasis?> funnelBasis;

    /// <param name="equations">The system.</param>
    /// <param name="singular">Its singular points.</param>
    /// <param name="driftSide">The sides that <c>I0</c> gives them, or null without <c>I0</c>.</param>
    /// <param name="job">The call, whose options name the contour.</param>
    public PathTransport(PolynomialSystem equations, SingularFactors singular, DriftSide? driftSide, Job job)
    {
        Equations = equations;
        this.singular = singular;
        this.driftSide = driftSide;
        this.job = job;

        Target = singular.HasTarget ? BasisAtTarget() : null;
        Path = PlannedPath.Plan(singular, [], driftSide, job);
        funnelBasis = new(() => FunnelBasis.TryOf(Funnel.Of(Path.Legs[^1]), equations, singular, job));
    }

    public PolynomialSystem Equations { get; }

    /// <summary>Null if the target is a regular point.</summary>
    public FrobeniusBasis? Target { get; }

    public PlannedPath Path { get; }

    /// <summary>Apparent singular points move with ε, and the path of each batch must avoid its own.</summary>
    public Leg[] LegsFor(Batch batch) => LegsAt(batch.Epsilons.Select(value => value.ToRational()));

    /// <summary>The path that avoids the apparent singular points at the given values of ε.</summary>
    public Leg[] LegsAt(IEnumerable<Rational> epsilons)
    {
        GaussianInteger[][] moving = singular.MovingAt(epsilons, job);
        return (moving.Length == 0 ? Path : PlannedPath.Plan(singular, moving, driftSide, job)).Legs;
    }

    /// <summary>From the solution <paramref name="g"/> at a place on the first leg, which is overwritten.</summary>
    public Arrival Follow(Leg[] legs, Place place, LaneNumber[] g, int outputs, Batch batch)
    {
        var propagator = new Propagator(Equations, batch);
        foreach (Leg leg in legs[..^1])
            place = new(propagator.Follow(leg, place, [g]).Centre);

        if (Target is not null)
        {
            var end = new SingularEnd(Target, legStart: legs[^1].Vertices[0], outputs, batch);
            return Target.Exponentials is ExponentialParts exponentials
                ? new IrregularEnd(Target, exponentials, end, batch).Reach(legs[^1], place, g, propagator)
                : EndAtSingularTarget(end, legs[^1], place, g, propagator);
        }
        LaneNumber[] atTarget = EndAtRegularTarget(legs[^1], place, g, propagator, batch);
        return new(atTarget[..outputs], Terms: [], Hidden: []);
    }

    /// <summary>Down a funnel in one go where that pays, and else by Taylor steps all the way.</summary>
    private LaneNumber[] EndAtRegularTarget(Leg leg, Place place, LaneNumber[] g, Propagator propagator, Batch batch)
    {
        Funnel funnel = Funnel.Of(leg);
        double log2Target = funnel.Log2Distance(BigComplex.One);
        double log2Deepest = log2Target + Tuning.BitsOfPayingFunnel(Equations.Rank);

        // The apparent singular points of a batch may narrow the funnel, but only the stationary ones have a basis.
        double log2Reach = funnel.Log2Radius + Tuning.Log2FunnelEntry;
        while (log2Reach > log2Deepest && funnelBasis.Value is FunnelBasis basis && basis.IsCentreOf(funnel))
        {
            place = propagator.Follow(leg, place, [g], reached => funnel.Holds(reached, log2Reach));
            if (leg.IsAtEnd(place) || funnel.Log2Distance(place.Centre) <= log2Deepest)
                break;
            if (basis.TryDescend(funnel, place, g, batch) is LaneNumber[] atTarget)
                return atTarget;

            // Each failure doubles the distance from the rim, in bits.
            log2Reach -= funnel.Log2Radius - log2Reach;
        }

        propagator.Follow(leg, place, [g]);
        return g;
    }

    /// <summary>Goes ever nearer to the target, until its local basis reaches the point.</summary>
    private static Arrival EndAtSingularTarget(
        SingularEnd end,
        Leg leg,
        Place place,
        LaneNumber[] g,
        Propagator propagator
    )
    {
        for (double log2Reach = leg.Log2Radius(BigComplex.One) + Tuning.Log2EndRatio; ; log2Reach--)
        {
            place = propagator.Follow(leg, place, [g], reached => leg.EndsWithin(reached, log2Reach));
            if (propagator.Stiffness is Stiffness stiffness)
            {
                // The series of a stiff system cancel, until it is mild.
                log2Reach = stiffness.Narrowed(BigComplex.One, (long)Math.Floor(log2Reach));
                place = propagator.Follow(leg, place, [g], reached => leg.EndsWithin(reached, log2Reach));
            }

            if (end.TryFinish(g, place.Centre) is Arrival arrival)
                return arrival;
        }
    }

    private FrobeniusBasis BasisAtTarget()
    {
        FrobeniusBasis? basis = LocalAnalysis.At(SingularPlace.Target, Equations, job) switch
        {
            LocalForm.Regular regular => new(SingularPlace.Target, regular.System),
            LocalForm.Irregular => FrobeniusBasis.AtIrregularTarget(Equations, DirectionAtTarget(), job),
            _ => null,
        };
        return basis
            ?? throw new UnsupportedException(
                "The target is a singular point of the differential system whose exponents are not rational and "
                    + "linear in eps. Evaluate at a point nearby."
            );
    }

    /// <summary>That of <c>s = 1 - t</c> at the end of the contour, which is that of <c>dt/dw</c>.</summary>
    private GaussianInteger DirectionAtTarget()
    {
        // The velocity of dilation is t/(dt/dw), and t = 1.
        GaussianInteger velocity = ContourPiece.Of(job.Options)[^1].VelocityOfDilation.Aggregate((a, b) => a + b);
        BigInteger divisor = BigInteger.GreatestCommonDivisor(velocity.Re, velocity.Im);
        return new(velocity.Re / divisor, -velocity.Im / divisor);
    }
}
