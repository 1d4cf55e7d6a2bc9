using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The complex disc of the numbers within <c>Radius</c> of <c>Mid</c>. The result of an operation holds the result for
/// every choice of points in its operands. Exact operands whose result fits into the given bits give radius zero.
/// </summary>
internal readonly record struct Ball(BigComplex Mid, Magnitude Radius)
{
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
        return new(new(re.Mid.Re, im.Mid.Re), re.Radius + im.Radius);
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
        Magnitude reciprocal = b.ReciprocalBound;
        if (!reciprocal.IsFinite)
            return Unknown;
        Ball quotient = DivideExact(a.Mid, b.Mid, bits);

        // (a + α)/(b + β) - a/b = (α - β a/b)/(b + β).
        return quotient.Widen((a.Radius + b.Radius * quotient.UpperBound) * reciprocal);
    }

    public Ball Widen(Magnitude error) => new(Mid, Radius + error);

    public Ball ScaleB(long power) => new(Mid.ScaleB(power), Radius.ScaleB(power));

    public Ball Conjugate() => new(Mid.Conjugate(), Radius);

    public Ball TimesI() => new(new(-Mid.Im, Mid.Re), Radius);

    public Ball Round(int bits) => Add(this, Zero, bits);

    public override string ToString() => $"{Mid} ± {Radius}";

    private static Ball FromRational(Rational value, int bits) =>
        value.IsInteger
            ? FromInteger(value.Numerator).Round(bits)
            : DivideExact(new BigFloat(value.Numerator, 0), new BigFloat(value.Denominator, 0), bits);

    private static Ball DivideExact(BigComplex a, BigComplex b, int bits)
    {
        if (!b.IsReal)
        {
            Ball conjugate = Exact(b.Conjugate());
            return Divide(Multiply(Exact(a), conjugate, bits + 4), Multiply(Exact(b), conjugate, bits + 4).Re, bits);
        }

        bool imIsExact = true;
        var mid = new BigComplex(
            BigFloat.Divide(a.Re, b.Re, bits, out bool reIsExact),
            a.IsReal ? default : BigFloat.Divide(a.Im, b.Re, bits, out imIsExact)
        );
        return new(mid, reIsExact && imIsExact ? Magnitude.Zero : Magnitude.PowerOfTwo(mid.Top - bits));
    }
}
