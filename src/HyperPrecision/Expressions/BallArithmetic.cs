using HyperPrecision.Expansion;
using HyperPrecision.Numbers;

namespace HyperPrecision.Expressions;

/// <summary>The value of a part of a formula. A ball cannot show that a number is real, so that is tracked beside it.</summary>
internal sealed record Enclosure(BallSeries Series, bool IsReal, PathFacts Facts = PathFacts.None)
{
    public Enclosure Truncate(int order) => this with { Series = Series.Truncate(order) };
}

/// <summary>Computes one part of a simplified formula from the values of its operands.</summary>
internal sealed class BallArithmetic(int targetBits, CancellationToken cancellation)
{
    /// <summary>These operations are cheap beside the series, so their rounding should not be what forces another pass.</summary>
    private const int GuardBits = 24;

    private readonly int bits = targetBits + GuardBits;

    /// <summary>Whether nothing is known of the part while the leading term of its first operand is not.</summary>
    public static bool NeedsLeadingTerm(Node part) => part.Head == Head.Log || (part.Head == Head.Power && !(part[1].AsInteger > 0));

    /// <exception cref="UndecidedException">The result hangs on a sign that the operands do not show.</exception>
    public Enclosure Apply(Node part, Enclosure[] operands, int order)
    {
        BallSeries[] z = Array.ConvertAll(operands, operand => operand.Series);
        bool isReal = part.Head is Head.Re or Head.Im || (part.Head == Head.Number ? part.Value.IsReal : Array.TrueForAll(operands, operand => operand.IsReal));
        PathFacts facts = operands.Aggregate(PathFacts.None, (all, operand) => all | operand.Facts);
        if (NeedsLeadingTerm(part))
        {
            if (z[0].TrimExactZeros().Coefficients is not [Ball leading, ..]) return new(OfZero(part, order), IsReal: true, facts);
            if (leading.ContainsZero) throw new UndecidedException($"{part} has no value that can be vouched for: the leading term of {part[0]} cannot be told from zero. Simplify it.");
            if (part.Head == Head.Log || part[1].AsInteger is null) isReal &= !IsOnTheCut(part, leading, operands[0].IsReal);
        }

        BallSeries value = part.Head switch
        {
            Head.Number => part.Value.Expand(order, bits, cancellation),
            Head.Pi => BallSeries.Constant(BallFunctions.Pi(bits, cancellation), order),
            Head.EulerGamma => BallSeries.Constant(BallFunctions.EulerGamma(bits, cancellation), order),
            Head.Plus => z.Aggregate((sum, term) => BallSeries.Add(sum, term, bits)),
            Head.Times => z.Aggregate((product, factor) => BallSeries.Multiply(product, factor, bits, cancellation)),
            Head.Power when part[1].AsConstant is ComplexRational exponent => SeriesFunctions.Pow(z[0], exponent, bits, CutSide.Above, cancellation),
            Head.Power => SeriesFunctions.Pow(z[0], z[1], bits, CutSide.Above, cancellation),
            Head.Log => SeriesFunctions.Log(z[0], bits, CutSide.Above, cancellation),
            Head.Exp => SeriesFunctions.Exp(z[0], bits, cancellation),
            Head.Sin => SeriesFunctions.Sin(z[0], bits, cancellation),
            Head.Cos => SeriesFunctions.Cos(z[0], bits, cancellation),
            Head.Sinh => SeriesFunctions.Sinh(z[0], bits, cancellation),
            Head.Cosh => SeriesFunctions.Cosh(z[0], bits, cancellation),
            Head.Gamma when part[0] is { Head: Head.Number, Value: { IsLinear: true } line } =>
                SeriesFunctions.Gamma(line.Coefficient(0), line.Coefficient(1), order, bits, cancellation),
            Head.Gamma => SeriesFunctions.Gamma(z[0], bits, cancellation),
            Head.Re => SeriesFunctions.Re(z[0]),
            Head.Im => operands[0].IsReal ? z[0].Map(_ => Ball.Zero) : SeriesFunctions.Im(z[0]),
            _ => throw new InvalidOperationException($"{part} is not simplified."),
        };

        foreach (Ball coefficient in value.Coefficients)
        {
            if (!coefficient.Radius.IsFinite) throw new UndecidedException($"{part} has no value that can be vouched for: it cannot be told from a pole. Simplify its argument.");
        }
        return new(isReal ? SeriesFunctions.Re(value) : value, isReal, facts);
    }

    /// <summary>The logarithm or power of a constant that turned out to be exactly zero.</summary>
    private static BallSeries OfZero(Node part, int order) => part.Head == Head.Power && part[1].AsConstant?.Real.Sign > 0
        ? BallSeries.Constant(Ball.Zero, order)
        : throw new UndefinedException($"{part} has no value, since {part[0]} is zero.");

    /// <summary>A disc that meets the negative axis is on it only if its number is known to be real.</summary>
    private static bool IsOnTheCut(Node part, Ball leading, bool isReal)
    {
        if (leading.Mid.Re.Sign >= 0 || Magnitude.Of(leading.Mid.Im) > leading.Radius.ScaleB(1)) return false;
        if (isReal || leading.Radius.IsZero || part[0] is { Head: Head.Number, Value.Leading.IsReal: true }) return true;
        throw new UndecidedException($"The side of the cut in {part} cannot be told. If {part[0]} is real, put it into Re[...].");
    }
}
