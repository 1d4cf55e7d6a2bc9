using System.Numerics;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Two exact series that stand in for one with irrational data. Each irrational atom, such as Sqrt[2] or Pi, is replaced by
/// the same fraction wherever it occurs, so that a relation such as <c>x + y = 1</c> survives.
/// </summary>
/// <remarks>
/// The fine fraction is the atom plus a small offset, the coarse one the atom minus a far larger multiple of that offset.
/// So the true point lies on the segment between the two, and a cut or a singular point beside it shows in the difference
/// of the two values. That difference is the estimate of the error; it is not a proof.
/// </remarks>
internal sealed class Approximants
{
    /// <summary>The error is taken as 2^4 times the difference. Where the function is smooth, it is 2^-12 times the difference.</summary>
    private const int SafetyBits = 4;
    private const int CoarseOverFineBits = 12;

    /// <summary>A fraction misses the point that it aims at by this much less than the offset.</summary>
    private const int AimBits = 16;

    /// <summary>A higher power is an atom of its own, to keep the fractions short.</summary>
    private const int HighestExactPower = 8;

    private readonly FormulaEvaluation evaluation;
    private readonly int bits;
    private readonly Dictionary<Node, (Node Fine, Node Coarse)> known = [];

    private Approximants(FormulaEvaluation evaluation, int bits) => (this.evaluation, this.bits) = (evaluation, bits);

    /// <summary>An exact series stands for itself. Any other gets its fine and its coarse approximant.</summary>
    public static Node[] For(Node series, int bits, FormulaEvaluation evaluation)
    {
        if (SeriesNode.IsExact(series))
            return [SeriesNode.CheckLinear(series, series)];
        (Node fine, Node coarse) = new Approximants(evaluation, bits).ReplaceOperands(series);
        return
        [
            .. new[] { fine, coarse }.Select(exact =>
                SeriesNode.CheckLinear(
                    exact.WithOperands(exact.Operands.Select(evaluation.Simplifier.Simplify)),
                    series
                )
            ),
        ];
    }

    /// <summary>The precision to expand the stand-ins at. The radii of two enter the error with the factor of safety.</summary>
    public static int BitsFor(int standIns, int bits) => standIns == 1 ? bits : bits + SafetyBits + 2;

    /// <summary>The expansion of the series from those of its approximants.</summary>
    public static SeriesExpansion Combine(SeriesExpansion[] expansions, int bits)
    {
        if (expansions is not [(BallSeries fine, PathFacts facts), (BallSeries coarse, PathFacts coarseFacts)])
            return expansions[0];
        BallSeries difference = BallSeries.Subtract(fine, coarse, bits);
        return new(
            BallSeries.Create(difference.LowestPower, difference.Order, power =>
                fine[power].Widen(difference[power].UpperBound.ScaleB(SafetyBits))
            ),
            facts | coarseFacts
        );
    }

    /// <summary>The first convergent of the continued fraction that is within the tolerance.</summary>
    private static Rational ShortFraction(BigFloat value, Magnitude tolerance)
    {
        Rational exact = value.ToRational();
        (BigInteger above, BigInteger below) = (exact.Numerator, exact.Denominator);
        (BigInteger p, BigInteger q, BigInteger previousP, BigInteger previousQ) = (1, 0, 0, 1);

        // The remainder of Euclid's algorithm is |q value - p| times the denominator of the value.
        double allowed = tolerance.Log2 + BigInteger.Log(exact.Denominator, 2);
        do
        {
            (BigInteger term, BigInteger remainder) = BigInteger.DivRem(above, below);
            (above, below, p, q, previousP, previousQ) = (
                below,
                remainder,
                term * p + previousP,
                term * q + previousQ,
                p,
                q
            );
        } while (below.BitLength() - q.BitLength() + 1 > allowed && !below.IsZero);
        return new(p, q);
    }

    private (Node Fine, Node Coarse) ReplaceOperands(Node node)
    {
        LimitChecks.CheckStack();
        (Node Fine, Node Coarse)[] operands = [.. node.Operands.Select(Replace)];
        return (
            node.WithOperands(operands.Select(pair => pair.Fine)),
            node.WithOperands(operands.Select(pair => pair.Coarse))
        );
    }

    /// <summary>An atom that depends on ε stays, and is rejected as not linear.</summary>
    private (Node Fine, Node Coarse) Replace(Node node)
    {
        if (known.TryGetValue(node, out (Node, Node) replaced))
            return replaced;
        bool isArithmetic =
            node.Head is Head.Plus or Head.Times
            || (node.Head == Head.Power && node[1].AsInteger is BigInteger n && BigInteger.Abs(n) <= HighestExactPower);
        return known[node] =
            isArithmetic ? ReplaceOperands(node)
            : node.Head == Head.Number || node.HasEpsilon ? (node, node)
            : Fractions(node);
    }

    private (Node Fine, Node Coarse) Fractions(Node atom)
    {
        int offsetBits = bits + SafetyBits + CoarseOverFineBits + 4;
        Enclosure enclosure = new FormulaExpander(atom, evaluation).Enclose(
            0,
            offsetBits + AimBits + 16,
            isAmple: false
        );
        Ball value = enclosure.Series[0];
        if (value.Radius.IsZero && value.Mid.Log2 < bits)
            return (Node.Number(value.Mid.ToRational()), Node.Number(value.Mid.ToRational()));

        // Where digits cancel in the atom, the offset grows with its radius. It must still be small.
        Magnitude size = Magnitude.Max(value.UpperBound.ScaleB(-offsetBits), value.Radius.ScaleB(AimBits));
        if (!(size.Log2 < Math.Max(value.Mid.Log2, 0) - offsetBits / 2.0))
        {
            throw new UndecidedException(
                $"{atom} cannot be computed precisely enough to stand in a series: too many digits cancel in it."
            );
        }
        evaluation.Job.Limits.CheckNumber(Math.Abs(size.Log2));

        // Offsets in unrelated directions, so that they do not cancel in a combination of the atoms.
        double golden = (known.Count + 1) * 0.6180339887498949;
        BigComplex offset = BigComplex
            .FromComplex(new(1 + golden % 1, enclosure.IsReal ? 0 : 1 + golden * golden % 1))
            .ScaleB((long)size.Log2);
        return (Aim(offset), Aim(-offset.ScaleB(CoarseOverFineBits)));

        Node Aim(BigComplex shift)
        {
            (BigComplex target, Magnitude tolerance) = (value.Mid + shift, Magnitude.Of(shift).ScaleB(-AimBits));
            return Node.Number(
                new ComplexRational(ShortFraction(target.Re, tolerance), ShortFraction(target.Im, tolerance))
            );
        }
    }
}
