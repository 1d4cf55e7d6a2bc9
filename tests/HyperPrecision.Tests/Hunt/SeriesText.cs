using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Writes a series as a user would: as the call of a named function if it is one, and else as a sum.</summary>
internal static class SeriesText
{
    private static readonly (NamedSeries Function, int[] Lengths, FactorShape[] Shapes)[] Named =
    [
        .. from function in NamedFunctions.All
        from lengths in ListLengths(function.Name)
        select (function, lengths, function.Factors(lengths)),
    ];

    public static IEnumerable<FactorShape[]> NamedShapes => Named.Select(entry => entry.Shapes);

    public static string Of(Parameter parameter) =>
        parameter.DependsOnEpsilon ? $"({parameter.Constant} + ({parameter.Slope}) eps)" : $"({parameter.Constant})";

    public static string Of(Argument x) => x.Drift.IsZero ? $"({x.Value})" : $"({x.Value} + ({x.Drift}) I0)";

    public static string Of(SeriesAtPoint series)
    {
        (NamedSeries? function, int[] lengths, _) = Array.Find(Named, entry =>
            entry.Shapes.SequenceEqual(series.Factors.Select(factor => factor.Shape))
        );
        if (function is null)
            return Sum(series);
        string[] entries = [.. series.Factors.Select(factor => Of(factor.Base)), .. series.Arguments.Select(Of)];
        IEnumerable<string> lists = lengths.Select(
            (length, k) => $"{{{string.Join(", ", entries.Skip(lengths[..k].Sum()).Take(length))}}}"
        );
        return $"{function.Name}[{string.Join(", ", lists.Concat(entries.Skip(lengths.Sum())))}]";
    }

    private static string Sum(SeriesAtPoint series)
    {
        static string Factor(HornFactor factor)
        {
            string length = string.Join(
                " + ",
                factor.Shape.Slopes.Select((slope, i) => $"{(Rational)slope} m{i}").Where(term => term[0] != '0')
            );
            return (factor.Shape.InDenominator ? " / " : " * ")
                + (
                    factor.Shape.Kind == FactorKind.Linear
                        ? $"({Of(factor.Base)} + {length})"
                        : $"Pochhammer[{Of(factor.Base)}, {length}]"
                );
        }

        string powers = string.Join(" * ", series.Arguments.Select((x, i) => $"{Of(x)}^m{i}/m{i}!"));
        return $"Sum[{powers}{string.Concat(series.Factors.Select(Factor))}{string.Concat(series.Arguments.Select((_, i) => $", {{m{i}, 0, Infinity}}"))}]";
    }

    private static int[][] ListLengths(string name) =>
        name switch
        {
            "HypergeometricPFQ" =>
            [
                [1, 0],
                [3, 2],
                [3, 2],
                [4, 3],
                [2, 2],
                [1, 2],
                [0, 2],
            ],
            "KampeDeFeriet" =>
            [
                [1, 2, 1, 1, 1, 0],
                [2, 1, 1, 2, 0, 0],
                [0, 2, 2, 1, 1, 0],
            ],
            "LauricellaFA" =>
            [
                [4, 3, 3],
            ],
            "LauricellaFB" =>
            [
                [6, 1, 3],
            ],
            "LauricellaFC" =>
            [
                [2, 3, 3],
            ],
            "LauricellaFD" =>
            [
                [4, 1, 3],
            ],
            _ =>
            [
                [],
            ],
        };
}
