using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>One index of a <see cref="NestedSeries"/>.</summary>
/// <param name="LogArgument">The logarithm of its argument; null if that is zero.</param>
/// <param name="IsExactlyReal">Whether the argument is known to be real, and holds no <c>I0</c>.</param>
/// <param name="IsOfFunction">Whether it belongs to a named function, which has a value even where it diverges.</param>
internal sealed record NestedIndex(Complex? LogArgument, bool IsExactlyReal, bool IsOfFunction);

/// <summary>A Horn series whose indices are summed in order, the last one first. Its numbers may be rounded.</summary>
/// <param name="Factors">All factors, the <c>1/m!</c> included.</param>
/// <param name="Indices">The indices, from the outermost on.</param>
/// <param name="Support">The terms before the series has stopped.</param>
internal sealed record NestedSeries(HornFactor[] Factors, NestedIndex[] Indices, Polyhedron Support)
{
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
}
