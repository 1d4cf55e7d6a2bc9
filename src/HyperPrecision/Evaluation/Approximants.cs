using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Two exact series, a fine and a coarse one, that stand in for a series with irrational data. Each irrational atom,
/// such as Sqrt[2] or Pi, is replaced by the same fraction wherever it occurs, so that a relation such as
/// <c>x + y = 1</c> survives. <see cref="StandInError"/> places the fractions, and estimates the error.
/// </summary>
internal sealed class Approximants
{
    /// <summary>A higher power is an atom of its own, to keep the fractions short.</summary>
    private const int HighestExactPower = 8;

    /// <summary>The multiples of this number, modulo 1, keep away from each other and from simple fractions.</summary>
    private const double GoldenSection = 0.6180339887498949;

    private readonly FormulaEvaluation evaluation;
    private readonly int bits;
    private readonly Dictionary<Node, Replacement> known = [];

    private Approximants(FormulaEvaluation evaluation, int bits)
    {
        this.evaluation = evaluation;
        this.bits = bits;
    }

    /// <summary>An exact series stands for itself. Any other gets its fine and its coarse approximant.</summary>
    public static Node[] For(Node series, int bits, FormulaEvaluation evaluation)
    {
        if (SeriesNode.IsExact(series))
            return [SeriesNode.CheckLinear(series, series)];

        Replacement replaced = new Approximants(evaluation, bits).ReplaceOperands(series);
        return [WithExactOperands(replaced.Fine), WithExactOperands(replaced.Coarse)];

        Node WithExactOperands(Node standIn)
        {
            Node simplified = standIn.WithOperands(standIn.Operands.Select(evaluation.Simplifier.Simplify));
            return SeriesNode.CheckLinear(simplified, series);
        }
    }

    /// <summary>The precision to expand the given number of stand-ins at.</summary>
    public static int BitsFor(int standIns, int bits) => standIns == 1 ? bits : StandInError.BitsOfStandIns(bits);

    /// <summary>The expansion of a series from those of its stand-ins, in the order of <see cref="For"/>.</summary>
    public static SeriesExpansion Combine(SeriesExpansion[] expansions, int bits)
    {
        Debug.Assert(expansions.Length is 1 or 2);
        if (expansions.Length == 1)
            return expansions[0];

        SeriesExpansion fine = expansions[0];
        SeriesExpansion coarse = expansions[1];
        return new(StandInError.Enclose(fine.Coefficients, coarse.Coefficients, bits), fine.Facts | coarse.Facts);
    }

    /// <summary>Whether a node is a fraction as soon as its operands are.</summary>
    private static bool IsArithmetic(Node node) =>
        node.Head switch
        {
            Head.Plus or Head.Times => true,
            Head.Power => node[1].AsInteger is BigInteger n && BigInteger.Abs(n) <= HighestExactPower,
            _ => false,
        };

    /// <summary>The fraction that stands for <c>value + offset</c>.</summary>
    private static Node FractionAt(Ball value, BigComplex offset) =>
        Node.Number(ShortFraction.Near(value.Mid + offset, StandInError.AimTolerance(offset)));

    private Replacement ReplaceOperands(Node node)
    {
        LimitChecks.CheckStack();
        Replacement[] operands = [.. node.Operands.Select(Replace)];
        Node fine = node.WithOperands(operands.Select(operand => operand.Fine));
        Node coarse = node.WithOperands(operands.Select(operand => operand.Coarse));
        return new(fine, coarse);
    }

    /// <summary>An atom that depends on ε stays, and is rejected later as not linear.</summary>
    private Replacement Replace(Node node)
    {
        if (known.TryGetValue(node, out Replacement replacement))
            return replacement;

        if (IsArithmetic(node))
            replacement = ReplaceOperands(node);
        else if (node.Head == Head.Number || node.HasEpsilon)
            replacement = new(node, node);
        else
            replacement = ReplaceAtom(node);

        known[node] = replacement;
        return replacement;
    }

    private Replacement ReplaceAtom(Node atom)
    {
        var expander = new FormulaExpander(atom, evaluation);
        Enclosure enclosure = expander.Enclose(order: 0, StandInError.BitsOfAtom(bits), isAmple: false);
        Ball value = enclosure.Series[0];

        // An atom that turns out to be an exact number of moderate size needs no offset.
        if (value.Radius.IsZero && value.Mid.Log2 < bits)
        {
            Node exact = Node.Number(value.Mid.ToRational());
            return new(exact, exact);
        }

        Magnitude offsetSize = StandInError.OffsetSize(value, bits);
        if (!StandInError.IsSmallEnough(offsetSize, value, bits))
        {
            throw new UndecidedException(
                $"{atom} cannot be computed precisely enough to stand in a series: too many digits cancel in it."
            );
        }
        evaluation.Job.Limits.CheckNumber(Math.Abs(offsetSize.Log2));

        BigComplex offset = NextDirection(enclosure.IsReal).ScaleB((long)offsetSize.Log2);
        return new(FractionAt(value, offset), FractionAt(value, StandInError.CoarseOffset(offset)));
    }

    /// <summary>
    /// A number with parts between 1 and 2, unrelated to those of the other atoms, so that the offsets do not cancel
    /// in a combination of them. A real atom stays real.
    /// </summary>
    private BigComplex NextDirection(bool isReal)
    {
        double multiple = (known.Count + 1) * GoldenSection;
        double real = 1 + multiple % 1;
        double imaginary = isReal ? 0 : 1 + multiple * multiple % 1;
        return BigComplex.FromComplex(new(real, imaginary));
    }

    /// <summary>What a node becomes in each of the two approximants.</summary>
    private readonly record struct Replacement(Node Fine, Node Coarse);
}
