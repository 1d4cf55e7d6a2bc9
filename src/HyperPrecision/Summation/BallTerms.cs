using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>The terms of a series in balls: at one value of ε, or around zero for a whole ring of them.</summary>
internal sealed class BallTerms : ITermArithmetic<Ball>
{
    /// <summary>A ball around zero has no digits to keep.</summary>
    private const int BoundBits = 64;

    private readonly Ball[] arguments;
    private readonly int bits;

    /// <summary>A factor, or its reciprocal if it stands below the line.</summary>
    private readonly Func<ShiftedBase, Ball> factorOf;

    private BallTerms(SeriesAtPoint series, int bits, Func<ShiftedBase, Ball> factorOf)
    {
        arguments = [.. series.Arguments.Select(x => Ball.FromRational(x.Value, bits))];
        this.bits = bits;
        this.factorOf = factorOf;
    }

    public static BallTerms At(SeriesAtPoint series, BigFloat epsilon, int bits)
    {
        return new(series, bits, Factor);

        Ball Factor(ShiftedBase shifted)
        {
            Parameter z = series.Factors[shifted.Factor].Base + shifted.Offset;
            Ball value = Ball.FromRational(z.Constant + z.Slope * epsilon.ToRational(), bits);
            return shifted.InDenominator ? Ball.Divide(Ball.One, value, bits) : value;
        }
    }

    /// <summary>A finite bound shows too that the term has no pole for <c>0 &lt; |ε| ≤ ring.Largest</c>.</summary>
    public static BallTerms On(SeriesAtPoint series, EpsilonRing ring)
    {
        BaseModulus[] moduli = [.. series.Factors.Select(factor => new BaseModulus(factor.Base, ring))];
        return new(series, BoundBits, Factor);

        Ball Factor(ShiftedBase shifted)
        {
            (int factor, long offset, bool inDenominator) = shifted;
            double log = inDenominator ? moduli[factor].LogReciprocal(offset, offset) : moduli[factor].Log(offset);
            return Ball.Zero.Widen(UpperLog.Exp(log));
        }
    }

    public Ball Start(ReadOnlySpan<ShiftedBase> factors) => Times(Ball.One, factors);

    public Ball Advance(Ball term, int variable, int index, ReadOnlySpan<ShiftedBase> factors)
    {
        Ball raised = Ball.Multiply(term, arguments[variable], bits);
        return Times(Ball.Divide(raised, Ball.FromInteger(index), bits), factors);
    }

    private Ball Times(Ball term, ReadOnlySpan<ShiftedBase> factors)
    {
        foreach (ShiftedBase factor in factors)
            term = Ball.Multiply(term, factorOf(factor), bits);
        return term;
    }
}
