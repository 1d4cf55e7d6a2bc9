using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// A series of positive terms has a limit along its ray only if it converges. If the terms go like a product of powers
/// of linear forms, of the total degree p, the shell <c>|m| = N</c> in d indices adds at least <c>C N^(d - 1 + p)</c>.
/// </summary>
internal static class PositiveTerms
{
    /// <summary>Whether that proves the series to have no limit. False means only that the proof failed.</summary>
    public static bool Diverge(SeriesAtPoint series)
    {
        bool hasPositiveArguments = series.Arguments.All(x =>
            x.Drift.IsZero && x.Value is { IsReal: true, Real.Sign: > 0 }
        );
        if (!hasPositiveArguments || !series.Factors.All(IsPositive))
            return false;

        int[] all = [.. Enumerable.Range(0, series.Arguments.Count)];
        HornFactor Factorial(int index) =>
            new(
                new(FactorKind.Pochhammer, IndexVectors.Unit(all.Length, index), InDenominator: true),
                new Parameter(1)
            );
        NestedIndex Index(Argument x) =>
            new(new Complex(x.Value.Log2 * Math.Log(2), 0), IsExactlyReal: true, IsOfFunction: false)
            {
                ExactArgument = x.Value,
            };

        var nested = new NestedSeries(
            [.. series.Factors, .. all.Select(Factorial)],
            [.. series.Arguments.Select(Index)],
            []
        )
        {
            HasExactBases = true,
        };
        var growth = new TermGrowth(nested, all);
        bool goLikePowers =
            growth.Forms.TrueForAll(form => form.Weight == 0)
            && Array.TrueForAll(all, index => nested.ExactRatioOnAxis(index) == ComplexRational.One);
        return goLikePowers && nested.Diverges(ComplexRational.One, growth, extraPower: all.Length - 1);
    }

    private static bool IsPositive(HornFactor factor) =>
        factor.Base is { DependsOnEpsilon: false, Constant: { IsReal: true, Real.Sign: > 0 } }
        && Array.TrueForAll(factor.Shape.Slopes, slope => slope >= 0);
}
