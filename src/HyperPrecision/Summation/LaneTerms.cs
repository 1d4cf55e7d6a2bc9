using HyperPrecision.Horn;
using HyperPrecision.Kernel;

namespace HyperPrecision.Summation;

/// <summary>
/// The terms of a series at the arguments <c>scale · x</c>, in the lanes of a batch. A term is its neighbour times one
/// short number and over another.
/// </summary>
internal sealed class LaneTerms : ITermArithmetic<LaneNumber>
{
    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly LaneFraction[] bases;
    private readonly LaneFraction[] arguments;

    /// <summary>The memory of terms that will not be read again.</summary>
    private readonly Stack<LaneNumber> spare = new();

    public LaneTerms(SeriesAtPoint series, LaneNumber scale, Batch batch)
    {
        this.batch = batch;
        lanes = batch.Lanes;
        Bits = batch.Bits;
        bases = [.. series.Factors.Select(factor => batch.Fraction(factor.Base))];
        arguments = [.. series.Arguments.Select(Scaled)];

        LaneFraction Scaled(Argument argument)
        {
            LaneFraction x = batch.Fraction(new(argument.Value));
            return x with { Numerator = lanes.Multiply(scale, x.Numerator, batch.Bits) };
        }
    }

    /// <summary>The precision of the next terms.</summary>
    public int Bits { get; set; }

    public LaneNumber Start(ReadOnlySpan<ShiftedBase> factors) => Times(lanes.One, new(lanes.One, default), 1, factors);

    public LaneNumber Advance(LaneNumber term, int variable, int index, ReadOnlySpan<ShiftedBase> factors) =>
        Times(term, arguments[variable], index, factors);

    public void Discard(LaneNumber term) => spare.Push(term);

    /// <summary><c>term · x / index</c>, times the factors.</summary>
    private LaneNumber Times(LaneNumber term, LaneFraction x, int index, ReadOnlySpan<ShiftedBase> factors)
    {
        LaneNumber result = spare.TryPop(out LaneNumber reused) ? reused : lanes.Variable(batch.Bits);
        using var scope = lanes.Memory.Enter();

        LaneNumber above = x.Numerator;
        LaneNumber below = Times(lanes.FromInteger(index), x.Denominator);
        foreach ((int factor, long offset, bool inDenominator) in factors)
        {
            // p/q + offset = (p + offset q)/q.
            (LaneNumber p, LaneNumber q) = bases[factor];
            Product shift = new(lanes.FromInteger(offset), q.Exists ? q : lanes.One);
            LaneNumber shifted = lanes.Dot([new(lanes.One, p), shift], LaneArithmetic.Exact);
            above = Times(above, inDenominator ? q : shifted);
            below = Times(below, inDenominator ? shifted : q);
        }

        lanes.Multiply(above, term, Bits, result);
        return lanes.Divide(result, below, Bits, result);
    }

    /// <summary>An absent factor is 1.</summary>
    private LaneNumber Times(LaneNumber x, LaneNumber factor) =>
        factor.Exists ? lanes.Multiply(x, factor, batch.Bits) : x;
}
