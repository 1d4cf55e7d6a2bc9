using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision;

/// <summary>An exact fraction of any size, always in lowest terms. Immutable; the default value is zero.</summary>
public readonly partial struct Rational
    : IEquatable<Rational>,
        IComparable<Rational>,
        IAdditionOperators<Rational, Rational, Rational>,
        ISubtractionOperators<Rational, Rational, Rational>,
        IMultiplyOperators<Rational, Rational, Rational>,
        IDivisionOperators<Rational, Rational, Rational>,
        IUnaryNegationOperators<Rational, Rational>,
        IComparisonOperators<Rational, Rational, bool>,
        IAdditiveIdentity<Rational, Rational>,
        IMultiplicativeIdentity<Rational, Rational>
{
    // Above 1, or 0 for an integer, so that the default value is 0/1.
    private readonly BigInteger denominator;

    /// <summary>The fraction <c>numerator/denominator</c>.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
        : this(numerator, denominator, denominator.Sign * BigInteger.GreatestCommonDivisor(numerator, denominator)) { }

    // Dividing both by the common factor leaves them coprime, and the denominator positive.
    private Rational(BigInteger numerator, BigInteger denominator, BigInteger commonFactor)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException("The denominator of a fraction must not be zero.");

        Numerator = Cancel(numerator, commonFactor);
        denominator = Cancel(denominator, commonFactor);
        this.denominator = denominator.IsOne ? default : denominator;
    }

    private Rational(BigInteger integer) => Numerator = integer;

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => new(BigInteger.One);

    static Rational IAdditiveIdentity<Rational, Rational>.AdditiveIdentity => Zero;

    static Rational IMultiplicativeIdentity<Rational, Rational>.MultiplicativeIdentity => One;

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => IsInteger ? BigInteger.One : denominator;

    /// <summary>Whether the value is 0.</summary>
    public bool IsZero => Numerator.IsZero;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsInteger => denominator.IsZero;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>The bits of the numerator and the denominator together.</summary>
    internal long Height => Numerator.BitLength() + Denominator.BitLength();

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(int value) => new(value);

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(long value) => new(value);

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(BigInteger value) => new(value);

    /// <summary>The exact value: <c>0.1m</c> is 1/10.</summary>
    public static implicit operator Rational(decimal value)
    {
        var scale = BigInteger.Pow(10, value.Scale);
        return new((BigInteger)(value * (decimal)scale), scale);
    }

    /// <summary>The exact binary value: <c>0.1</c> is not 1/10 but 3602879701896397/2^55.</summary>
    /// <exception cref="ArgumentException">The value is infinite or not a number.</exception>
    public static explicit operator Rational(double value) => BigFloat.FromDouble(value).ToRational();

    /// <summary>The nearest double; infinite or zero beyond the range of doubles.</summary>
    public static explicit operator double(Rational value)
    {
        // If both integers are exact as doubles, the division is the only rounding.
        if (FitsDouble(value.Numerator) && FitsDouble(value.Denominator))
            return (double)value.Numerator / (double)value.Denominator;

        return BigFloat.FromRational(value, BigFloat.DoubleBits).ToDouble();
    }

    /// <summary>The negative.</summary>
    public static Rational operator -(Rational value) => InLowestTerms(-value.Numerator, value.Denominator);

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational left, Rational right)
    {
        if (left.IsZero)
            return right;
        if (right.IsZero)
            return left;
        if (left.IsInteger && right.IsInteger)
            return left.Numerator + right.Numerator;

        // Only a factor that the denominators share can cancel in the sum.
        BigInteger shared = Gcd(left.Denominator, right.Denominator);
        BigInteger leftRest = Cancel(left.Denominator, shared);
        BigInteger rightRest = Cancel(right.Denominator, shared);
        BigInteger numerator = left.Numerator * rightRest + right.Numerator * leftRest;
        return new(numerator, leftRest * right.Denominator, Gcd(numerator, shared));
    }

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational left, Rational right)
    {
        if (left.IsZero || right.IsZero)
            return Zero;
        if (left.IsInteger && right.IsInteger)
            return left.Numerator * right.Numerator;

        // In (a/b)(c/d), only a and d can share a factor, and c and b.
        BigInteger sharedByAD = Gcd(left.Numerator, right.Denominator);
        BigInteger sharedByCB = Gcd(right.Numerator, left.Denominator);
        BigInteger numerator = Cancel(left.Numerator, sharedByAD) * Cancel(right.Numerator, sharedByCB);
        BigInteger denominator = Cancel(left.Denominator, sharedByCB) * Cancel(right.Denominator, sharedByAD);
        return InLowestTerms(numerator, denominator);
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Rational operator /(Rational left, Rational right) => left * right.Reciprocal();

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether the left value is the smaller.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left value is the larger.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left value is at most the right one.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left value is at least the right one.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The absolute value.</summary>
    public Rational Abs() => Sign < 0 ? -this : this;

    /// <summary>The largest integer that is not above the value.</summary>
    public BigInteger Floor()
    {
        if (IsInteger)
            return Numerator;

        BigInteger towardsZero = Numerator / denominator;
        return Sign < 0 ? towardsZero - 1 : towardsZero;
    }

    /// <summary>The smallest integer that is not below the value.</summary>
    public BigInteger Ceiling() => IsInteger ? Numerator : Floor() + 1;

    /// <summary>The power with an exponent of either sign. <c>0^0</c> is 1.</summary>
    /// <exception cref="DivideByZeroException">Zero is raised to a negative power.</exception>
    public Rational Pow(int exponent)
    {
        if (exponent >= 0)
            return InLowestTerms(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));

        // One factor is taken apart, since int.MinValue has no negative.
        Rational positivePower = Pow(-(exponent + 1)) * this;
        return positivePower.Reciprocal();
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other)
    {
        if (Sign != other.Sign)
            return Sign.CompareTo(other.Sign);
        if (denominator == other.denominator)
            return Numerator.CompareTo(other.Numerator);

        return (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
    }

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && denominator == other.denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, denominator);

    /// <summary>
    /// Skips the gcd: the caller knows that the two are coprime and that the denominator is positive.
    /// </summary>
    internal static Rational InLowestTerms(BigInteger numerator, BigInteger denominator) =>
        new(numerator, denominator, BigInteger.One);

    private static bool FitsDouble(BigInteger value) => value.BitLength() <= BigFloat.DoubleBits;

    private static BigInteger Gcd(BigInteger a, BigInteger b) =>
        a.IsOne || b.IsOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(a, b);

    private static BigInteger Cancel(BigInteger value, BigInteger factor) => factor.IsOne ? value : value / factor;

    private Rational Reciprocal() => InLowestTerms(Sign < 0 ? -Denominator : Denominator, BigInteger.Abs(Numerator));
}
