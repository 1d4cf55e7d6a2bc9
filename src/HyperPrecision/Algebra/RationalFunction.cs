using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Numbers;
using Dense = HyperPrecision.Numbers.DensePolynomial<HyperPrecision.ComplexRational>;

namespace HyperPrecision.Algebra;

/// <summary>
/// The exact value <c>ε^Power · Above(ε)/Below(ε)</c>, with <c>Above(0) ≠ 0</c> and <c>Below(0) = 1</c>. Common factors
/// are not sought, but a value that is a polynomial always has <c>Below = 1</c>.
/// </summary>
internal sealed class RationalFunction : IEquatable<RationalFunction>
{
    /// <summary>Past this degree, balls are cheaper than exact coefficients.</summary>
    public const int MaxDegree = 48;

    private readonly ComplexRational[] above;
    private readonly ComplexRational[] below;

    public RationalFunction(ComplexRational constant)
        : this(0, constant.IsZero ? [] : [constant], Dense.One) { }

    private RationalFunction(int power, ComplexRational[] above, ComplexRational[] below)
    {
        Debug.Assert(above.Length == 0 || !above[^1].IsZero);
        Debug.Assert(below[0] == ComplexRational.One);

        Power = power;
        this.above = above;
        this.below = below;
    }

    public static RationalFunction One { get; } = new(ComplexRational.One);

    public static RationalFunction Epsilon { get; } = new(1, Dense.One, Dense.One);

    /// <summary>The leading power of ε.</summary>
    public int Power { get; }

    /// <summary>The coefficient of the leading power.</summary>
    public ComplexRational Leading => IsZero ? ComplexRational.Zero : above[0];

    public IReadOnlyList<ComplexRational> Above => above;

    public IReadOnlyList<ComplexRational> Below => below;

    public int Degree => Math.Max(above.Length, below.Length) - 1;

    public bool IsZero => above.Length == 0;

    public bool IsConstant => Power == 0 && Degree == 0;

    public bool IsPolynomial => Power >= 0 && below.Length == 1;

    public bool IsLinear => IsPolynomial && Power + Degree <= 1;

    public bool IsReal => Array.TrueForAll(above, c => c.IsReal) && Array.TrueForAll(below, c => c.IsReal);

    /// <summary>The binary logarithm of the largest integer in the coefficients.</summary>
    public double Height => Math.Max(HeightOf(above), HeightOf(below));

    /// <summary>The value at ε = 0, or null at a pole.</summary>
    public ComplexRational? AtZero =>
        Power switch
        {
            < 0 => null,
            0 => Leading,
            _ => ComplexRational.Zero,
        };

    public static RationalFunction operator -(RationalFunction a) =>
        new(a.Power, Array.ConvertAll(a.above, c => -c), a.below);

    public static RationalFunction operator +(RationalFunction a, RationalFunction b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (a.Power > b.Power)
            return b + a;

        int gap = b.Power - a.Power;
        if (a.below.AsSpan().SequenceEqual(b.below))
            return Reduced(a.Power, Dense.Sum(a.above, b.above, gap), a.below);

        ComplexRational[] first = Dense.Product(a.above, b.below);
        ComplexRational[] second = Dense.Product(b.above, a.below);
        return Reduced(a.Power, Dense.Sum(first, second, gap), Dense.Product(a.below, b.below));
    }

    public static RationalFunction operator *(RationalFunction a, RationalFunction b) =>
        Reduced(a.Power + b.Power, Dense.Product(a.above, b.above), Dense.Product(a.below, b.below));

    /// <summary>The power with an exponent of either sign, of a value other than zero.</summary>
    public RationalFunction Pow(int exponent)
    {
        if (Degree == 0)
            return new(Power * exponent, [Leading.Pow(exponent)], Dense.One);
        if (exponent < 0)
            return Reciprocal().Pow(-exponent);

        RationalFunction product = One;
        for (int k = 0; k < exponent; k++)
            product *= this;
        return product;
    }

    /// <summary>The complex conjugate for real ε.</summary>
    public RationalFunction Conjugate() =>
        new(Power, Array.ConvertAll(above, c => c.Conjugate()), Array.ConvertAll(below, c => c.Conjugate()));

    /// <summary>The coefficient of a power of ε in a polynomial.</summary>
    public ComplexRational Coefficient(int power) =>
        power < Power || power - Power >= above.Length ? ComplexRational.Zero : above[power - Power];

    /// <summary>The Laurent series, in which a coefficient that is zero is exactly so.</summary>
    public BallSeries Expand(int order, int bits, CancellationToken cancellation)
    {
        int count = Math.Max(0, order - Power + 1);
        ComplexRational[] coefficients =
            below.Length == 1 ? above : Dense.SeriesQuotient(above, below, count, cancellation);
        return BallSeries.FromPolynomial(coefficients, order - Power, bits).Shift(Power);
    }

    public bool Equals(RationalFunction? other) =>
        other is not null
        && Power == other.Power
        && above.AsSpan().SequenceEqual(other.above)
        && below.AsSpan().SequenceEqual(other.below);

    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    public override int GetHashCode() => HashCode.Combine(Power, Leading, IsZero ? default : above[^1], below[^1]);

    /// <summary>Moves powers of ε out of the numerator, and cancels the denominator if it divides that.</summary>
    private static RationalFunction Reduced(int power, ComplexRational[] above, ComplexRational[] below)
    {
        int lowest = Array.FindIndex(above, c => !c.IsZero);
        if (lowest < 0)
            return new(ComplexRational.Zero);
        above = above[lowest..];

        int quotientLength = above.Length - below.Length + 1;
        if (below.Length > 1 && quotientLength > 0)
        {
            ComplexRational[] quotient = Dense.SeriesQuotient(above, below, quotientLength, CancellationToken.None);
            if (Dense.Product(quotient, below).AsSpan().SequenceEqual(above))
                return new(power + lowest, quotient, Dense.One);
        }
        return new(power + lowest, above, below);
    }

    private static double HeightOf(ComplexRational[] coefficients)
    {
        BigInteger largest = BigInteger.One;
        foreach (ComplexRational c in coefficients)
        {
            largest = BigInteger.Max(largest, LargerInteger(c.Real));
            largest = BigInteger.Max(largest, LargerInteger(c.Imaginary));
        }
        return BigInteger.Log(largest, 2);

        static BigInteger LargerInteger(Rational r) => BigInteger.Max(BigInteger.Abs(r.Numerator), r.Denominator);
    }

    private RationalFunction Reciprocal()
    {
        // Both parts are divided by the leading coefficient, so that the new denominator starts with 1.
        ComplexRational[] newAbove = Array.ConvertAll(below, c => c / Leading);
        ComplexRational[] newBelow = Array.ConvertAll(above, c => c / Leading);
        return Reduced(-Power, newAbove, newBelow);
    }
}
