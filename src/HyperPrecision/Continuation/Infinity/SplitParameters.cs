using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>The exact number <c>Value + Split · η^K</c>; see <see cref="SplitParameters"/>.</summary>
internal readonly record struct SplitParameter(Parameter Value, int Split = 0)
{
    /// <summary>Whether Γ of it is infinite for all η.</summary>
    public bool IsAlwaysAPole => Split == 0 && Value.IsInteger && PfqForm.IsPoleOfGamma(Value);

    public static SplitParameter operator -(SplitParameter a, SplitParameter b) =>
        new(a.Value - b.Value, a.Split - b.Split);

    public static SplitParameter operator +(SplitParameter a, long shift) => a with { Value = a.Value + shift };
}

/// <summary>
/// The parameters of a pFq as series in <c>η = ε 2^scale</c>, in which no slope exceeds 1.
/// <para>
/// Where two upper parameters differ by an integer for all ε, their solutions at infinity have poles that cancel to a
/// logarithm. The two are then split by a multiple of <c>η^K</c>, with <c>K</c> so high that the function does not
/// change through the order that is wanted. The poles become poles in η, and cancel as any others do.
/// </para>
/// </summary>
internal sealed class SplitParameters
{
    private readonly int order;
    private readonly long scale;

    /// <summary>K.</summary>
    private readonly int splitPower;

    /// <summary>The highest order of a pole of the function itself.</summary>
    private readonly int poleOrder;

    /// <summary>The last power of η that the function needs: 0 if it does not depend on ε.</summary>
    private readonly int lastPower;

    /// <param name="form">The series.</param>
    /// <param name="order">The last power of ε that is wanted.</param>
    public SplitParameters(PfqForm form, int order)
    {
        this.order = order;
        double log2Slope = form.Parameters.Select(a => a.Slope.Log2).DefaultIfEmpty(double.NegativeInfinity).Max();
        bool hasEpsilon = double.IsFinite(log2Slope);
        scale = hasEpsilon ? (long)Math.Ceiling(log2Slope) : 0;
        poleOrder = form.PoleOrder;
        lastPower = hasEpsilon ? Math.Max(order, 0) : 0;

        // A split in the first power could cancel a difference of slopes.
        splitPower = Math.Max(lastPower + poleOrder + 1, hasEpsilon ? 2 : 1);

        Lower = Array.ConvertAll(form.Lower, b => new SplitParameter(b));
        Upper = new SplitParameter[form.Upper.Length];
        for (int j = 0; j < Upper.Length; j++)
        {
            Parameter a = form.Upper[j];
            int earlierTwins = form.Upper.Take(j).Count(other => (other - a).IsInteger);
            Upper[j] = new(a, form.HasAlgebraicPart ? earlierTwins : 0);
        }

        int cancellingPoles = form.HasAlgebraicPart ? Upper.Select(PoleOrderOfSolution).DefaultIfEmpty().Max() : 0;
        Length = lastPower + 1 + poleOrder + cancellingPoles;
    }

    public SplitParameter[] Upper { get; }

    public SplitParameter[] Lower { get; }

    /// <summary>How many coefficients each factor needs, counted from its first.</summary>
    public int Length { get; }

    /// <summary>
    /// The solution <c>z^-a</c> is absent if its weight has an infinite <c>Γ(b - a)</c> below the line.
    /// </summary>
    public bool HasAlgebraicSolution(SplitParameter a) => !Array.Exists(Lower, b => (b - a).IsAlwaysAPole);

    /// <summary>It has <see cref="Length"/> coefficients even after those that vanish exactly.</summary>
    public BallSeries Series(SplitParameter parameter, int bits)
    {
        int leadingZeros = parameter.Value.Constant.IsInteger ? PowerOfVariation(parameter) : 0;
        return BallSeries.Create(0, leadingZeros + Length - 1, Coefficient);

        Ball Coefficient(int power)
        {
            if (power == splitPower)
                return Ball.FromInteger(parameter.Split);
            return power switch
            {
                0 => Ball.FromRational(parameter.Value.Constant, bits),
                1 => Ball.FromRational(parameter.Value.Slope, bits).ScaleB(-scale),
                _ => Ball.Zero,
            };
        }
    }

    public BallSeries Gamma(SplitParameter parameter, int bits, CancellationToken cancellation)
    {
        if (parameter.Split != 0)
            return SeriesFunctions.Gamma(Series(parameter, bits), bits, cancellation);

        (ComplexRational constant, ComplexRational slope) = parameter.Value;
        BallSeries inEpsilon = SeriesFunctions.Gamma(constant, slope, Length - 1, bits, cancellation);
        return BallSeries.Create(inEpsilon.LowestPower, inEpsilon.Order, k => inEpsilon[k].ScaleB(-scale * k));
    }

    /// <summary>The function as a series in ε, without the poles that are known to cancel.</summary>
    public BallSeries InEpsilon(BallSeries inEta)
    {
        int lowest = Math.Max(inEta.LowestPower, -poleOrder);
        return BallSeries.Create(lowest, order, k => k > lastPower ? Ball.Zero : inEta[k].ScaleB(scale * k));
    }

    /// <summary>Each upper parameter at an integer distance gives one pole, of Γ or of a term.</summary>
    private int PoleOrderOfSolution(SplitParameter a) =>
        Upper.Select(other => other - a).Where(distance => distance.Value.Constant.IsInteger).Sum(PowerOfVariation);

    /// <summary>The first power of η that a parameter depends on; 0 if there is none.</summary>
    private int PowerOfVariation(SplitParameter parameter)
    {
        if (parameter.Value.DependsOnEpsilon)
            return 1;
        return parameter.Split == 0 ? 0 : splitPower;
    }
}
