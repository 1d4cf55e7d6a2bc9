using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>A coefficient rounded for print, with an uncertainty of one digit that covers the rounding too.</summary>
internal readonly record struct PrintedCoefficient(
    DecimalNumber Real,
    DecimalNumber Imaginary,
    DecimalNumber Uncertainty
)
{
    // Bounds on the rounding error in units of the last place: over 1/2 for one part, over √2/2 for two.
    private const double RealRounding = 0.501,
        ComplexRounding = 0.708;

    public bool IsZero => Real.IsZero && Imaginary.IsZero;

    public static PrintedCoefficient Of(Coefficient value)
    {
        BigFloat uncertainty = value.Uncertainty;
        if (value.IsZero)
            return new(
                default,
                default,
                uncertainty.IsZero ? default : RoundUp(uncertainty, 0, DecimalNumber.LeadingPlace(uncertainty))
            );

        long place = LastPlace(value).Place;
        double rounding = value.Real.IsZero || value.Imaginary.IsZero ? RealRounding : ComplexRounding;
        return new(
            DecimalNumber.Round(value.Real, place),
            DecimalNumber.Round(value.Imaginary, place),
            RoundUp(uncertainty, 10 * rounding, place - 1)
        );
    }

    /// <summary>
    /// Gives the larger part its digits, or fewer if the uncertainty reaches a quarter of the last place. So the
    /// whole error stays within one unit of that place, which for D digits is at most <c>10^(1-D)</c> of the modulus.
    /// </summary>
    public static (long Place, int Digits) LastPlace(Coefficient value)
    {
        long wanted = DecimalNumber
            .WithDigits(value.Real.Abs() > value.Imaginary.Abs() ? value.Real : value.Imaginary, value.Digits)
            .Place;
        long place = value.Uncertainty.IsZero
            ? wanted
            : Math.Max(wanted, DecimalNumber.LeadingPlace(value.Uncertainty.ScaleB(2)) + 1);
        return (place, (int)Math.Max(0, value.Digits - (place - wanted)));
    }

    // The least number of one digit above value + extra · 10^place, a sum that is below 10^(place + 2).
    private static DecimalNumber RoundUp(BigFloat value, double extra, long place)
    {
        double units = (double)(DecimalNumber.Round(value, place - 6).Digits + 1) / 1e6 + extra;
        return units > 9 ? new((int)Math.Ceiling(units / 10), place + 1) : new(new(Math.Ceiling(units)), place);
    }
}
