using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>Carries the basis vector from the origin to the target (arXiv:2605.30216, section 3.2). Batches may run at once.</summary>
internal sealed class RayTransport
{
    /// <summary>The basis at a singular target costs as much as one step for each solution, so its series are kept short.</summary>
    private const double Log2EndRatio = -2;

    private static readonly double Log2UsualRatio = Math.Log2(Leg.StepRatio);

    private readonly SeriesAtPoint series;
    private readonly RaySystem system;
    private readonly SingularFactors singular;
    private readonly DriftedSingularities? drifted;
    private readonly List<int[]> blocks;
    private readonly int outputs;
    private readonly RayTransport? approach;
    private readonly Job job;

    /// <summary>The outputs are the first components of the basis.</summary>
    public RayTransport(SeriesAtPoint series, RaySystem system, int outputs, DriftedSingularities? drifted, Job job)
    {
        (this.series, this.system, this.outputs, this.drifted, this.job) = (series, system, outputs, drifted, job);
        if (system.Approach is var (atStart, toStart))
            approach = new(
                atStart,
                toStart,
                outputs: 0,
                null,
                job with
                {
                    Options = job.Options with { Contour = Contour.Ray },
                }
            );
        singular = SingularFactors.Of(system.Equations, job);
        blocks = system.Equations.Blocks(term => term.IsLeft);
        Origin = approach?.Origin ?? LocalSystem.AtOrigin(system.Equations, job);
        Target = singular.HasTarget ? LocalSystem.AtTarget(system.Equations, job) : null;
        PlannedPath = PlannedPath.Plan(singular, [], drifted, job);
        if (approach is { PlannedPath.MeetsSingularPoint: true })
            PlannedPath = PlannedPath with { MeetsSingularPoint = true };
        job.Report(Stage.Derivation, 1, () =>
            $"rank {system.Basis.Length}, degree {system.Equations.Degree}, {system.Equations.Rows.Sum(row => row.Length)} coefficients, singular points at t = {string.Join(", ", PlannedPath.Legs[0].SingularPoints.Select(Describe))}"
        );
    }

    public LocalSystem Origin { get; }

    /// <summary>Null if the target is a regular point.</summary>
    public LocalSystem? Target { get; }

    public PlannedPath PlannedPath { get; }

    /// <exception cref="DivideByZeroException">The system degenerates at one of the batch's ε, or seems to at this precision.</exception>
    public BatchValues Evaluate(Batch batch) => Evaluate(batch, batch.Lanes.Variables(system.Basis.Length, batch.Bits));

    /// <summary>Leaves the basis vector at a regular target in <paramref name="g"/>.</summary>
    private BatchValues Evaluate(Batch batch, LaneNumber[] g)
    {
        GaussianInteger[][] moving = singular.MovingAt(
            batch.Epsilons.Select(epsilon => epsilon.ToRational()),
            batch.Job
        );
        Leg[] legs = (moving.Length == 0 ? PlannedPath : PlannedPath.Plan(singular, moving, drifted, job)).Legs;
        approach?.Evaluate(batch, g);
        Place place = approach is null ? Start(legs[0], g, batch) : new(legs[0].Vertices[0]);
        var taylor = new Lazy<TaylorStep>(
            () => new(LaneSystem.Of(system.Equations, batch), blocks, batch),
            isThreadSafe: false
        );
        double longest = Log2UsualRatio + (HasCheapTerms(batch) ? 0.25 : 0);
        (double log2Ratio, double log2EndRatio) = (longest, Log2EndRatio);
        for (int k = 0; ; place = new(place.Centre), k++)
        {
            (Leg leg, bool isLast) = (legs[k], k == legs.Length - 1);
            while (!leg.IsAtEnd(place))
            {
                if (
                    isLast
                    && Target is not null
                    && leg.EndsWithin(place, leg.Log2Radius(BigComplex.One) + log2EndRatio)
                )
                {
                    if (new SingularEnd(Target, outputs, batch).TryFinish(g, place.Centre) is BatchValues values)
                        return values;
                    log2EndRatio--;
                }

                // Large exponents call for short steps. The length adapts to the terms that the last one took.
                Place next = leg.Advance(place, log2Ratio);
                long? terms = next.Centre == place.Centre ? 0 : taylor.Value.TryMove(g, place.Centre, next.Centre);
                if (terms is not null)
                    place = next;
                log2Ratio =
                    terms is null ? log2Ratio - 1
                    : terms < batch.Bits ? Math.Min(longest, log2Ratio + 0.25)
                    : log2Ratio;
                if (Math.Log2(batch.Bits) - log2Ratio > Math.Log2(batch.Job.Limits.MaxTerms))
                    throw batch.Job.TooManyTerms();
            }
            if (isLast)
                return new([.. g.Take(outputs).Select(batch.Read)]);
        }
    }

    /// <summary>Short Taylor terms at one ε cost little beside a step's setup and a Frobenius term. So steps are longer, and start nearer the origin.</summary>
    private static bool HasCheapTerms(Batch batch) => batch.Epsilons.Length == 1 && batch.Bits <= 200;

    private static string Describe(BigComplex point) =>
        point.ToComplex() is var z && z.Imaginary == 0
            ? FormattableString.Invariant($"{z.Real:G6}")
            : FormattableString.Invariant($"{z.Real:G6} {(z.Imaginary < 0 ? '-' : '+')} {Math.Abs(z.Imaginary):G6} I");

    private Place Start(Leg leg, LaneNumber[] g, Batch batch)
    {
        var start = new OriginStart(series, system.Basis, Origin, batch);
        bool isSummed = batch.Job.Options.SummedBoundary;
        (double log2Ratio, double cut) = (
            isSummed ? start.Log2SummedRatio : Log2UsualRatio - (HasCheapTerms(batch) ? 0.5 : 0),
            1
        );
        for (; ; log2Ratio -= cut, cut *= 1.25)
        {
            Place place = leg.Advance(default, log2Ratio);
            if (isSummed ? start.TrySum(place.Centre, g) : start.TryEvaluate(place.Centre, g))
                return place;
        }
    }
}
