using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>One index of a <see cref="NestedSeries"/>.</summary>
/// <param name="LogArgument">The logarithm of its argument; null if that is zero.</param>
/// <param name="IsExactlyReal">Whether the argument is known to be real, and holds no <c>I0</c>.</param>
/// <param name="IsOfFunction">Whether it belongs to a named function, which has a value even where it diverges.</param>
internal sealed record NestedIndex(Complex? LogArgument, bool IsExactlyReal, bool IsOfFunction)
{
    /// <summary>The argument, if it is an exact number without <c>I0</c>.</summary>
    public ComplexRational? ExactArgument { get; init; }
}

/// <summary>A Horn series whose indices are summed in order, the last one first. Its numbers may be rounded.</summary>
/// <param name="Factors">All factors, the <c>1/m!</c> included.</param>
/// <param name="Indices">The indices, from the outermost on.</param>
/// <param name="Stops">The half-spaces beyond which the series has stopped.</param>
internal sealed record NestedSeries(HornFactor[] Factors, NestedIndex[] Indices, List<HalfSpace> Stops)
{
    /// <summary>With more cones than this, judging each would take longer than the sum.</summary>
    private const int MostCones = 64;

    /// <summary>The terms before the series has stopped.</summary>
    public Polyhedron Support => new(Indices.Length, Stops);

    /// <summary>Whether the support has no end in a direction that moves one index, and no others than these.</summary>
    public bool CanGrow(int index, IEnumerable<int> moving) => Support.IsUnbounded([index], moving);

    /// <summary>The factors without pairs such as <c>(a)_k/(a)_k</c>, which at most end the sum.</summary>
    public List<HornFactor> UncancelledFactors()
    {
        List<HornFactor> kept = [];
        foreach (HornFactor factor in Factors)
        {
            FactorShape opposite = factor.Shape with { InDenominator = !factor.Shape.InDenominator };
            bool hasCancelled = kept.Remove(factor with { Shape = opposite });
            if (!hasCancelled)
                kept.Add(factor);
        }

        return kept;
    }

    /// <summary>
    /// The terms that are not zero as series without stops, each up to a constant. Their indices are in no order. Null
    /// if they are too many.
    /// </summary>
    public List<NestedSeries>? OnCones()
    {
        List<LatticeCone>? cones = LatticeCone.Partition(Indices.Length, Stops, MostCones);
        return cones is null || cones.Exists(IsTooSteep) ? null : cones.ConvertAll(On);
    }

    private static BigInteger Along(HornFactor factor, BigInteger[] vector) =>
        factor.Shape.Slopes.Zip(vector, (slope, entry) => slope * entry).Aggregate(BigInteger.Zero, BigInteger.Add);

    private bool IsTooSteep(LatticeCone cone) =>
        Factors.Any(factor => cone.Generators.Any(step => BigInteger.Abs(Along(factor, step)) > int.MaxValue));

    private NestedSeries On(LatticeCone cone)
    {
        return new(Array.ConvertAll(Factors, FactorOnCone), Array.ConvertAll(cone.Generators, IndexAlong), []);

        HornFactor FactorOnCone(HornFactor factor)
        {
            int[] slopes = Array.ConvertAll(cone.Generators, generator => (int)Along(factor, generator));
            var shift = new Parameter((Rational)Along(factor, cone.Origin));
            return new(factor.Shape with { Slopes = slopes }, factor.Base + shift);
        }

        NestedIndex IndexAlong(BigInteger[] generator)
        {
            // One argument that is zero makes the product zero, and its logarithm null.
            Complex? logArgument = Complex.Zero;
            foreach (int i in Enumerable.Range(0, Indices.Length).Where(i => !generator[i].IsZero))
                logArgument += (Complex)generator[i] * Indices[i].LogArgument;
            return new(logArgument, IsExactlyReal: false, IsOfFunction: false);
        }
    }
}
