using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>
/// A series with one index, by the ratio of its terms:
/// <code>t_0 = Scale · Π FirstUpper / Π FirstLower,   t_(k+1)/t_k = Argument · Π (k + Upper) / Π (k + Lower).</code>
/// The factorial is the lower parameter 1. A factor that is zero for all ε is left out of these products, so that they
/// reach across a term that a linear factor makes zero. Such a term is not summed.
/// </summary>
internal sealed record TermRatio(ComplexRational Argument, Parameter[] Upper, Parameter[] Lower)
{
    public ComplexRational Scale { get; init; } = ComplexRational.One;

    public Parameter[] FirstUpper { get; init; } = [];

    public Parameter[] FirstLower { get; init; } = [];

    /// <summary>The terms that a linear factor makes zero.</summary>
    public BigInteger[] SkippedTerms { get; init; } = [];

    /// <summary>The index of the last term. Null if the series does not terminate.</summary>
    public BigInteger? Last { get; init; }

    /// <summary>Whether the series is <c>t_0</c> times a pFq that has a value by its parameters alone.</summary>
    public bool IsPlain { get; init; }

    public IEnumerable<Parameter> Parameters => [.. Upper, .. Lower, .. FirstUpper, .. FirstLower];

    /// <summary>Whether the ratio tends to the argument, so that the radius of convergence is 1.</summary>
    public bool IsBalanced => Upper.Length == Lower.Length;

    /// <summary>
    /// A series that does not terminate is singular on its circle of convergence, and can be only at 1.
    /// </summary>
    public bool IsAtSingularPoint => IsBalanced && Last is null && Argument == 1;

    /// <summary>The number <c>s</c> for which the terms of a balanced series fall like <c>k^(-1-s) z^k</c>.</summary>
    public Parameter Excess => Total(Lower) - Total(Upper) + -1;

    /// <summary>The series must have one index, and be one that <see cref="TermSupport"/> accepts.</summary>
    public static TermRatio Of(SeriesAtPoint series)
    {
        Debug.Assert(series.Arguments.Count == 1);
        ComplexRational argument = series.Arguments[0].Value;
        ComplexRational scale = ComplexRational.One;
        List<Parameter> upper = [];
        List<Parameter> lower = [new(ComplexRational.One)];
        List<Parameter> firstUpper = [];
        List<Parameter> firstLower = [];
        List<BigInteger> skipped = [];
        BigInteger? last = null;

        foreach ((FactorShape shape, Parameter a) in series.Factors)
        {
            // a + slope k + offset = slope (k + (a + offset)/slope).
            int slope = shape.Slopes[0];
            foreach ((int offset, bool inDenominator) in shape.Ratio(slope))
            {
                Parameter monic = (a + offset) / slope;
                (inDenominator ? lower : upper).Add(monic);
                if (slope != 1)
                    argument = inDenominator ? argument / slope : argument * slope;
                if (shape.Kind == FactorKind.Pochhammer)
                    last = Earlier(last, ZeroOf(monic));
            }
            if (shape.Kind == FactorKind.Pochhammer)
                continue;

            int divisor = slope == 0 ? 1 : slope;
            (shape.InDenominator ? firstLower : firstUpper).Add(a / divisor);
            scale = shape.InDenominator ? scale / divisor : scale * divisor;
            if (slope == 0 && a == default)
                scale = ComplexRational.Zero;
            if (slope != 0 && ZeroOf(a / slope) is BigInteger zero)
                skipped.Add(zero);
        }

        bool isPlain = lower.TrueForAll(b => ZeroOf(b) is null);
        Cancel(upper, lower);
        return new(argument, [.. upper], [.. lower])
        {
            Scale = scale,
            FirstUpper = [.. firstUpper],
            FirstLower = [.. firstLower],
            SkippedTerms = [.. skipped],
            Last = last,
            IsPlain = isPlain,
        };
    }

    /// <summary>
    /// <c>t_0</c> times the pFq with other parameters. The lower ones are given without the factorial.
    /// </summary>
    public TermRatio WithFunction(Parameter[] numerators, Parameter[] denominators, ComplexRational argument)
    {
        Debug.Assert(IsPlain);
        List<Parameter> upper = [.. numerators];
        List<Parameter> lower = [.. denominators, new(ComplexRational.One)];
        BigInteger? last = upper.Select(ZeroOf).Aggregate((BigInteger?)null, Earlier);

        Cancel(upper, lower);
        return this with { Argument = argument, Upper = [.. upper], Lower = [.. lower], Last = last };
    }

    /// <summary>The parameters of the series as a pFq, whose factorial is not listed.</summary>
    public (Parameter[] Numerators, Parameter[] Denominators) AsFunction()
    {
        Parameter one = new(ComplexRational.One);
        List<Parameter> denominators = [.. Lower];
        bool hasFactorial = denominators.Remove(one);
        return (hasFactorial ? Upper : [.. Upper, one], [.. denominators]);
    }

    /// <summary>In rising order, each <c>k</c> whose term is skipped, or whose ratio has a factor 0 at ε = 0.</summary>
    public BigInteger[] SpecialSteps()
    {
        SortedSet<BigInteger> steps = [.. SkippedTerms];
        foreach (Parameter parameter in (Parameter[])[.. Upper, .. Lower])
        {
            if (ZeroOf(new(parameter.Constant)) is BigInteger zero)
                steps.Add(zero);
        }
        return [.. steps];
    }

    /// <summary>A power of ε that no term is below, and at most 0.</summary>
    public int LowestPower()
    {
        int power = ZerosAt(FirstUpper, 0) - ZerosAt(FirstLower, 0);
        int lowest = Math.Min(power, 0);
        foreach (BigInteger k in SpecialSteps())
        {
            if (k >= Last)
                break;
            power += ZerosAt(Upper, k) - ZerosAt(Lower, k);
            lowest = Math.Min(lowest, power);
        }
        return lowest;
    }

    /// <summary>The power of ε in <c>Π (k + a)</c>.</summary>
    public static int ZerosAt(Parameter[] parameters, BigInteger k) =>
        parameters.Count(a => a.DependsOnEpsilon && a.Constant == -k);

    /// <summary>The <c>k ≥ 0</c> at which <c>k + a</c> is zero for all ε, if there is one.</summary>
    private static BigInteger? ZeroOf(Parameter a) =>
        a.IsInteger && a.Constant.Real.Sign <= 0 ? -a.Constant.Real.Numerator : null;

    private static BigInteger? Earlier(BigInteger? a, BigInteger? b) => a is null || b < a ? b : a;

    private static Parameter Total(Parameter[] parameters) => parameters.Aggregate(default(Parameter), (a, b) => a + b);

    private static void Cancel(List<Parameter> upper, List<Parameter> lower)
    {
        for (int i = upper.Count - 1; i >= 0; i--)
        {
            bool isShared = lower.Remove(upper[i]);
            if (isShared)
                upper.RemoveAt(i);
        }
    }
}
