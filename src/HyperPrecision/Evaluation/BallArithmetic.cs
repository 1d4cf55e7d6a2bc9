using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>The value of a part of a formula. A ball cannot show that a number is real, so that is tracked beside it.</summary>
internal sealed record Enclosure(BallSeries Series, bool IsReal, PathFacts Facts = PathFacts.None)
{
    /// <summary>The size of the first coefficient that is not zero; 0 if there is none.</summary>
    public double Log2Leading =>
        Series.SkipWhile(c => c.ContainsZero).Coefficients is [Ball leading, ..] ? leading.Mid.Log2 : 0;

    public Enclosure Truncate(int order) => this with { Series = Series.Truncate(order) };

    public SeriesExpansion ToExpansion() => new(Series, Facts);
}

/// <summary>Computes one part of a simplified formula from the values of its operands.</summary>
internal sealed class BallArithmetic(int targetBits, bool isAmple, CancellationToken cancellation)
{
    /// <summary>These operations are cheap beside the series, so their rounding should not be what forces another pass.</summary>
    private const int GuardBits = 24;

    private readonly int bits = targetBits + GuardBits;

    /// <summary>Null if the leading term of an operand is needed and lies beyond its order.</summary>
    /// <exception cref="UndecidedException">The result hangs on a zero or a sign that the operands do not show.</exception>
    public Enclosure? Apply(Node part, Enclosure[] operands, int order)
    {
        BallSeries[] z =
        [
            .. operands.Select(
                (operand, i) =>
                    isAmple && part[i].HasEpsilon
                        ? WithoutCancelledLead(operand, HighestDecisivePower(part, i))
                        : operand.Series
            ),
        ];
        bool isReal =
            part.Head is Head.Re or Head.Im
            || (part.Head == Head.Number ? part.Value.IsReal : Array.TrueForAll(operands, operand => operand.IsReal));
        PathFacts facts = operands.Aggregate(PathFacts.None, (all, operand) => all | operand.Facts);
        if (NeedsLeadingTerm(part))
        {
            if (z[0].TrimExactZeros().Coefficients is not [Ball leading, ..])
                return part[0].HasEpsilon ? null : new(OfZero(part, order), IsReal: true, facts);
            if (leading.ContainsZero)
                throw new UndecidedException(
                    $"The divisor, base or argument of a logarithm {part[0]} cannot be told from zero. Simplify it."
                );
            if (part.Head == Head.Log || part[1].AsInteger is null)
                isReal &= !IsOnTheCut(part, leading, operands[0].IsReal);
        }

        // Gamma at a pole is the reciprocal of the next term.
        if (
            part.Head == Head.Gamma
            && part[0] is { HasEpsilon: true } and not { Head: Head.Number, Value.IsLinear: true }
            && IsPoleThroughout(z[0])
        )
            return null;

        BallSeries value = part.Head switch
        {
            Head.Number => part.Value.Expand(order, bits, cancellation),
            Head.Pi => BallSeries.Constant(BallFunctions.Pi(bits, cancellation), order),
            Head.EulerGamma => BallSeries.Constant(BallFunctions.EulerGamma(bits, cancellation), order),
            Head.Plus => z.Aggregate((sum, term) => BallSeries.Add(sum, term, bits)),
            Head.Times => z.Aggregate((product, factor) => BallSeries.Multiply(product, factor, bits, cancellation)),
            Head.Power when part[1].AsConstant is ComplexRational exponent => SeriesFunctions.Pow(
                z[0],
                exponent,
                bits,
                CutSide.Above,
                cancellation
            ),
            Head.Power => SeriesFunctions.Pow(z[0], z[1], bits, CutSide.Above, cancellation),
            Head.Log => SeriesFunctions.Log(z[0], bits, CutSide.Above, cancellation),
            Head.Exp => SeriesFunctions.Exp(z[0], bits, cancellation),
            Head.Sin => SeriesFunctions.Sin(z[0], bits, cancellation),
            Head.Cos => SeriesFunctions.Cos(z[0], bits, cancellation),
            Head.Sinh => SeriesFunctions.Sinh(z[0], bits, cancellation),
            Head.Cosh => SeriesFunctions.Cosh(z[0], bits, cancellation),
            Head.Gamma when part[0] is { Head: Head.Number, Value: { IsLinear: true } line } => SeriesFunctions.Gamma(
                line.Coefficient(0),
                line.Coefficient(1),
                order,
                bits,
                cancellation
            ),
            Head.Gamma => SeriesFunctions.Gamma(z[0], bits, cancellation),
            Head.Re => SeriesFunctions.Re(z[0]),
            Head.Im => operands[0].IsReal ? z[0].Map(_ => Ball.Zero) : SeriesFunctions.Im(z[0]),
            _ => throw new InvalidOperationException($"{part} is not simplified."),
        };

        foreach (Ball coefficient in value.Coefficients)
        {
            if (!coefficient.Radius.IsFinite)
                throw new UndecidedException(
                    $"{part} has no value that can be vouched for: its argument is too large, or cannot be told from a pole. Simplify it."
                );
        }
        return new(isReal ? SeriesFunctions.Re(value) : value, isReal, facts);
    }

    private static bool NeedsLeadingTerm(Node part) =>
        part.Head == Head.Log || (part.Head == Head.Power && !(part[1].AsInteger > 0));

    private static bool IsPoleThroughout(BallSeries z) =>
        z.Order >= 0
        && z[0] is { Radius.IsZero: true, Mid: { IsReal: true, Re: { Sign: <= 0 } constant } }
        && constant.Trim().Exponent >= 0
        && Enumerable.Range(z.LowestPower, z.Coefficients.Length).All(power => power == 0 || z[power].IsExactZero);

    /// <summary>Up to this power, it matters to the form of the result whether a coefficient of the operand is zero or merely small.</summary>
    private static int HighestDecisivePower(Node part, int operand) =>
        part.Head switch
        {
            _ when operand == 0 && NeedsLeadingTerm(part) => int.MaxValue,
            Head.Plus or Head.Times or Head.Re or Head.Im => int.MinValue,
            Head.Power when operand == 0 => int.MinValue,
            Head.Gamma => 0,
            _ => -1,
        };

    /// <summary>The logarithm or power of a constant that turned out to be exactly zero.</summary>
    private static BallSeries OfZero(Node part, int order) =>
        part.Head == Head.Power && part[1].AsConstant?.Real.Sign > 0
            ? BallSeries.Constant(Ball.Zero, order)
            : throw new UndefinedException($"The divisor, base or argument of a logarithm {part[0]} is zero.");

    /// <summary>A disc that meets the negative axis is on it only if its number is known to be real.</summary>
    private static bool IsOnTheCut(Node part, Ball leading, bool isReal)
    {
        if (leading.Mid.Re.Sign >= 0 || Magnitude.Of(leading.Mid.Im) > leading.Radius.ScaleB(1))
            return false;
        if (isReal || leading.Radius.IsZero || part[0] is { Head: Head.Number, Value.Leading.IsReal: true })
            return true;
        throw new UndecidedException(
            $"The side of the cut in {part} cannot be told. If {part[0]} is real, put it into Re[...]."
        );
    }

    /// <summary>Takes leading coefficients that have cancelled, as in <c>1/(F - 1)</c>, to be zero, by the rule that holds for those of a result.</summary>
    private BallSeries WithoutCancelledLead(Enclosure operand, int highestPower)
    {
        (double negligible, int power) = (operand.Log2Leading - targetBits / 2.0, operand.Series.LowestPower);
        return operand.Series.SkipWhile(c => power++ <= highestPower && c.ContainsZero && c.Radius.Log2 < negligible);
    }
}
