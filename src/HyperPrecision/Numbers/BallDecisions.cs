namespace HyperPrecision.Numbers;

/// <summary>
/// What a disc proves about the number in it. A disc can show that its number is off a point or a line. That it is on
/// one takes an exact number, or a symmetry that the caller knows of: a real midpoint is no real number.
/// </summary>
internal static class BallDecisions
{
    /// <summary>The size of a part is rounded upwards, by less than <c>2^-40</c> of it.</summary>
    private const int Log2SlackOfSize = -40;

    public static Decision IsZero(Ball z)
    {
        if (z.IsExactZero)
            return Decision.Yes;
        return z.ContainsZero ? Decision.Undecided : Decision.No;
    }

    /// <param name="z">The disc.</param>
    /// <param name="isKnownReal">Whether a symmetry shows its number to be real.</param>
    public static Decision IsReal(Ball z, bool isKnownReal)
    {
        bool isExactlyReal = z.Radius.IsZero && z.Mid.IsReal;
        if (isKnownReal || isExactlyReal)
            return Decision.Yes;

        Magnitude reach = z.Radius + z.Radius.ScaleB(Log2SlackOfSize);
        return Magnitude.Of(z.Mid.Im) > reach ? Decision.No : Decision.Undecided;
    }

    /// <summary>Whether the number lies on the negative real axis, the cut of logarithms and powers.</summary>
    /// <param name="z">The disc.</param>
    /// <param name="isKnownReal">Whether a symmetry shows its number to be real.</param>
    public static Decision IsOnCut(Ball z, bool isKnownReal)
    {
        if (z.IsExactZero)
            return Decision.No;
        if (z.ContainsZero)
            return Decision.Undecided;

        // From the right half plane, the nearest point of the cut is zero, which the disc does not hold.
        return z.Mid.Re.Sign >= 0 ? Decision.No : IsReal(z, isKnownReal);
    }

    /// <summary>Whether the number is one of 0, -1, -2, ...</summary>
    public static Decision IsPoleOfGamma(Ball z)
    {
        BigFloat real = z.Mid.Re;
        bool isInteger = real.IsZero || real.Trim().Exponent >= 0;
        BigFloat nearestInteger = isInteger ? real : new(real.ToFixedPoint(0), 0);
        BigFloat nearestPole = real.Sign > 0 ? BigFloat.Zero : nearestInteger;
        return IsZero(z with { Mid = z.Mid - nearestPole });
    }

    /// <summary>Whether two discs hold the same number.</summary>
    public static Decision AreEqual(Ball a, Ball b)
    {
        // The difference is rounded relative to its own size, so a few bits tell it from zero.
        const int DifferenceBits = 64;
        return IsZero(Ball.Subtract(a, b, DifferenceBits));
    }
}
