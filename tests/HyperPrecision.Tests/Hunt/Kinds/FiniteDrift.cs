namespace HyperPrecision.Tests.Hunt;

/// <summary>A series with <c>I0</c> against its values at small finite δ.</summary>
internal static class FiniteDrift
{
    public static void Run(Trial trial)
    {
        // Pinches are dear, and few digits show a side.
        trial.Draw.ExtremePercent = 0;
        trial.Order = Math.Min(trial.Order, 1);
        trial.Digits = Math.Min(trial.Digits, 5);

        Series series = trial.Draw.OneOf(UnrelatedDrifts, RelatedDrifts)(trial.Draw);
        trial.CompareWithNearby(series, trial.Digits + 6, nearestDecades: 36);
    }

    /// <summary>These move every singular point at first order.</summary>
    private static Series UnrelatedDrifts(Draw draw)
    {
        Series series = Draw.Until(
            () =>
                draw.Series(
                    mostIndices: 2,
                    draw.OneOf(PointKind.OnCut, PointKind.OnCut, PointKind.Real, PointKind.Round)
                ),
            drawn => drawn.Arguments.All(x => !x.Value.IsZero)
        );
        return series.WithArguments(x => x with { Drift = draw.Sign() * draw.Between(1000, 9999) });
    }

    /// <summary>
    /// F1 and F2 are singular on straight lines, so first order in δ is exact, and a point that it does not move stays
    /// on the ray at finite δ too.
    /// </summary>
    private static Series RelatedDrifts(Draw draw)
    {
        Rational x = 1 + draw.Fraction(2).Abs();
        Rational side = draw.Sign();
        Rational weak = 1 + draw.Sign() * Draw.PowerOfTen(-draw.Between(6, 14));
        Argument[] point = draw.OneOf<Argument[]>(
            [new(x, side), x],
            [new(x, side), new(0, draw.Fraction(3))],
            [x, new(0, side)],
            [new(x / 2, side), new(x / 2, -side * weak)]
        );

        // Where the path is pinched, F1 has a term δ^(1 - b1 - b2) and F2 one with δ^(1 - c2). These vanish fast.
        Parameter[] upper = [draw.Over(3, 0, 1), draw.Over(5, 0, 1) / 3, draw.Over(7, 0, 1) / 3];
        return draw.Chance(30)
            ? NamedShape.Call("AppellF1", [.. upper, draw.Over(2, 1, 3)], point)
            : NamedShape.Call("AppellF2", [.. upper, draw.Over(2, 1, 3), draw.Over(11, 0, 1) / 2], point);
    }
}
