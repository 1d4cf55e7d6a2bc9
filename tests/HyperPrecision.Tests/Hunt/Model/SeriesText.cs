namespace HyperPrecision.Tests.Hunt;

/// <summary>Writes a series as a user would: as the call of a named function if it is one, and else as a sum.</summary>
internal static class SeriesText
{
    public static string Of(Series series)
    {
        NamedShape? shape = Array.Find(NamedShape.All, candidate => candidate.Fits(series));
        return shape is null ? Sum(series) : Call(shape, series);
    }

    public static string Sum(Series series) => Sum(series, outerValues: []);

    /// <summary>The inner sums, for given values of the first indices.</summary>
    public static string Sum(Series series, int[] outerValues)
    {
        IEnumerable<string> powers = series.Arguments.Select((x, i) => $"{x}^m{i}/m{i}!");
        IEnumerable<string> ranges = series.Arguments.Select((_, i) => $"{{m{i}, 0, Infinity}}");
        string term = string.Join(" * ", powers) + string.Concat(series.Factors.Select(Of));
        foreach ((int i, int value) in outerValues.Index())
            term = term.Replace($"m{i}", $"({(Rational)value})", StringComparison.Ordinal);
        return $"Sum[{term}, {string.Join(", ", ranges.Skip(outerValues.Length))}]";
    }

    private static string Call(NamedShape shape, Series series)
    {
        Queue<string> entries = new([
            .. series.Factors.Select(factor => $"{factor.Base}"),
            .. series.Arguments.Select(x => $"{x}"),
        ]);
        List<string> lists = [];
        foreach (int size in shape.Lists)
        {
            IEnumerable<string> members = Enumerable.Range(0, size).Select(_ => entries.Dequeue());
            lists.Add($"{{{string.Join(", ", members)}}}");
        }

        return $"{shape.Name}[{string.Join(", ", lists.Concat(entries))}]";
    }

    private static string Of(Factor factor)
    {
        IEnumerable<string> summands = Enumerable
            .Range(0, factor.Slopes.Length)
            .Where(i => factor.Slopes[i] != 0)
            .Select(i => $"{(Rational)factor.Slopes[i]} m{i}");
        string length = string.Join(" + ", summands);
        string text = factor.IsLinear ? $"({factor.Base} + {length})" : $"Pochhammer[{factor.Base}, {length}]";
        return (factor.Sign > 0 ? " * " : " / ") + text;
    }
}
