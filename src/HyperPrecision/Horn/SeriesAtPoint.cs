using HyperPrecision.Algebra;

namespace HyperPrecision.Horn;

/// <summary>The argument <c>Value + Drift · I0</c>, where <c>I0 = iδ</c> and <c>δ → 0+</c>.</summary>
internal readonly record struct Argument(ComplexRational Value, ComplexRational Drift = default);

/// <summary>
/// The sum over all <c>m ≥ 0</c> of <c>Π Factors(m) · Π x_i^(m_i)/m_i!</c>, with exact data. The factorials are
/// implied: a summand without <c>1/m!</c> has the factor <c>(1)_m</c>.
/// </summary>
internal sealed record SeriesAtPoint(IReadOnlyList<HornFactor> Factors, IReadOnlyList<Argument> Arguments)
{
    public CoefficientDomain Domain =>
        new(
            HasI: Arguments.Any(x => !x.Value.IsReal) || Factors.Any(factor => !factor.Base.IsReal),
            HasEpsilon: Factors.Any(factor => factor.Base.DependsOnEpsilon)
        );

    /// <summary>Whether an argument holds <c>I0</c>.</summary>
    public bool HasDrift => Arguments.Any(x => !x.Drift.IsZero);

    /// <summary>
    /// The same sum at <c>I0 = 0</c>, without the indices whose argument is zero, and without factors that are 1 or
    /// cancel.
    /// </summary>
    public SeriesAtPoint Simplified() => InIndices(IndicesOf(x => !x.Value.IsZero));

    /// <summary>As <see cref="Simplified"/>, but an argument that is zero stays if it drifts.</summary>
    public SeriesAtPoint SimplifiedWithDrift() => InIndices(IndicesOf(x => x != default));

    /// <summary>The simplified sum over the given indices, in their order. The others are held at 0.</summary>
    public SeriesAtPoint InIndices(int[] keptIndices)
    {
        List<HornFactor> factors = [];
        foreach (HornFactor original in Factors)
        {
            int[] slopes = Array.ConvertAll(keptIndices, i => original.Shape.Slopes[i]);
            FactorShape shape = original.Shape with { Slopes = slopes };
            bool isOne = shape.Kind == FactorKind.Pochhammer && Array.TrueForAll(slopes, slope => slope == 0);
            if (isOne)
                continue;

            // Equal symbols that are zero or infinite together end the sum, so they stay.
            var factor = new HornFactor(shape, original.Base);
            var reciprocal = new HornFactor(shape with { InDenominator = !shape.InDenominator }, original.Base);
            if (IsNeverZeroOrInfinite(factor) && factors.Contains(reciprocal))
                factors.Remove(reciprocal);
            else
                factors.Add(factor);
        }
        return new SeriesAtPoint(factors, Array.ConvertAll(keptIndices, i => Arguments[i]));
    }

    /// <summary>
    /// The same sum with a zero argument for each index that a symbol <c>(0)_k</c> holds at 0. The singular points of
    /// that argument then never arise.
    /// </summary>
    public SeriesAtPoint WithoutIdleIndices()
    {
        Argument[] arguments = [.. Arguments];
        foreach (HornFactor factor in Factors.Where(HoldsItsIndicesAtZero))
        {
            for (int i = 0; i < arguments.Length; i++)
            {
                if (factor.Shape.Slopes[i] > 0)
                    arguments[i] = new Argument(ComplexRational.Zero);
            }
        }
        return this with { Arguments = arguments };
    }

    /// <summary>The series with <c>I0 = i delta</c>.</summary>
    public SeriesAtPoint WithFiniteDrift(Rational delta)
    {
        var i0 = new ComplexRational(0, delta);
        return this with { Arguments = [.. Arguments.Select(x => new Argument(x.Value + x.Drift * i0))] };
    }

    private int[] IndicesOf(Predicate<Argument> isChosen) =>
        [.. Enumerable.Range(0, Arguments.Count).Where(i => isChosen(Arguments[i]))];

    private static bool IsNeverZeroOrInfinite(HornFactor factor) =>
        !factor.Base.IsInteger || (factor.Base.Constant.Real.Sign > 0 && NeverDecreases(factor.Shape));

    /// <summary><c>(0)_k</c> above the line is zero for all <c>k &gt; 0</c>.</summary>
    private static bool HoldsItsIndicesAtZero(HornFactor factor) =>
        factor.Shape is { Kind: FactorKind.Pochhammer, InDenominator: false }
        && factor.Base == default
        && NeverDecreases(factor.Shape);

    private static bool NeverDecreases(FactorShape shape) => Array.TrueForAll(shape.Slopes, slope => slope >= 0);
}
