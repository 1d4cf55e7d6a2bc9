using System.Diagnostics;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>Computes one part of a simplified formula from the values of its operands.</summary>
/// <param name="targetBits">The working precision of the pass.</param>
/// <param name="isAmple">Whether that is so high that a number may be taken for zero.</param>
/// <param name="cancellation">That of the call.</param>
internal sealed class BallArithmetic(int targetBits, bool isAmple, CancellationToken cancellation)
{
    private readonly int bits = targetBits + Tuning.ElementaryGuardBits;

    public int TargetBits => targetBits;

    public bool IsAmple => isAmple;

    /// <summary>Null if the leading term of an operand is needed and lies beyond its order.</summary>
    /// <exception cref="UndecidedException">The result hangs on a zero or a sign that the operands hide.</exception>
    public Enclosure? Apply(Node part, Enclosure[] operands, int order)
    {
        Debug.Assert(part.Head != Head.Series && operands.Length == part.Operands.Count);

        var assumptions = new ZeroAssumptions(targetBits, isAmple);
        var z = new BallSeries[operands.Length];
        PathFacts facts = PathFacts.None;
        for (int i = 0; i < operands.Length; i++)
        {
            z[i] = part[i].HasEpsilon
                ? assumptions.WithoutCancelledLead(operands[i], HighestDecisivePower(part, i))
                : operands[i].Series;
            facts |= operands[i].Facts;
        }

        bool isOnCut = false;
        if (NeedsLeadingTerm(part))
        {
            BallSeries terms = z[0].TrimExactZeros();
            if (terms.Coefficients.IsEmpty)
                return part[0].HasEpsilon ? null : new(OfZero(part, order), RealTerms.All, facts);

            if (BallDecisions.IsZero(terms.Coefficients[0]) != Decision.No)
            {
                throw new UndecidedException(
                    $"The divisor, base or argument of a logarithm {part[0]} cannot be told from zero. Simplify it."
                );
            }
            isOnCut = HasCut(part) && IsOnTheCut(part, terms, operands[0], assumptions);
        }

        // Gamma at a pole is the reciprocal of the next term of its argument.
        if (part.Head == Head.Gamma && part[0].HasEpsilon && !IsExactLine(part[0]) && IsPoleThroughout(z[0]))
            return null;

        CutSide side = isOnCut ? CutSide.Above : CutSide.Principal;
        BallSeries value = part.Head == Head.Im ? operands[0].ImaginaryPart : Compute(part, z, side, order);
        CheckFinite(part, value);

        RealTerms real = RealTermsFrom(operand => operand.Real);
        RealTerms realByData = real.AreAll ? real : RealTermsFrom(operand => operand.RealByData);
        BallSeries result = real.AreAll ? SeriesFunctions.Re(value) : value;
        return new(result, real, facts | assumptions.Facts) { RealByData = realByData };

        RealTerms RealTermsFrom(Converter<Enclosure, RealTerms> ofOperand) =>
            isOnCut ? RealTerms.None : Realness.Of(part, value, z, Array.ConvertAll(operands, ofOperand));
    }

    /// <summary>A logarithm, and any power but a product, starts by dividing out the leading term.</summary>
    private static bool NeedsLeadingTerm(Node part) =>
        part.Head switch
        {
            Head.Log => true,
            Head.Power => part[1].AsInteger is not { Sign: > 0 },
            _ => false,
        };

    private static bool HasCut(Node part) =>
        part.Head == Head.Log || (part.Head == Head.Power && part[1].AsInteger is null);

    /// <summary>Whether a node is <c>a + bε</c> with exact numbers.</summary>
    private static bool IsExactLine(Node node) => node.Head == Head.Number && node.Value.IsLinear;

    /// <summary>Whether a series is exactly one of 0, -1, -2, ..., in all the powers that are known.</summary>
    private static bool IsPoleThroughout(BallSeries z)
    {
        if (z.Order < 0)
            return false;
        for (int power = z.LowestPower; power <= z.Order; power++)
        {
            if (power != 0 && !z[power].IsExactZero)
                return false;
        }

        return BallDecisions.IsPoleOfGamma(z[0]) == Decision.Yes;
    }

    /// <summary>
    /// Up to this power, it matters to the form of the result whether a coefficient of the operand is zero or merely
    /// small.
    /// </summary>
    private static int HighestDecisivePower(Node part, int operand)
    {
        const int EveryPower = int.MaxValue;
        const int NoPower = int.MinValue;
        if (operand == 0 && NeedsLeadingTerm(part))
            return EveryPower;

        return part.Head switch
        {
            Head.Plus or Head.Times or Head.Re or Head.Im or Head.Regular => NoPower,
            Head.Power when operand == 0 => NoPower,

            // Gamma has a pole if the constant term is zero.
            Head.Gamma => 0,

            // An exponent, or the argument of an entire function, must have no pole.
            _ => -1,
        };
    }

    /// <summary>The logarithm or power of a constant that turned out to be exactly zero.</summary>
    private static BallSeries OfZero(Node part, int order)
    {
        bool isPositivePower = part.Head == Head.Power && part[1].AsConstant?.Real.Sign > 0;
        if (!isPositivePower)
            throw new UndefinedException($"The divisor, base or argument of a logarithm {part[0]} is zero.");
        return BallSeries.Constant(Ball.Zero, order);
    }

    /// <exception cref="UndecidedException">
    /// The disc meets the cut, and nothing shows its number to be on it.
    /// </exception>
    private static bool IsOnTheCut(Node part, BallSeries terms, Enclosure operand, ZeroAssumptions assumptions)
    {
        Decision isOnCut = assumptions.IsOnCut(terms.Coefficients[0], terms.LowestPower, operand);
        if (isOnCut == Decision.Undecided)
        {
            throw new UndecidedException(
                $"The side of the cut in {part} cannot be told. If {part[0]} is real, put it into Re[...]."
            );
        }
        return isOnCut == Decision.Yes;
    }

    private static void CheckFinite(Node part, BallSeries value)
    {
        foreach (Ball coefficient in value.Coefficients)
        {
            if (!coefficient.Radius.IsFinite)
            {
                throw new UndecidedException(
                    $"{part} has no value that can be vouched for: its argument is too large, "
                        + "or cannot be told from a pole. Simplify it."
                );
            }
        }
    }

    /// <summary>The operation itself, on the series <paramref name="z"/> of the operands.</summary>
    private BallSeries Compute(Node part, BallSeries[] z, CutSide side, int order) =>
        part.Head switch
        {
            Head.Number => part.Value.Expand(order, bits, cancellation),
            Head.Pi => BallSeries.Constant(BallFunctions.Pi(bits, cancellation), order),
            Head.EulerGamma => BallSeries.Constant(BallFunctions.EulerGamma(bits, cancellation), order),
            Head.Plus => z.Aggregate((sum, term) => BallSeries.Add(sum, term, bits)),
            Head.Times => z.Aggregate((product, factor) => BallSeries.Multiply(product, factor, bits, cancellation)),
            Head.Power => Power(z[0], part[1], z[1], side),
            Head.Log => SeriesFunctions.Log(z[0], bits, side, cancellation),
            Head.Exp => SeriesFunctions.Exp(z[0], bits, cancellation),
            Head.Sin => SeriesFunctions.Sin(z[0], bits, cancellation),
            Head.Cos => SeriesFunctions.Cos(z[0], bits, cancellation),
            Head.Sinh => SeriesFunctions.Sinh(z[0], bits, cancellation),
            Head.Cosh => SeriesFunctions.Cosh(z[0], bits, cancellation),
            Head.Gamma => Gamma(part[0], z[0], order),
            Head.Re => SeriesFunctions.Re(z[0]),
            Head.Regular => BallSeries.Create(Math.Max(0, z[0].LowestPower), z[0].Order, power => z[0][power]),
            Head.Primitive when part.Primitive == Primitive.LogGamma => SeriesFunctions.LogGamma(
                z[0],
                bits,
                cancellation
            ),
            Head.Primitive when part.Primitive == Primitive.Digamma => SeriesFunctions.Digamma(
                z[0],
                bits,
                cancellation
            ),
            Head.Primitive when part.Primitive == Primitive.ZetaWithoutPole => SeriesFunctions.ZetaWithoutPole(
                z[0],
                z[1],
                bits,
                cancellation
            ),
            _ => throw new InvalidOperationException($"{part} is not simplified."),
        };

    /// <summary>An exact exponent is used as it is, not through its ball.</summary>
    private BallSeries Power(BallSeries baseValue, Node exponent, BallSeries exponentValue, CutSide side) =>
        exponent.AsConstant is ComplexRational exact
            ? SeriesFunctions.Pow(baseValue, exact, bits, side, cancellation)
            : SeriesFunctions.Pow(baseValue, exponentValue, bits, side, cancellation);

    /// <summary>An exact argument <c>a + bε</c> is used as it is, not through its balls.</summary>
    private BallSeries Gamma(Node argument, BallSeries argumentValue, int order)
    {
        if (!IsExactLine(argument))
            return SeriesFunctions.Gamma(argumentValue, bits, cancellation);

        ComplexRational constant = argument.Value.Coefficient(0);
        ComplexRational slope = argument.Value.Coefficient(1);
        return SeriesFunctions.Gamma(constant, slope, order, bits, cancellation);
    }
}
