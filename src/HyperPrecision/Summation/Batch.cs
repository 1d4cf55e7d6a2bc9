using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>An exact quotient of lane numbers. An absent denominator is 1.</summary>
internal readonly record struct LaneFraction(LaneNumber Numerator, LaneNumber Denominator);

/// <summary>
/// Up to seven values of ε that are evaluated together, one a lane, with what one thread needs for that.
/// </summary>
internal sealed class Batch : IDisposable
{
    /// <summary>The eighth lane is a shadow.</summary>
    public const int Points = LaneNumber.Lanes - 1;

    private readonly LaneMemory lasting = new();
    private readonly List<LaneNumber> reciprocals = [];
    private readonly LaneNumber epsilon;

    /// <summary>The terms that the job has been told of.</summary>
    private long reportedTerms;

    public Batch(BigFloat[] epsilons, int bits, Job job)
    {
        Debug.Assert(epsilons.Length is 1 or Points, "The kernel has noise for one shadow or for seven.");
        Epsilons = epsilons;
        Bits = bits;
        Job = job;
        Lanes = new(firstShadow: epsilons.Length);
        epsilon = Lanes.From(Array.ConvertAll(epsilons, value => (BigComplex)value));
    }

    public BigFloat[] Epsilons { get; }

    /// <summary>A bound on <c>|ε|</c> in all lanes.</summary>
    public Magnitude LargestEpsilon => Epsilons.Max(value => Magnitude.Of(value));

    public EpsilonRing Ring => EpsilonRing.Around(Epsilons);

    /// <summary>The working precision.</summary>
    public int Bits { get; }

    /// <summary>Whether small terms of a series get all the bits too, and not only those that reach the sum.</summary>
    public bool KeepsAllBits { get; init; }

    public Job Job { get; }

    public LaneArithmetic Lanes { get; }

    /// <summary>The terms of power series summed so far.</summary>
    public long Terms { get; private set; }

    /// <summary>Whether a failure calls for more bits or other values of ε, and says nothing of the function.</summary>
    public static bool HasBrokenDown(ArithmeticException failure) =>
        failure is DivideByZeroException or RunawayNoiseException;

    /// <summary>Polls for cancellation, and holds the limit on terms.</summary>
    public void CountTerms(int count)
    {
        Job.ThrowIfCancelled();
        Terms += count;

        // All threads share the count of the job, so it is raised only now and then.
        if (Terms - reportedTerms < Math.Min(Tuning.TermsBetweenReports, Job.Limits.MaxTerms))
            return;
        Job.CountTerms(Terms - reportedTerms);
        reportedTerms = Terms;
    }

    /// <summary>The exact value of a polynomial in ε, by Horner's rule.</summary>
    public LaneNumber Evaluate(ReadOnlySpan<GaussianInteger> polynomial)
    {
        LaneNumber value = Lanes.From(polynomial[^1].ToBigComplex());
        for (int k = polynomial.Length - 2; k >= 0; k--)
        {
            LaneNumber coefficient = Lanes.From(polynomial[k].ToBigComplex());
            value = Lanes.Dot([new(epsilon, value), new(Lanes.One, coefficient)], LaneArithmetic.Exact);
        }
        return value;
    }

    /// <summary>The exact value of a parameter: <c>a/p + ε b/q = (a q + ε b p)/(p q)</c>.</summary>
    public LaneFraction Fraction(Parameter parameter)
    {
        (GaussianInteger a, BigInteger p) = GaussianInteger.Split(parameter.Constant);
        (GaussianInteger b, BigInteger q) = GaussianInteger.Split(parameter.Slope);
        LaneNumber numerator = b.IsZero ? Evaluate([a]) : Evaluate([a * q, b * p]);
        LaneNumber denominator = p.IsOne && q.IsOne ? default : Evaluate([new(p * q)]);
        return new(numerator, denominator);
    }

    /// <summary>The value of a parameter, at the working precision.</summary>
    public LaneNumber Value(Parameter parameter)
    {
        (LaneNumber numerator, LaneNumber denominator) = Fraction(parameter);
        return denominator.Exists ? Lanes.Divide(numerator, denominator, Bits) : numerator;
    }

    /// <summary><c>1/n</c>, which every Taylor step needs.</summary>
    public LaneNumber Reciprocal(int n)
    {
        while (reciprocals.Count < n)
        {
            LaneNumber divisor = Lanes.FromInteger(reciprocals.Count + 1);
            reciprocals.Add(Lanes.Divide(Lanes.One, divisor, Bits, LastingVariable()));
        }
        return reciprocals[n - 1];
    }

    /// <summary>A variable that no scope of the lanes' memory frees.</summary>
    public LaneNumber LastingVariable() => lasting.Number(LaneNumber.CapacityFor(Bits));

    /// <summary>A vector of zeros with room for the working precision.</summary>
    public LaneNumber[] Vector(int length) => Lanes.Variables(length, Bits);

    /// <summary>Copies a number at the working precision.</summary>
    public LaneNumber Copy(LaneNumber value, LaneNumber into) => Lanes.Multiply(Lanes.One, value, Bits, into);

    /// <summary>Copies a vector at the working precision.</summary>
    public void Copy(ReadOnlySpan<LaneNumber> values, ReadOnlySpan<LaneNumber> into)
    {
        for (int i = 0; i < into.Length; i++)
            Copy(values[i], into[i]);
    }

    /// <summary>Exact.</summary>
    public LaneNumber Negate(LaneNumber x) => Lanes.Multiply(Lanes.MinusOne, x, LaneArithmetic.Exact);

    public LaneNumber Power(LaneNumber x, long exponent)
    {
        if (exponent == 0)
            return Lanes.One;
        LaneNumber half = Power(x, exponent / 2);
        LaneNumber square = Lanes.Multiply(half, half, Bits);
        return exponent % 2 == 0 ? square : Lanes.Multiply(square, x, Bits);
    }

    /// <summary>Copies a number at the working precision, and returns a bound on what that has changed.</summary>
    public Magnitude Round(LaneNumber value, LaneNumber into) => Distance(value, Copy(value, into));

    /// <summary>A bound on <c>|x - y|</c> in all lanes.</summary>
    public Magnitude Distance(LaneNumber x, LaneNumber y) =>
        Lanes.Dot([new(Lanes.One, x), new(Lanes.MinusOne, y)], LaneArithmetic.Exact).Bound;

    /// <summary>The exact values of a number at the batch's points.</summary>
    public BigComplex[] Values(LaneNumber number)
    {
        var values = new BigComplex[Epsilons.Length];
        for (int lane = 0; lane < values.Length; lane++)
            values[lane] = LaneArithmetic.ValueOf(number, lane);
        return values;
    }

    /// <summary>Those values, with an estimate of their error.</summary>
    public Samples Read(LaneNumber number) => new(Values(number), ShadowEstimate.Error(number, Lanes, Epsilons.Length));

    /// <summary>A vector that is computed in balls, from the lane and the ε of one point at a time.</summary>
    public Samples[] AtEachPoint(Func<int, BigFloat, Ball[]> vectorAt)
    {
        Ball[][] vectors = [.. Epsilons.Select((value, lane) => vectorAt(lane, value))];
        return [.. Enumerable.Range(0, vectors[0].Length).Select(Component)];

        Samples Component(int i) =>
            new(Array.ConvertAll(vectors, vector => vector[i].Mid), vectors.Max(vector => vector[i].Radius));
    }

    /// <summary>Whether a number is larger than its error, so that it is not zero.</summary>
    public bool IsSignificant(LaneNumber number) => ShadowEstimate.IsSignificant(number, Lanes, Epsilons.Length);

    public void Dispose()
    {
        Lanes.Dispose();
        lasting.Dispose();
    }
}
