using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The Laurent series of the scaled elements of a basis at one exact point, through a system that the caller holds. The
/// elements share their transports. Not thread-safe.
/// </summary>
internal sealed class BasisExpansion
{
    private readonly OperatorBasis basis;

    /// <summary>The element of each output of the transport. The θ-monomials that are missing are zero.</summary>
    private readonly int[] elements;
    private readonly Func<int, int, (BallSeries[], PathFacts)> expand;
    private readonly Dictionary<(int Order, int Bits), (BallSeries[] Outputs, PathFacts Facts)> known = [];

    private BasisExpansion(
        OperatorBasis basis,
        int[] elements,
        int lowestPower,
        Func<int, int, (BallSeries[], PathFacts)> expand
    ) => (this.basis, this.elements, LowestPower, this.expand) = (basis, elements, lowestPower, expand);

    public int LowestPower { get; }

    /// <summary>The series has the values of the parameters in it, and all its arguments, zero or not.</summary>
    public static BasisExpansion Of(
        FullSystem system,
        SeriesAtPoint series,
        Parameter[] values,
        bool wholeBasis,
        Job job
    )
    {
        int[] moving = [.. Enumerable.Range(0, series.Arguments.Count).Where(i => !series.Arguments[i].Value.IsZero)];
        if (
            wholeBasis
            && system.Basis.IsOrdinary
            && system.Basis.Exponents.Any(alpha => moving.Sum(i => alpha[i]) < alpha.Sum())
        )
        {
            throw new UnsupportedException(
                "The transport gives no ordinary derivative by a variable that is zero. Use a theta basis, or a point with no coordinate zero."
            );
        }

        series = series.Simplified();
        var restriction = new RayRestriction(system, ValuesFor(series, values), moving, job);
        if (moving.Length > 0 && restriction.Elements.Length > 0)
            return Through(system.Basis, restriction.Elements, series, restriction.To, wholeBasis, job);

        // At the origin there is no way to go.
        var firstTerm = new SeriesExpander(series, job);
        return new(system.Basis, restriction.Elements, firstTerm.LowestPower, (order, bits) =>
            ([firstTerm.Expand(order, bits).Coefficients], PathFacts.None)
        );
    }

    /// <summary>The series has the values of the parameters in it, and the target as its arguments. The system has only the moving variables.</summary>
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
        {
            if (job.Options.Contour == Contour.HalfCircle)
                throw new UnsupportedException(
                    "The half circle starts at the origin. From another start, use the straight line or waypoints."
                );
            job = job with { Options = job.Options with { Contour = job.Options.Contour.FromMidpoint } };
        }

        // A variable that is zero only at the target stays.
        SeriesAtPoint onLine = series with
        {
            Arguments = [.. series.Arguments.Select((_, i) => new Argument(moving.Contains(i) ? 1 : 0))],
        };
        onLine = onLine.Simplified() with { Arguments = Array.ConvertAll(moving, i => series.Arguments[i]) };
        return Through(
            system.Basis,
            system.Elements,
            onLine,
            point => system.At(point, ValuesFor(onLine, values), job),
            wholeBasis,
            job
        );
    }

    /// <summary><c>θ^α F</c>, or <c>x^α ∂^α F</c> in an ordinary basis.</summary>
    public SeriesExpansion Expand(int element, int order, int bits)
    {
        if (!known.TryGetValue((order, bits), out var run))
            run = known[(order, bits)] = expand(order, bits);
        BallSeries sum = BallSeries.Create(LowestPower, order, _ => Ball.Zero);
        foreach ((int[] monomial, BigInteger coefficient) in basis.InTheta(element))
        {
            int output = Array.FindIndex(elements, other => basis.Exponents[other].SequenceEqual(monomial));
            if (output >= 0)
                sum = BallSeries.Add(
                    sum,
                    run.Outputs[output].Scale(Ball.FromRational(coefficient, bits + 16), bits + 16),
                    bits + 16
                );
        }
        return new(sum, run.Facts);
    }

    /// <summary>Where ε drops out of the series it may stay in the system, which can degenerate at 0. Any other value serves.</summary>
    private static Parameter[] ValuesFor(SeriesAtPoint series, Parameter[] values) =>
        series.Domain.HasEpsilon
            ? values
            : Array.ConvertAll(values, value => new Parameter(value.Constant + value.Slope * new Rational(41, 127)));

    private static BasisExpansion Through(
        OperatorBasis basis,
        int[] elements,
        SeriesAtPoint series,
        Func<SeriesAtPoint, RaySystem> derive,
        bool wholeBasis,
        Job job
    )
    {
        var transport = new TransportExpansion(series, new(series), derive, wholeBasis, job);
        return new(basis, elements, transport.LowestPower, transport.Expand);
    }
}
