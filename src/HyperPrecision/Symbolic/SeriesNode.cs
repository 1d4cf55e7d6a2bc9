using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// The layout of a <see cref="Head.Series"/> node: a <see cref="SeriesAtPoint"/> whose numbers may still be irrational.
/// Its operands are the bases, then the arguments, then their drifts.
/// </summary>
internal static class SeriesNode
{
    public static Node Create(FactorShape[] shapes, Node[] bases, Node[] arguments, IEnumerable<Node> drifts)
    {
        Node series = Node.Series(shapes, [.. bases, .. arguments, .. drifts]);
        if (series.Operands.Skip(bases.Length).FirstOrDefault(argument => argument.HasEpsilon) is Node argument)
        {
            throw new UnsupportedException(
                $"The argument {argument} of a series depends on eps. Only its parameters may."
            );
        }
        return series;
    }

    public static bool IsExact(Node series) => series.Operands.All(operand => operand.Head == Head.Number);

    /// <summary>Rejects a series, or the exact series that stands in for it, unless its bases are linear in ε.</summary>
    public static Node CheckLinear(Node exact, Node original) =>
        exact
            .Operands.Zip(original.Operands)
            .FirstOrDefault(pair => pair.First is not { Head: Head.Number, Value.IsLinear: true })
            .Second
            is Node parameter
            ? throw new UnsupportedException(
                $"The parameter {parameter} of a series is not linear in eps. Parameters must have the form a + b eps."
            )
            : exact;

    /// <summary>The series at <c>I0 = 0</c>.</summary>
    public static HornTerm ToTerm(Node series) =>
        new(
            Node.One,
            series.Shapes,
            [.. series.Operands.Take(series.Shapes.Length)],
            [.. series.Operands.Skip(series.Shapes.Length).Take(Dimension(series))]
        );

    /// <summary>The engine's form of an exact series.</summary>
    public static SeriesAtPoint ToData(Node series) =>
        new(
            [
                .. series.Shapes.Select(
                    (shape, f) =>
                        new HornFactor(shape, new(series[f].Value.Coefficient(0), series[f].Value.Coefficient(1)))
                ),
            ],
            [
                .. Enumerable
                    .Range(series.Shapes.Length, Dimension(series))
                    .Select(i => new Argument(series[i].Value.Leading, series[i + Dimension(series)].Value.Leading)),
            ]
        );

    /// <summary>
    /// Roughly by how many bits the terms of an exact series have fallen when the last of its poles in ε sets in. A base
    /// such as <c>-20 + ε</c> makes a pole only from the 21st term on, so its residue is far smaller than the sum.
    /// </summary>
    public static double LatePoleBits(Node series)
    {
        SeriesAtPoint data = ToData(series);
        double delay = data
            .Factors.Where(factor =>
                factor.Base.DependsOnEpsilon && factor.Base.Constant.IsInteger && CanReachZero(factor)
            )
            .Sum(factor => Math.Abs((double)factor.Base.Constant.Real));
        if (delay == 0)
            return 0;
        double fallPerTerm = data.Arguments.Where(x => !x.Value.IsZero).Select(x => -x.Value.Log2).Append(0).Max();
        return delay * (fallPerTerm + Math.Log2(1 + delay));

        static bool CanReachZero(HornFactor factor) =>
            Array.Exists(factor.Shape.Slopes, slope => Math.Sign(slope) == -factor.Base.Constant.Real.Sign);
    }

    private static int Dimension(Node series) => (series.Operands.Count - series.Shapes.Length) / 2;
}
