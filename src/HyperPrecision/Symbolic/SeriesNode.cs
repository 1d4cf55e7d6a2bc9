using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Makes and reads a <see cref="Head.Series"/> node: a <see cref="SeriesAtPoint"/> whose numbers may still be
/// irrational. Its operands are the bases, then the arguments, then their drifts, the coefficients of <c>I0</c>.
/// </summary>
internal static class SeriesNode
{
    public static Node Create(FactorShape[] shapes, Node[] bases, Node[] arguments, IEnumerable<Node> drifts) =>
        Node.Series(shapes, [.. bases, .. arguments, .. drifts]);

    /// <summary>Whether the engine takes the series as it stands.</summary>
    public static bool IsExact(Node series) =>
        series.Operands.All(operand => operand.Head == Head.Number) && IsOnALine(series);

    /// <summary>Whether ε occurs only in the bases, and these have the form <c>a + b ε</c>.</summary>
    public static bool IsOnALine(Node series) => OffTheLine(series) is null;

    /// <summary>Returns the series, unless it depends on ε in a way that a differential system cannot.</summary>
    public static Node CheckOnALine(Node series)
    {
        if (OffTheLine(series) is not Node operand)
            return series;

        throw new UnsupportedException(
            $"The part {operand} of a series depends on eps. "
                + "In a differential system, parameters must be linear in eps, and arguments free of it."
        );
    }

    /// <summary>Whether a simplified formula is written as <c>a + b ε</c>.</summary>
    public static bool IsLinearInEpsilon(Node z)
    {
        if (!z.HasEpsilon)
            return true;

        LimitChecks.CheckStack();
        return z.Head switch
        {
            Head.Number => z.Value.IsLinear,
            Head.Plus => z.Operands.All(IsLinearInEpsilon),
            Head.Times => z.Operands.Count(factor => factor.HasEpsilon) == 1 && z.Operands.All(IsLinearInEpsilon),
            _ => false,
        };
    }

    /// <summary>The series at <c>I0 = 0</c>.</summary>
    public static HornTerm ToTerm(Node series) => new(Node.One, series.Shapes, series.Bases, series.Arguments);

    /// <summary>The general term of a series, with its indices.</summary>
    public static Summand ToSummand(Node series)
    {
        List<Node> indices = [];
        Node term = ToTerm(series).ToFormula();
        for (; term.Head == Head.Sum; term = term.Term)
            indices.Add(term.Index);
        return new(term, [.. indices]);
    }

    /// <summary>
    /// The series as a Sum that is short enough to be written out. Null unless each index stops that early, at a zero
    /// of a Pochhammer symbol whose length never falls.
    /// </summary>
    public static Node? AsFiniteSum(Node series)
    {
        (Node sum, Node[] indices) = ToSummand(series);
        for (int i = 0; i < indices.Length; i++)
        {
            BigInteger? last = series.Shapes.Zip(series.Bases, (shape, a) => LastIndex(shape, a, i)).Min();
            if (last is null || last >= Tuning.MostUnrolledTerms)
                return null;
            sum = Node.Sum(sum, indices[i], Node.Zero, Node.Number(last.Value));
        }
        return sum;

        static BigInteger? LastIndex(FactorShape shape, Node factorBase, int index)
        {
            bool rises = shape.Slopes[index] > 0 && shape.Slopes.Min() >= 0;
            bool stops =
                rises && shape is { Kind: FactorKind.Pochhammer, InDenominator: false } && factorBase.AsInteger <= 0;
            return stops ? -factorBase.AsInteger / shape.Slopes[index] : null;
        }
    }

    /// <summary>The engine's form of an exact series.</summary>
    public static SeriesAtPoint ToData(Node series)
    {
        Debug.Assert(IsExact(series));
        IEnumerable<HornFactor> factors = series.Shapes.Zip(series.Bases, ToFactor);
        IEnumerable<Argument> arguments = series.Arguments.Zip(series.Drifts, ToArgument);
        return new SeriesAtPoint([.. factors], [.. arguments]);
    }

    /// <summary>
    /// An estimate of the bits by which the terms of an exact series have fallen when the last of its poles in ε sets
    /// in. A base such as <c>-20 + ε</c> makes a pole only from the 21st term on, so its residue is far smaller than
    /// the sum.
    /// </summary>
    public static double LatePoleBits(Node series)
    {
        SeriesAtPoint data = ToData(series);
        double delay = data.Factors.Where(VanishesLate).Sum(factor => Math.Abs((double)factor.Base.Constant.Real));
        if (delay == 0)
            return 0;

        // Each term until then falls by the smallest argument, and by one factor of a factorial.
        double bitsOfSmallestArgument = 0;
        foreach (Argument x in data.Arguments)
        {
            if (!x.Value.IsZero)
                bitsOfSmallestArgument = Math.Max(bitsOfSmallestArgument, -x.Value.Log2);
        }

        return delay * (bitsOfSmallestArgument + Math.Log2(1 + delay));
    }

    private static Node? OffTheLine(Node series)
    {
        for (int i = 0; i < series.Operands.Count; i++)
        {
            bool isAllowed = i < series.Shapes.Length ? IsLinearInEpsilon(series[i]) : !series[i].HasEpsilon;
            if (!isAllowed)
                return series[i];
        }
        return null;
    }

    /// <summary>Whether the base is an integer plus a multiple of ε, and an index moves it towards zero.</summary>
    private static bool VanishesLate(HornFactor factor)
    {
        if (!factor.Base.DependsOnEpsilon || !factor.Base.Constant.IsInteger)
            return false;

        int towardsZero = -factor.Base.Constant.Real.Sign;
        return Array.Exists(factor.Shape.Slopes, slope => Math.Sign(slope) == towardsZero);
    }

    private static HornFactor ToFactor(FactorShape shape, Node linearBase) =>
        new(shape, new Parameter(linearBase.Value.Coefficient(0), linearBase.Value.Coefficient(1)));

    private static Argument ToArgument(Node value, Node drift) => new(value.Value.Leading, drift.Value.Leading);
}
