using HyperPrecision.Numbers;

namespace HyperPrecision.Benchmarks;

/// <summary>The true coefficients of an expansion by power of ε, to more digits than are asked of it.</summary>
internal sealed class Reference(IReadOnlyDictionary<int, BigComplex> coefficients)
{
    public Reference(BigComplex value)
        : this(new Dictionary<int, BigComplex> { [0] = value }) { }

    public BigComplex this[int power] => coefficients.GetValueOrDefault(power);

    /// <summary>Decimal text, rounded beyond its last digit.</summary>
    public static BigComplex Number(string real, string imaginary) =>
        BigComplex.FromRational(
            new(Rational.Parse(real), Rational.Parse(imaginary)),
            bits: 64 + 4 * Math.Max(real.Length, imaginary.Length)
        );

    /// <summary>The library's promise, to which the peers are held too: a relative error below <c>10^(1 - digits)</c>.</summary>
    public static double BitsFor(int digits) => (digits - 1) * Math.Log2(10);

    public static bool Agree(BigComplex value, BigComplex truth, double bits) =>
        (value - truth).Log2 <= truth.Log2 - bits;

    public static void Require(bool isRight, string fault)
    {
        if (!isRight)
            throw new InvalidDataException(fault);
    }

    public void Check(LaurentSeries result, int order, int digits)
    {
        for (int power = Math.Min(result.LowestPower, coefficients.Keys.Min()); power <= order; power++)
        {
            if (Agree(result[power].Value, this[power], BitsFor(digits)))
                continue;
            throw new InvalidDataException(
                $"the coefficient of eps^{power} is {result[power]}, and should be {this[power]}."
            );
        }
    }
}
