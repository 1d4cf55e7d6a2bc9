namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Any series inside its domain of convergence, where a waypoint forces the transport and cannot change the value.
/// </summary>
internal static class DirectSum
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        Series series = draw.Series();
        int shrink = (int)Math.Ceiling(GrowthRate(series)) * new[] { 2, 10, 100 }[series.Dimension - 1];

        // Some converge only because they are polynomials in the first argument.
        if (draw.Chance(15))
            series = series with
            {
                Factors = [.. series.Factors, new(Factor.UnitSlopes(series.Dimension, 0), 1, -draw.Between(0, 3))],
            };

        Rational largest = series.Arguments.Select(x => x.Value.Real.Abs() + x.Value.Imaginary.Abs()).Append(1).Max();
        series = series.Scaled(new Rational(1, shrink * largest.Ceiling()));

        Contour bent = trial.Through(new ComplexRational(new(50, 101), draw.OneOf(0, draw.Fraction(1) / 2)));
        Contour contour = draw.OneOf(Contour.Ray, Contour.HalfCircle, bent, bent);
        trial.Options = trial.Options with { Contour = contour };
        Judge(trial, series);
    }

    /// <summary>The series must be undefined if a term is infinite, and else equal to its plain sum.</summary>
    public static void Judge(Trial trial, Series series)
    {
        if (series.HasInfiniteTerm())
            trial.ExpectRefusal(series.ToString(), Refusal.Undefined);
        else
            trial.Expect(series.ToString(), PlainSum.Of(series, trial.Order, Digits(trial, series)));
    }

    /// <summary>Terms are cheap with one index, and where they end.</summary>
    private static int Digits(Trial trial, Series series) =>
        series.Dimension == 1 || series.LastDegree is not null ? trial.Digits + 70 : trial.Digits + 12;

    /// <summary>The factor by which the coefficients grow with the degree, roughly. It only places the point.</summary>
    private static double GrowthRate(Series series)
    {
        const int Degree = 12;
        static double Stirling(int k) => k == 0 ? 0 : k * Math.Log(Math.Abs(k) / (double)Degree);
        double LogTerm(int[] m) =>
            series.Factors.Where(factor => !factor.IsLinear).Sum(factor => factor.Sign * Stirling(factor.Length(m)))
            - m.Sum(Stirling);

        return Math.Exp(series.Indices(Degree).Max(LogTerm) / Degree);
    }
}
