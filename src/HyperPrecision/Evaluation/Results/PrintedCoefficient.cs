using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// A coefficient rounded for print, with an uncertainty of one digit that covers the rounding too. A digit at the
/// <i>place</i> <c>p</c> has the unit <c>10^p</c>.
/// </summary>
internal readonly record struct PrintedCoefficient(
    DecimalNumber Real,
    DecimalNumber Imaginary,
    DecimalNumber Uncertainty
)
{
    /// <summary>A bound on the error of rounding one part, in units of the last place: a little over 1/2.</summary>
    private const double OnePartRounding = 0.501;

    /// <summary>The same for both parts together: a little over √2/2.</summary>
    private const double TwoPartRounding = 0.708;

    /// <summary>An uncertainty is read to this many further places before it is rounded up to one digit.</summary>
    private const int GuardPlaces = 6;
    private const double GuardScale = 1e6;

    public bool IsZero => Real.IsZero && Imaginary.IsZero;

    public static PrintedCoefficient Of(Coefficient value)
    {
        if (!value.Decades.IsZero)
            return Of(value.WithoutDecades).TimesPowerOfTen(value.Decades);
        if (value.IsZero)
            return OfZero(value.Uncertainty);

        long place = LastPlace(value).Place;
        DecimalNumber real = DecimalNumber.Round(value.Real, place);
        DecimalNumber imaginary = DecimalNumber.Round(value.Imaginary, place);

        // The uncertainty starts one place lower, where the rounding counts ten times as many units.
        bool hasOnePart = value.Real.IsZero || value.Imaginary.IsZero;
        double rounding = hasOnePart ? OnePartRounding : TwoPartRounding;
        DecimalNumber uncertainty = RoundUpToOneDigit(value.Uncertainty, 10 * rounding, place - 1);
        return new PrintedCoefficient(real, imaginary, uncertainty);
    }

    /// <summary>
    /// The last place to print, and the digits that this gives the larger part. They are the digits asked for, or fewer
    /// if the uncertainty reaches a quarter of the last place. So the whole error stays within one unit of that place,
    /// which for D digits is at most <c>10^(1-D)</c> of the modulus.
    /// </summary>
    public static (long Place, int Digits) LastPlace(Coefficient value)
    {
        value = value.WithoutDecades;
        BigFloat largerPart = value.Real.Abs() > value.Imaginary.Abs() ? value.Real : value.Imaginary;
        long wantedPlace = DecimalNumber.WithDigits(largerPart, value.Digits).Place;

        long place = wantedPlace;
        if (!value.Uncertainty.IsZero)
        {
            BigFloat fourUncertainties = value.Uncertainty.ScaleB(2);
            place = Math.Max(wantedPlace, DecimalNumber.LeadingPlace(fourUncertainties) + 1);
        }

        long lostDigits = place - wantedPlace;
        return (place, (int)Math.Max(0, value.Digits - lostDigits));
    }

    private static PrintedCoefficient OfZero(BigFloat uncertainty)
    {
        if (uncertainty.IsZero)
            return default;

        DecimalNumber rounded = RoundUpToOneDigit(uncertainty, extraUnits: 0, DecimalNumber.LeadingPlace(uncertainty));
        return new PrintedCoefficient(Real: default, Imaginary: default, rounded);
    }

    /// <summary>
    /// The least number of one digit above <c>value + extraUnits · 10^place</c>. That sum must be below
    /// <c>10^(place + 2)</c>.
    /// </summary>
    private static DecimalNumber RoundUpToOneDigit(BigFloat value, double extraUnits, long place)
    {
        // Adding 1 turns the nearest multiple into an upper bound.
        BigInteger guardUnits = DecimalNumber.Round(value, place - GuardPlaces).Digits + 1;
        double units = (double)guardUnits / GuardScale + extraUnits;

        return units > 9
            ? new DecimalNumber((int)Math.Ceiling(units / 10), place + 1)
            : new DecimalNumber((int)Math.Ceiling(units), place);
    }

    private PrintedCoefficient TimesPowerOfTen(BigInteger decades) =>
        new(
            Real with
            {
                Decades = decades,
            },
            Imaginary with
            {
                Decades = decades,
            },
            Uncertainty with
            {
                Decades = decades,
            }
        );
}
