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
            HasI: Arguments.Any(x => !x.Value.IsReal)
                || Factors.Any(factor => !factor.Base.Constant.IsReal || !factor.Base.Slope.IsReal),
            HasEpsilon: Factors.Any(factor => factor.Base.DependsOnEpsilon)
        );

    /// <summary>The same sum without the indices whose argument is zero, and without factors that are 1 or cancel.</summary>
    public SeriesAtPoint Simplified()
    {
        int[] kept = [.. Enumerable.Range(0, Arguments.Count).Where(i => !Arguments[i].Value.IsZero)];
        List<HornFactor> factors = [];
        foreach (HornFactor original in Factors)
        {
            FactorShape shape = original.Shape with { Slopes = Array.ConvertAll(kept, i => original.Shape.Slopes[i]) };
            if (shape.Kind == FactorKind.Pochhammer && Array.TrueForAll(shape.Slopes, slope => slope == 0))
                continue;

            // Equal symbols that are zero or infinite together end the sum, so they stay.
            bool isNeverZero =
                !original.Base.IsInteger
                || (original.Base.Constant.Real.Sign > 0 && Array.TrueForAll(shape.Slopes, slope => slope >= 0));
            if (isNeverZero && factors.Remove(new(shape with { InDenominator = !shape.InDenominator }, original.Base)))
                continue;
            factors.Add(original with { Shape = shape });
        }
        return new(factors, Array.ConvertAll(kept, i => Arguments[i]));
    }

    /// <summary>The same sum with a zero argument for each index that a symbol <c>(0)_k</c> holds at 0. Its singular points then never arise.</summary>
    public SeriesAtPoint WithoutIdleIndices()
    {
        int[][] ends =
        [
            .. Factors
                .Where(factor =>
                    factor is { Shape: { Kind: FactorKind.Pochhammer, InDenominator: false } } && factor.Base == default
                )
                .Select(factor => factor.Shape.Slopes)
                .Where(slopes => Array.TrueForAll(slopes, slope => slope >= 0)),
        ];
        return this with
        {
            Arguments = [.. Arguments.Select((x, i) => Array.Exists(ends, slopes => slopes[i] > 0) ? default : x)],
        };
    }

    /// <summary>The series with <c>I0 = i delta</c>.</summary>
    public SeriesAtPoint WithFiniteDrift(Rational delta) =>
        this with
        {
            Arguments = [.. Arguments.Select(x => new Argument(x.Value + x.Drift * new ComplexRational(0, delta)))],
        };
}
