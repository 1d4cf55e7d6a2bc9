using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The Laurent series of the scaled elements of a basis at one exact point, through a system that the caller holds. The
/// scaled element is <c>θ^α F</c>, or <c>x^α ∂^α F</c> in an ordinary basis. The transport gives θ-monomials, of which
/// each element is a combination with integer weights, so the elements share their transports. Not thread-safe.
/// </summary>
internal sealed class BasisExpansion
{
    /// <summary>A value for ε that is unlikely to be special for any system.</summary>
    private static readonly Rational GenericEpsilon = new(41, 127);

    private readonly OperatorBasis basis;

    /// <summary>
    /// The element of each output of the transport. The θ-monomials that are missing, here or at the end of the
    /// outputs, are zero.
    /// </summary>
    private readonly int[] elements;
    private readonly ExpandOutputs expand;
    private readonly Dictionary<(int Order, int Bits), (BallSeries[] Outputs, PathFacts Facts)> known = [];

    private BasisExpansion(OperatorBasis basis, int[] elements, int lowestPower, ExpandOutputs expand)
    {
        this.basis = basis;
        this.elements = elements;
        this.expand = expand;
        LowestPower = lowestPower;
    }

    private delegate (BallSeries[] Outputs, PathFacts Facts) ExpandOutputs(int order, int bits);

    public int LowestPower { get; }

    /// <summary>Null at the origin.</summary>
    public Singularities? Singularities { get; private init; }

    /// <summary>The bits by which the solutions are expected to drift apart along the path.</summary>
    public double Growth { get; private init; }

    /// <summary>Through a system in all the variables, along the ray from the origin.</summary>
    /// <param name="system">The system.</param>
    /// <param name="series">With the values of the parameters in it, and all its arguments, zero or not.</param>
    /// <param name="values">The values of the parameters.</param>
    /// <param name="wholeBasis">Whether every element is wanted, or only the function.</param>
    /// <param name="job">The call.</param>
    public static BasisExpansion Of(
        FullSystem system,
        SeriesAtPoint series,
        Parameter[] values,
        bool wholeBasis,
        Job job
    )
    {
        int[] moving = [.. Enumerable.Range(0, series.Arguments.Count).Where(i => !series.Arguments[i].Value.IsZero)];
        if (wholeBasis && HasOrdinaryDerivativeAtZero(system.Basis, moving))
        {
            throw new UnsupportedException(
                "The transport gives no ordinary derivative by a variable that is zero. "
                    + "Use a theta basis, or a point with no coordinate zero."
            );
        }

        SeriesAtPoint simplified = series.Simplified();
        var restriction = new RayRestriction(system, ValuesFor(simplified, values), moving, job);
        if (moving.Length == 0 || restriction.Elements.Length == 0)
            return AtOrigin(system.Basis, restriction.Elements, simplified, job);

        SeriesAtPoint drifting = series.SimplifiedWithDrift();
        if (!wholeBasis || !drifting.HasDrift)
        {
            Drift? ofFunction = Drift.OfFunction(drifting, new PlanCache(), job);
            return ByTransport(
                system.Basis,
                restriction.Elements,
                simplified,
                restriction.To,
                wholeBasis,
                ofFunction,
                job
            );
        }

        // θ of an argument that is zero but drifts need not vanish in the limit.
        int[] kept = [.. Enumerable.Range(0, series.Arguments.Count).Where(i => series.Arguments[i] != default)];
        int[] InKeptVariables(int element) => Array.ConvertAll(kept, i => system.Basis.Exponents[element][i]);
        bool Survives(int element) => InKeptVariables(element).Sum() == system.Basis.Exponents[element].Sum();

        int[] elements = [.. restriction.Elements.Union(Enumerable.Range(0, system.Rank).Where(Survives))];
        var drift = new Drift(drifting, Array.ConvertAll(elements, InKeptVariables), new PlanCache(), job);
        return ByTransport(system.Basis, elements, simplified, restriction.To, wholeBasis, drift, job);
    }

    /// <summary>Through a system that is restricted to a line.</summary>
    /// <param name="system">The system, which has only the moving variables.</param>
    /// <param name="moving">The variables that are not zero along the whole line.</param>
    /// <param name="series">With the values of the parameters in it, and the target as its arguments.</param>
    /// <param name="values">The values of the parameters.</param>
    /// <param name="wholeBasis">Whether every element is wanted, or only the function.</param>
    /// <param name="job">The call.</param>
    public static BasisExpansion Of(
        LineSystem system,
        int[] moving,
        SeriesAtPoint series,
        Parameter[] values,
        bool wholeBasis,
        Job job
    )
    {
        if (!system.Segment.StartsAtOrigin)
            job = WithContourFromMidpoint(job);

        SeriesAtPoint onLine = InMovingVariables(series, moving);
        RaySystem Derive(SeriesAtPoint point) => system.At(point, ValuesFor(onLine, values), job);
        return ByTransport(system.Basis, system.Elements, onLine, Derive, wholeBasis, drift: null, job);
    }

    /// <summary>The series of one scaled element.</summary>
    public SeriesExpansion Expand(int element, int order, int bits)
    {
        (BallSeries[] outputs, PathFacts facts) = Outputs(order, bits);

        int sumBits = bits + Tuning.RoundingGuardBits;
        BallSeries sum = BallSeries.Create(LowestPower, order, _ => Ball.Zero);
        foreach ((int[] monomial, BigInteger weight) in basis.InTheta(element))
        {
            int output = Array.FindIndex(elements, other => basis.Exponents[other].SequenceEqual(monomial));
            if (output < 0 || output >= outputs.Length)
                continue;

            BallSeries term = outputs[output].Scale(Ball.FromRational(weight, sumBits), sumBits);
            sum = BallSeries.Add(sum, term, sumBits);
        }
        return new(sum, facts);
    }

    /// <summary>Where <c>x = 0</c>, the scaled element <c>x ∂F</c> says nothing about <c>∂F</c>.</summary>
    private static bool HasOrdinaryDerivativeAtZero(OperatorBasis basis, int[] moving)
    {
        bool HasRestingVariable(int[] alpha) => moving.Sum(i => alpha[i]) < alpha.Sum();
        return basis.IsOrdinary && basis.Exponents.Any(HasRestingVariable);
    }

    /// <summary>The system of a line that misses the origin has the start of that line at <c>t = 1/2</c>.</summary>
    private static Job WithContourFromMidpoint(Job job)
    {
        if (job.Options.Contour == Contour.HalfCircle)
        {
            throw new UnsupportedException(
                "The half circle starts at the origin. From another start, use the straight line or waypoints."
            );
        }

        ExpandOptions options = job.Options with { Contour = job.Options.Contour.FromMidpoint };
        return job with { Options = options };
    }

    /// <summary>
    /// The series without the variables that are zero along the whole line. One that is zero only at the target must
    /// stay, so the series is simplified at a point where each moving variable is 1.
    /// </summary>
    private static SeriesAtPoint InMovingVariables(SeriesAtPoint series, int[] moving)
    {
        Argument[] markers = [.. series.Arguments.Select((_, i) => new Argument(moving.Contains(i) ? 1 : 0))];
        SeriesAtPoint simplified = (series with { Arguments = markers }).Simplified();

        Argument[] target = Array.ConvertAll(moving, i => series.Arguments[i]);
        return simplified with { Arguments = target };
    }

    /// <summary>
    /// Where ε drops out of the series it may stay in the system, which can degenerate at 0. Any other value serves.
    /// </summary>
    private static Parameter[] ValuesFor(SeriesAtPoint series, Parameter[] values)
    {
        if (series.Domain.HasEpsilon)
            return values;
        return Array.ConvertAll(values, value => new Parameter(value.Constant + value.Slope * GenericEpsilon));
    }

    /// <summary>At the origin there is no way to go: the function is the first term of its series.</summary>
    private static BasisExpansion AtOrigin(OperatorBasis basis, int[] elements, SeriesAtPoint series, Job job)
    {
        var firstTerm = new SeriesExpander(series, job);
        return new(basis, elements, firstTerm.LowestPower, ExpandFirstTerm);

        (BallSeries[], PathFacts) ExpandFirstTerm(int order, int bits)
        {
            (BallSeries function, PathFacts facts) = firstTerm.Expand(order, bits);
            return ([function], facts & PathFacts.Unproved);
        }
    }

    private static BasisExpansion ByTransport(
        OperatorBasis basis,
        int[] elements,
        SeriesAtPoint series,
        Func<SeriesAtPoint, RaySystem> derive,
        bool wholeBasis,
        Drift? drift,
        Job job
    )
    {
        var transport = new TransportExpansion(series, new TermSupport(series), derive, wholeBasis, drift, job);
        return new(basis, elements, transport.LowestPower, transport.Expand)
        {
            Singularities = transport.Singularities,
            Growth = transport.Growth,
        };
    }

    private (BallSeries[] Outputs, PathFacts Facts) Outputs(int order, int bits)
    {
        if (!known.ContainsKey((order, bits)))
            known[(order, bits)] = expand(order, bits);
        return known[(order, bits)];
    }
}
