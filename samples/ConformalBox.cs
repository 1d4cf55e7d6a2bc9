namespace HyperPrecision.Samples;

/// <summary>
/// The one-loop conformal box in four dimensions, as a function of the cross ratios u and v. Its Mellin-Barnes integral
/// has double poles, so its residues make a logarithmic double series, which converges only for √u + √v &lt; 1.
/// </summary>
internal static class ConformalBox
{
    private const int Digits = 30;

    private const string Series = """
        Sum[((m + n)!/(m! n!))^2 u^m v^n (
              (Log[u] + 2 PolyGamma[m + n + 1] - 2 PolyGamma[m + 1])
                (Log[v] + 2 PolyGamma[m + n + 1] - 2 PolyGamma[n + 1])
              + 2 PolyGamma[1, m + n + 1]),
            {m, 0, Infinity}, {n, 0, Infinity}]
        """;

    /// <summary>In the variables with <c>u = z w</c> and <c>v = (1 - z) (1 - w)</c>.</summary>
    private const string Dilogarithms = """
        (2 PolyLog[2, z] - 2 PolyLog[2, w] + Log[u] (Log[1 - z] - Log[1 - w]))/(z - w)
            /. {z -> (1 + u - v + root)/2, w -> (1 + u - v - root)/2}
            /. root -> Sqrt[(1 + u - v)^2 - 4 u]
        """;

    /// <summary>The first lies inside the domain of the series, and the others outside.</summary>
    private static (string U, string V)[] Points => [("1/9", "1/7"), ("3/2", "5/7"), ("1", "1"), ("7", "10")];

    public static void Run(Session session)
    {
        PreparedFunction series = Prepare(Series);
        PreparedFunction dilogarithms = Prepare(Dilogarithms);
        foreach ((string u, string v) in Points[..(session.IsSmall ? 2 : ^0)])
        {
            Dictionary<string, Formula> point = new() { ["u"] = u, ["v"] = v };

            Console.WriteLine($"\nConformal box at u = {u}, v = {v}");
            session.Compare(
                series.Evaluate(point, order: 0, Digits),
                "PolyLog",
                dilogarithms.Evaluate(point, order: 0, Digits)
            );
        }
    }
}
