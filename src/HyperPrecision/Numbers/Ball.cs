using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The complex disc of the numbers within <c>Radius</c> of <c>Mid</c>. The result of an operation holds the result for
/// every choice of points in its operands. Exact operands whose result fits into the given bits give radius zero.
/// </summary>
internal readonly record struct Ball(BigComplex Mid, Magnitude Radius)
{
    // For the two products by which a complex divisor is made real.
    private const int DivisionGuardBits = 4;

    public static Ball Zero => default;

    public static Ball One => Exact(BigComplex.One);

    /// <summary>The whole plane: nothing is known at this precision.</summary>
    public static Ball Unknown => new(BigComplex.Zero, Magnitude.Infinity);

    public bool IsExactZero => Mid.IsZero && Radius.IsZero;

    /// <summary>False only if the disc is sure to exclude zero.</summary>
    public bool ContainsZero => !ReciprocalBound.IsFinite;

    /// <summary>A bound on <c>|z|</c> in the disc.</summary>
    public Magnitude UpperBound => Magnitude.Of(Mid) + Radius;

    /// <summary>A bound on <c>1/|z|</c> in the disc.</summary>
    public Magnitude ReciprocalBound => Magnitude.OfReciprocal(Mid, Radius);

    public Ball Re => new(Mid.Re, Radius);

    public Ball Im => new(Mid.Im, Radius);

    public static Ball operator -(Ball a) => new(-a.Mid, a.Radius);

    public static Ball Exact(BigComplex value) => new(value, Magnitude.Zero);

    public static Ball FromInteger(BigInteger value) => Exact(new BigFloat(value, 0));

    public static Ball FromRational(ComplexRational value, int bits)
    {
        Ball re = FromRational(value.Real, bits);
        if (value.IsReal)
            return re;

        Ball im = FromRational(value.Imaginary, bits);
        var mid = new BigComplex(re.Mid.Re, im.Mid.Re);
        return new(mid, re.Radius + im.Radius);
    }

    public static Ball Add(Ball a, Ball b, int bits)
    {
        var sum = new BallSum(bits);
        sum.Add(a);
        sum.Add(b);
        return sum.ToBall();
    }

    public static Ball Subtract(Ball a, Ball b, int bits) => Add(a, -b, bits);

    public static Ball Multiply(Ball a, Ball b, int bits)
    {
        var sum = new BallSum(bits);
        sum.AddProduct(a, b);
        return sum.ToBall();
    }

    /// <summary>The quotient; <see cref="Unknown"/> if the divisor may be zero.</summary>
    public static Ball Divide(Ball a, Ball b, int bits)
    {
        Magnitude reciprocalBound = b.ReciprocalBound;
        if (!reciprocalBound.IsFinite)
            return Unknown;

        // (a + α)/(b + β) - a/b = (α - β a/b)/(b + β).
        Ball quotient = DividePoints(a.Mid, b.Mid, bits);
        Magnitude spread = (a.Radius + b.Radius * quotient.UpperBound) * reciprocalBound;
        return quotient.Widen(spread);
    }

    public Ball Widen(Magnitude error) => new(Mid, Radius + error);

    /// <summary><c>z · 2^power</c>, exactly.</summary>
    public Ball ScaleB(long power) => new(Mid.ScaleB(power), Radius.ScaleB(power));

    public Ball Half() => ScaleB(-1);

    public Ball Twice() => ScaleB(1);

    public Ball Conjugate() => new(Mid.Conjugate(), Radius);

    public Ball TimesI() => new(new BigComplex(-Mid.Im, Mid.Re), Radius);

    /// <summary>Cuts each part of the midpoint to that many bits, and widens the disc by what is cut.</summary>
    public Ball Round(int bits) => Add(this, Zero, bits);

    public override string ToString() => $"{Mid} ± {Radius}";

    private static Ball FromRational(Rational value, int bits)
    {
        if (value.IsInteger)
            return FromInteger(value.Numerator).Round(bits);

        return DivideByReal(new BigFloat(value.Numerator, 0), new BigFloat(value.Denominator, 0), bits);
    }

    private static Ball DividePoints(BigComplex a, BigComplex b, int bits)
    {
        if (b.IsReal)
            return DivideByReal(a, b.Re, bits);

        // a/b = a conj(b)/|b|^2.
        int workingBits = bits + DivisionGuardBits;
        Ball conjugate = Exact(b.Conjugate());
        Ball numerator = Multiply(Exact(a), conjugate, workingBits);
        Ball norm = Multiply(Exact(b), conjugate, workingBits).Re;
        return Divide(numerator, norm, bits);
    }

    private static Ball DivideByReal(BigComplex a, BigFloat divisor, int bits)
    {
        BigFloat re = BigFloat.Divide(a.Re, divisor, bits, out bool isExact);
        BigFloat im = BigFloat.Zero;
        if (!a.IsReal)
        {
            im = BigFloat.Divide(a.Im, divisor, bits, out bool imIsExact);
            isExact &= imIsExact;
        }

        // Each part is off by at most half a unit in the last place of the larger.
        var mid = new BigComplex(re, im);
        return new(mid, isExact ? Magnitude.Zero : Magnitude.PowerOfTwo(mid.Top - bits));
    }
}
