using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>
/// The factors of a term that depend on the indices through one integer <c>k = Slopes · m</c>. Their product is the
/// term of a series with the single index <c>k</c>. By Stirling's formula its logarithm is
/// <c>Weight · (k ln|k| - k) + LogRate · k + O(ln|k|)</c>, for <c>k</c> of either sign.
/// </summary>
internal sealed class TermDirection
{
    /// <summary>A zero of a Pochhammer symbol beyond this value of <c>k</c> is out of reach, and ignored.</summary>
    public const long Farthest = 1L << 40;

    private TermDirection(int[] slopes, HornFactor[] factors)
    {
        Slopes = slopes;
        Factors = factors;
        foreach (HornFactor factor in factors)
        {
            int slope = factor.Shape.Slopes[0];
            if (factor.Shape.Kind == FactorKind.Linear || slope == 0)
                continue;

            Weight += factor.Shape.Sign * slope;
            LogRate += factor.Shape.Sign * slope * Math.Log(Math.Abs(slope));
            if (LastBeforeZero(factor.Base, slope) is long last)
                Last = Math.Min(Last ?? last, last);
        }
    }

    /// <summary>They have no common divisor.</summary>
    public int[] Slopes { get; }

    /// <summary>Each has one slope, that in <c>k</c>.</summary>
    public HornFactor[] Factors { get; }

    public int Weight { get; }

    public double LogRate { get; }

    /// <summary>
    /// Beyond this <c>k</c> a symbol is zero or infinite for all ε. Either way the terms there are zero, in a series
    /// that <see cref="TermSupport"/> accepts. Null if there is no such end.
    /// </summary>
    public long? Last { get; }

    /// <summary>
    /// Splits a term, with its factorials but without its powers of the arguments. The first directions are the
    /// indices themselves. In every direction, the first slope that is not zero is positive.
    /// </summary>
    public static TermDirection[] Of(SeriesAtPoint series)
    {
        int dimension = series.Arguments.Count;
        List<(int[] Slopes, List<HornFactor> Factors)> groups = [];
        for (int i = 0; i < dimension; i++)
        {
            var unit = new int[dimension];
            unit[i] = 1;
            HornFactor factorial = new(new(FactorKind.Pochhammer, [1], InDenominator: true), new(ComplexRational.One));
            groups.Add((unit, [factorial]));
        }

        foreach (HornFactor factor in series.Factors)
        {
            // A constant factor joins the first index.
            int multiple = SignedDivisor(factor.Shape.Slopes);
            int[] slopes = multiple == 0 ? groups[0].Slopes : Array.ConvertAll(factor.Shape.Slopes, s => s / multiple);
            if (!groups.Exists(group => group.Slopes.SequenceEqual(slopes)))
                groups.Add((slopes, []));
            groups.Find(group => group.Slopes.SequenceEqual(slopes)).Factors.Add(WithSlope(factor, multiple));
        }
        return [.. groups.Select(group => new TermDirection(group.Slopes, [.. group.Factors]))];
    }

    /// <summary>For each index, the value beyond which a symbol in that index alone makes the terms zero.</summary>
    /// <param name="directions">All those of a series.</param>
    public static int[] LastIndices(TermDirection[] directions)
    {
        TermDirection[] indices = directions[..directions[0].Slopes.Length];
        return Array.ConvertAll(indices, index => (int)Math.Min(index.Last ?? int.MaxValue, int.MaxValue));
    }

    /// <summary>The same factors as functions of <c>-k</c>.</summary>
    public TermDirection Reversed() =>
        new(
            Array.ConvertAll(Slopes, slope => -slope),
            Array.ConvertAll(Factors, factor => WithSlope(factor, -factor.Shape.Slopes[0]))
        );

    private static HornFactor WithSlope(HornFactor factor, int slope) =>
        factor with
        {
            Shape = factor.Shape with { Slopes = [slope] },
        };

    /// <summary>The greatest common divisor, with the sign of the first slope that is not zero.</summary>
    private static int SignedDivisor(int[] slopes)
    {
        BigInteger divisor = 0;
        foreach (int slope in slopes)
            divisor = BigInteger.GreatestCommonDivisor(divisor, slope);
        return (int)divisor * Math.Sign(Array.Find(slopes, slope => slope != 0));
    }

    /// <summary><c>(a)_j</c> is zero for <c>a ≤ 0 &lt; a + j</c>, and infinite for <c>a + j ≤ 0 &lt; a</c>.</summary>
    private static long? LastBeforeZero(Parameter parameter, int slope)
    {
        BigInteger a = parameter.Constant.Real.Numerator;
        if (!parameter.IsInteger || (a > 0) == (slope > 0))
            return null;
        BigInteger last = slope > 0 ? -a / slope : (a - 1) / -slope;
        return last <= Farthest ? (long)last : null;
    }
}
