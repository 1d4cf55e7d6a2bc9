using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// A transport whose errors are proved. It is a chain of stages, each of which carries values with their errors at the
/// points of a batch, and bounds on a whole circle in ε. docs/proofs.md has the inequalities. Batches may run at once.
/// </summary>
internal sealed class ProvedTransport
{
    private readonly EpsilonDisc disc;
    private readonly Job job;
    private readonly List<IProvedStage> stages = [];

    /// <summary>At a singular target: its stages, which follow the others, and what tells its kind.</summary>
    private readonly List<IProvedStage> endStages = [];
    private TargetTerms? targetTerms;

    /// <summary>On all outputs, once it has been asked for.</summary>
    private Magnitude? bound;

    /// <param name="route">The way.</param>
    /// <param name="log2EpsilonScale">The scale on which the function varies with ε; null if it does not.</param>
    /// <param name="job">The call.</param>
    /// <exception cref="UnsupportedException">A stage has no proof.</exception>
    public ProvedTransport(Route route, double? log2EpsilonScale, Job job)
    {
        this.job = job;
        disc = new((long?)(log2EpsilonScale - Tuning.FirstDiscBits));
        if (route.Start.Origin is not FrobeniusBasis origin || job.Options.SummedBoundary)
            throw Job.NoProof("a transport that starts from a direct sum, and not from a Frobenius series");
        if (route.Parts.SkipLast(1).Any(part => part.Path.Target is not null))
            throw Job.NoProof("a transport that goes on from a singular point");

        foreach (RoutePart part in route.Parts)
        {
            // Apparent singular points are avoided where they are at ε = 0, and the disc shrinks until they stay near.
            Leg[] legs = part.Path.LegsAt([Rational.Zero]);
            Place start = stages.Count == 0 ? AddStart(route.Start, origin.System, legs[0]) : new(legs[0].Vertices[0]);
            AddPath(part, legs, start);
        }
        job.Report(Stage.Derivation, 1, Describe);
    }

    /// <summary>What proves the fit of all outputs; null without ε.</summary>
    /// <param name="poleOrder">A bound on the order of their pole at ε = 0.</param>
    public CircleBound? Circle(int poleOrder) =>
        disc.Log2Radius is long log2Radius ? new(log2Radius, Bound(poleOrder)) : null;

    /// <summary>A bound on <c>ε^poleOrder</c> times each output, on the edge of the disc.</summary>
    public Magnitude Bound(int poleOrder)
    {
        bound ??= stages.Concat(endStages).Aggregate(Array.Empty<Magnitude>(), CarryBounds).Max();
        if (!bound.Value.IsFinite)
            throw Job.NoProof("the transport, since the function has no bound on a circle around eps = 0");
        return bound.Value.ScaleB(disc.Log2Radius * poleOrder ?? 0);

        Magnitude[] CarryBounds(Magnitude[] bounds, IProvedStage stage) => stage.Bound(bounds, disc.Circle);
    }

    public BatchValues Evaluate(Batch batch)
    {
        Samples[] vector = Carry(stages, [], batch);
        if (targetTerms is null)
            return new(vector);
        return targetTerms.Judge(vector, batch) with { Outputs = Carry(endStages, vector, batch) };
    }

    private static Samples[] Carry(List<IProvedStage> chain, Samples[] vector, Batch batch)
    {
        foreach (IProvedStage stage in chain)
        {
            vector = stage.Carry(vector, batch);
            if (Array.Exists(vector, component => !component.Error.IsFinite))
                throw Job.NoProof("a change of basis at a singular point that degenerates at eps = 0");
        }
        return vector;
    }

    /// <summary>Adds the centres of the steps along a leg, up to its end or to a place that is far enough.</summary>
    private Place Walk(Leg leg, Place place, List<BigComplex> centres, Predicate<Place>? isFarEnough = null)
    {
        while (!leg.IsAtEnd(place) && isFarEnough?.Invoke(place) != true)
        {
            job.ThrowIfCancelled();
            place = leg.Advance(place, Math.Log2(Tuning.StepRatio));
            if (place.Centre != centres[^1])
                centres.Add(place.Centre);
        }
        return place;
    }

    private Place AddStart(RayTransport start, LocalSystem local, Leg leg)
    {
        Place place = default;
        Parameter[] offsets = Array.ConvertAll(local.Exponents, exponent => default(Parameter) - exponent);
        var basis = ProvedBasis.Find(local, offsets, DistanceAfter, disc, job);

        stages.Add(new ProvedStart(start.Series, start.Components, basis, job));
        if (local.ToRayBasis is not null)
            stages.Add(new BasisChange(local.ToRayBasis, basis.Distance));
        return place;

        BigComplex DistanceAfter(double cutBits)
        {
            place = leg.Advance(default, Math.Log2(Tuning.StepRatio) - cutBits);
            return place.Centre;
        }
    }

    private void AddPath(RoutePart part, Leg[] legs, Place place)
    {
        List<BigComplex> centres = [place.Centre];
        foreach (Leg leg in legs[..^1])
            place = new(Walk(leg, place, centres).Centre);

        PolynomialSystem equations = part.Path.Equations;
        if (part.Path.Target is FrobeniusBasis target)
            AddEnd(target, part.Outputs, legs[^1], place, centres);
        else
            Walk(legs[^1], place, centres);
        stages.Add(new ProvedPath(equations, centres, endStages.Count > 0 ? equations.Rank : part.Outputs, disc, job));
    }

    /// <summary>Goes ever nearer to the target, until its local basis has a bound.</summary>
    private void AddEnd(FrobeniusBasis target, int outputs, Leg leg, Place place, List<BigComplex> centres)
    {
        LocalSystem local = target.System;
        var basis = ProvedBasis.Find(local, local.Exponents, DistanceAfter, disc, job);

        endStages.Add(new BasisChange(local.FromRayBasis!, basis.Distance));
        endStages.Add(new ProvedEnd(basis, target.LocalVariable(leg.Vertices[0]), outputs, job));
        targetTerms = new(target, leg.Vertices[0], place.Centre, outputs, job);

        BigComplex DistanceAfter(double cutBits)
        {
            double log2Reach = leg.Log2Radius(BigComplex.One) + Tuning.Log2EndRatio - cutBits;
            place = Walk(leg, place, centres, reached => leg.EndsWithin(reached, log2Reach));
            return target.LocalVariable(place.Centre);
        }
    }

    private FormattableString Describe() =>
        $"the proof has {stages.OfType<ProvedPath>().Sum(path => path.Steps)} steps, for |eps| <= {disc.Radius}";
}
