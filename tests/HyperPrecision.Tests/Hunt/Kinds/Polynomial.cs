namespace HyperPrecision.Tests.Hunt;

/// <summary>Any series at any point, with a symbol that ends the sum.</summary>
internal static class Polynomial
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        draw.ExtremePercent = 0;
        Series series = draw.Series(mostIndices: 2);

        int[] degree = [.. series.Arguments.Select(_ => 1)];
        List<Factor> factors = [.. series.Factors, new(degree, 1, -draw.Between(0, 12))];
        if (draw.Chance(50))
            factors.Add(new(degree, -1, draw.Parameter()));
        DirectSum.Judge(trial, series with { Factors = [.. factors] });
    }
}
