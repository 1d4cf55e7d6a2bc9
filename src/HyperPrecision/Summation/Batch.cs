using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>Up to seven values of ε that are evaluated together, one a lane, with what one thread needs for that.</summary>
internal sealed class Batch : IDisposable
{
    /// <summary>The eighth lane is a shadow.</summary>
    public const int Points = LaneNumber.Lanes - 1;

    private readonly LaneMemory lasting = new();
    private readonly List<LaneNumber> reciprocals = [];

    /// <summary>Each ε is dyadic. There is one, or there are <see cref="Points"/>.</summary>
    public Batch(BigFloat[] epsilons, int bits, Job job)
    {
        (Epsilons, Bits, Job) = (epsilons, bits, job);
        Lanes = new(firstShadow: epsilons.Length);
        Epsilon = Lanes.From(Array.ConvertAll(epsilons, epsilon => (BigComplex)epsilon));
    }

    public BigFloat[] Epsilons { get; }

    /// <summary>The working precision.</summary>
    public int Bits { get; }

    /// <summary>Whether small terms of a series get all the bits too. Usually they get only those that reach the sum.</summary>
    public bool KeepsAllBits { get; init; }

    public Job Job { get; }

    public LaneArithmetic Lanes { get; }

    /// <summary>The terms of power series summed so far.</summary>
    public long Terms { get; private set; }

    private LaneNumber Epsilon { get; }

    /// <summary>
    /// A shadow's distance is one draw of a random variable about 16 times the size of the error. With this factor on
    /// it, one shadow falls short of the error about once in 2^18 draws, and the largest of seven far more rarely.
    /// </summary>
    public static int SafetyBits(int points) => points == 1 ? 4 : 14;

    /// <summary>Polls for cancellation, and holds the limit on terms.</summary>
    public void CountTerms(int count)
    {
        Job.ThrowIfCancelled();
        if ((Terms += count) > Job.Limits.MaxTerms)
            throw Job.TooManyTerms();
    }

    /// <summary>The exact value of a polynomial in ε.</summary>
    public LaneNumber Evaluate(ReadOnlySpan<GaussianInteger> polynomial)
    {
        LaneNumber value = Lanes.From(polynomial[^1].ToBigComplex());
        for (int k = polynomial.Length - 2; k >= 0; k--)
        {
            value = Lanes.Dot(
                [new(Epsilon, value), new(Lanes.One, Lanes.From(polynomial[k].ToBigComplex()))],
                LaneArithmetic.Exact
            );
        }
        return value;
    }

    /// <summary>The exact numerator and denominator of a parameter. The denominator is absent if it is 1.</summary>
    public (LaneNumber Numerator, LaneNumber Denominator) Fraction(Parameter parameter)
    {
        (GaussianInteger constant, BigInteger first) = GaussianInteger.Split(parameter.Constant);
        (GaussianInteger slope, BigInteger second) = GaussianInteger.Split(parameter.Slope);
        LaneNumber numerator = slope.IsZero ? Evaluate([constant]) : Evaluate([constant * second, slope * first]);
        return (numerator, first.IsOne && second.IsOne ? default : Evaluate([new(first * second)]));
    }

    /// <summary><c>1/n</c>, which every Taylor step needs.</summary>
    public LaneNumber Reciprocal(int n)
    {
        while (reciprocals.Count < n)
            reciprocals.Add(Lanes.Divide(Lanes.One, Lanes.FromInteger(reciprocals.Count + 1), Bits, LastingVariable()));
        return reciprocals[n - 1];
    }

    /// <summary>A variable that no scope of the lanes' memory frees.</summary>
    public LaneNumber LastingVariable() => lasting.Number(LaneNumber.CapacityFor(Bits));

    public LaneNumber Power(LaneNumber x, long exponent)
    {
        if (exponent == 0)
            return Lanes.One;
        LaneNumber half = Power(x, exponent / 2);
        LaneNumber square = Lanes.Multiply(half, half, Bits);
        return exponent % 2 == 0 ? square : Lanes.Multiply(square, x, Bits);
    }

    public Samples Read(LaneNumber number) =>
        new(
            [.. Enumerable.Range(0, Epsilons.Length).Select(lane => LaneArithmetic.ValueOf(number, lane))],
            Magnitude.FromLog2(Log2Error(number))
        );

    /// <summary>Whether a number is larger than its error, so that it is not zero.</summary>
    public bool IsSignificant(LaneNumber number) => !number.IsZero && number.Bits - 2 > Log2Error(number);

    public void Dispose()
    {
        Lanes.Dispose();
        lasting.Dispose();
    }

    private double Log2Error(LaneNumber number) => Lanes.Log2ShadowDistance(number) + SafetyBits(Epsilons.Length);
}
