using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>
/// The exact value <c>ε^Power · Above(ε)/Below(ε)</c>, with <c>Above(0) ≠ 0</c> and <c>Below(0) = 1</c>. Common factors
/// are not sought, but a value that is a polynomial always has <c>Below = 1</c>.
/// </summary>
internal sealed class RationalFunction : IEquatable<RationalFunction>
{
    /// <summary>Past this degree, balls are cheaper than exact coefficients.</summary>
    public const int MaxDegree = 48;

    private static readonly ComplexRational[] Unit = [ComplexRational.One];

    private readonly ComplexRational[] above;
    private readonly ComplexRational[] below;

    public RationalFunction(ComplexRational constant)
        : this(0, constant.IsZero ? [] : [constant], Unit) { }

    private RationalFunction(int power, ComplexRational[] above, ComplexRational[] below) =>
        (Power, this.above, this.below) = (power, above, below);

    public static RationalFunction One { get; } = new(ComplexRational.One);

    public static RationalFunction Epsilon { get; } = new(1, Unit, Unit);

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
        Power < 0 ? null
        : Power == 0 ? Leading
        : ComplexRational.Zero;

    public static RationalFunction operator -(RationalFunction a) =>
        new(a.Power, Array.ConvertAll(a.above, c => -c), a.below);

    public static RationalFunction operator +(RationalFunction a, RationalFunction b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (a.Power > b.Power)
            (a, b) = (b, a);
        bool isShared = a.below.AsSpan().SequenceEqual(b.below);
        ComplexRational[] first = isShared ? a.above : Product(a.above, b.below),
            second = isShared ? b.above : Product(b.above, a.below);
        int gap = b.Power - a.Power;
        var sum = new ComplexRational[Math.Max(first.Length, gap + second.Length)];
        first.CopyTo(sum, 0);
        for (int k = 0; k < second.Length; k++)
            sum[gap + k] += second[k];
        return Reduced(a.Power, sum, isShared ? a.below : Product(a.below, b.below));
    }

    public static RationalFunction operator *(RationalFunction a, RationalFunction b) =>
        Reduced(a.Power + b.Power, Product(a.above, b.above), Product(a.below, b.below));

    /// <summary>The power with an exponent of either sign, of a value other than zero.</summary>
    public RationalFunction Pow(int exponent)
    {
        if (Degree == 0)
            return new(Power * exponent, [Leading.Pow(exponent)], Unit);
        if (exponent < 0)
            return Reduced(-Power, Array.ConvertAll(below, c => c / Leading), Array.ConvertAll(above, c => c / Leading))
                .Pow(-exponent);
        return Enumerable.Repeat(this, exponent).Aggregate(One, (product, factor) => product * factor);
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
        ComplexRational[] coefficients =
            below.Length == 1 ? above : Quotient(above, below, Math.Max(0, order - Power + 1), cancellation);
        return BallSeries.FromPolynomial(coefficients, order - Power, bits).Shift(Power);
    }

    public bool Equals(RationalFunction? other) =>
        other is not null
        && Power == other.Power
        && above.AsSpan().SequenceEqual(other.above)
        && below.AsSpan().SequenceEqual(other.below);

    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    public override int GetHashCode() => HashCode.Combine(Power, Leading, IsZero ? default : above[^1], below[^1]);

    private static RationalFunction Reduced(int power, ComplexRational[] above, ComplexRational[] below)
    {
        int first = Array.FindIndex(above, c => !c.IsZero);
        if (first < 0)
            return new(ComplexRational.Zero);
        above = above[first..(Array.FindLastIndex(above, c => !c.IsZero) + 1)];
        if (below.Length > 1 && above.Length >= below.Length)
        {
            ComplexRational[] quotient = Quotient(
                above,
                below,
                above.Length - below.Length + 1,
                CancellationToken.None
            );
            if (Product(quotient, below).AsSpan().SequenceEqual(above))
                (above, below) = (quotient, Unit);
        }
        return new(power + first, above, below);
    }

    private static ComplexRational[] Product(ComplexRational[] a, ComplexRational[] b)
    {
        if (ReferenceEquals(a, Unit) || b.Length == 0)
            return b;
        if (ReferenceEquals(b, Unit) || a.Length == 0)
            return a;
        var product = new ComplexRational[a.Length + b.Length - 1];
        for (int j = 0; j < a.Length; j++)
        {
            for (int k = 0; k < b.Length; k++)
                product[j + k] += a[j] * b[k];
        }
        return product;
    }

    /// <summary>The first terms of the power series of <c>a/b</c>, where <c>b(0) = 1</c>.</summary>
    private static ComplexRational[] Quotient(
        ComplexRational[] a,
        ComplexRational[] b,
        int count,
        CancellationToken cancellation
    )
    {
        var quotient = new ComplexRational[count];
        for (int n = 0; n < count; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (n < a.Length)
                quotient[n] = a[n];
            for (int k = 1; k <= n && k < b.Length; k++)
                quotient[n] -= b[k] * quotient[n - k];
        }
        return quotient;
    }

    private static double HeightOf(ComplexRational[] coefficients)
    {
        static BigInteger Largest(Rational part) => BigInteger.Max(BigInteger.Abs(part.Numerator), part.Denominator);
        BigInteger largest = BigInteger.One;
        foreach (ComplexRational c in coefficients)
            largest = BigInteger.Max(largest, BigInteger.Max(Largest(c.Real), Largest(c.Imaginary)));
        return BigInteger.Log(largest, 2);
    }
}
