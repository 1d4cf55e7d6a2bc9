namespace HyperPrecision.Tests.Hunt;

/// <summary>Series whose terms fall far below the digits that are asked for, and then rise again.</summary>
internal static class DipAndHump
{
    public static void Run(Trial trial)
    {
        trial.Order = Math.Min(trial.Order, 1);
        Func<Draw, Series> family = trial.Draw.OneOf(HalfIntegers, LargeNumerator, TinyParameter, NegativeDenominator);
        Series series = family(trial.Draw);
        int digits = series.Dimension == 1 ? 100 : trial.Digits + 6;
        trial.Expect(series.ToString(), PlainSum.Of(series, trial.Order, digits));
    }

    /// <summary>
    /// The terms dip where the numerators <c>a + m</c> pass zero, and a large argument lifts them again.
    /// </summary>
    private static Series HalfIntegers(Draw draw)
    {
        int count = draw.Between(2, 4);
        int depth = draw.Between(20, 70) / count;
        int size = draw.Between(100, 400) / (count * count);
        Parameter[] upper =
        [
            .. Enumerable.Range(0, count).Select(k => (Parameter)draw.Over(2, k - depth, k + 1 - depth)),
        ];
        Parameter[] lower = [.. Enumerable.Range(0, count).Select(k => (Parameter)(size + k))];
        upper[0] = draw.PerhapsWithEpsilon(upper[0].Constant);
        return Series.Pfq(upper, lower, (size + depth) * count * draw.Between(3, 6));
    }

    /// <summary>The same inside a finite radius of convergence, where one large numerator does the lifting.</summary>
    private static Series LargeNumerator(Draw draw)
    {
        Rational half = draw.Over(2, -20, -10);
        int size = draw.Between(50, 150);
        Rational x = new(1, draw.Between(3, 4));
        return Series.Pfq([half, half + 1, size * draw.Between(15, 30)], [size, size + draw.Between(0, 1)], x);
    }

    /// <summary>All terms but the first hold a tiny parameter, which <c>e^y</c> outweighs.</summary>
    private static Series TinyParameter(Draw draw)
    {
        int decades = draw.Between(20, 100);
        Parameter tiny = draw.OneOf(0, 0, -1, -3) + draw.Sign() * Draw.PowerOfTen(-decades);
        int y = decades * draw.Between(20, 32) / 10;
        Rational c = draw.Over(3, 0, 3);
        if (draw.Chance(50))
            return Series.Pfq([tiny], [c], y);
        return NamedShape.Call(
            "HumbertPhi2",
            [draw.ProperFraction(), tiny, c],
            Draw.PowerOfTen(-draw.Between(6, 12)),
            y
        );
    }

    /// <summary>The terms rise again where the denominator <c>c + m</c> passes zero.</summary>
    private static Series NegativeDenominator(Draw draw)
    {
        int depth = draw.Between(40, 300);
        Parameter a = draw.PerhapsWithEpsilon(draw.Over(3, -2, 3));
        Rational c = draw.OneOf(draw.ProperFraction(), Draw.PowerOfTen(-draw.Between(10, 60))) - depth;
        return draw.OneOf(
            Series.Pfq([a, draw.Over(5, -2, 3)], [c], new Rational(draw.Between(35, 65), 100)),
            Series.Pfq([a], [c], depth * new Rational(draw.Between(20, 45), 100)),
            Series.Pfq([], [c], depth * depth * new Rational(draw.Between(5, 15), 100))
        );
    }
}
