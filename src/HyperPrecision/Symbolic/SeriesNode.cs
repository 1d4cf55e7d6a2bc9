using System.Diagnostics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Makes and reads a <see cref="Head.Series"/> node: a <see cref="SeriesAtPoint"/> whose numbers may still be
/// irrational. Its operands are the bases, then the arguments, then their drifts, the coefficients of <c>I0</c>.
/// </summary>
internal static class SeriesNode
{
    public static Node Create(FactorShape[] shapes, Node[] bases, Node[] arguments, IEnumerable<Node> drifts)
    {
        Node[] argumentsAndDrifts = [.. arguments, .. drifts];
        if (Array.Find(argumentsAndDrifts, operand => operand.HasEpsilon) is Node argument)
        {
            throw new UnsupportedException(
                $"The argument {argument} of a series depends on eps. Only its parameters may."
            );
        }

        return Node.Series(shapes, [.. bases, .. argumentsAndDrifts]);
    }

    public static bool IsExact(Node series) => series.Operands.All(operand => operand.Head == Head.Number);

    /// <summary>Rejects a series unless its bases are linear in ε.</summary>
    /// <param name="exact">The series, or the exact series that stands in for it. It is what is returned.</param>
    /// <param name="original">The series as the message should show it.</param>
    public static Node CheckLinear(Node exact, Node original)
    {
        Debug.Assert(exact.Operands.Count == original.Operands.Count);
        for (int i = 0; i < exact.Operands.Count; i++)
        {
            bool isLinear = exact[i].Head == Head.Number && exact[i].Value.IsLinear;
            if (!isLinear)
            {
                throw new UnsupportedException(
                    $"The parameter {original[i]} of a series is not linear in eps. "
                        + "Parameters must have the form a + b eps."
                );
            }
        }

        return exact;
    }

    /// <summary>The series at <c>I0 = 0</c>.</summary>
    public static HornTerm ToTerm(Node series) => new(Node.One, series.Shapes, series.Bases, series.Arguments);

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
