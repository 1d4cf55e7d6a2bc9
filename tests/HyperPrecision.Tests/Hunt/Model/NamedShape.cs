using System.Globalization;
using System.Text.RegularExpressions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A named function as docs/functions.md defines it, so that the hunt checks the library's table too.
/// </summary>
internal sealed partial class NamedShape
{
    private const string IndexNames = "mnp";

    /// <param name="name">The name in a call.</param>
    /// <param name="above">The lengths of the symbols above the line, in the order of the call.</param>
    /// <param name="below">The same below the line.</param>
    /// <param name="lists">The sizes of the lists with which the call begins.</param>
    private NamedShape(string name, string above, string below, params int[] lists)
    {
        Name = name;
        Lists = lists;
        Dimension = 1 + (above + below).Max(letter => IndexNames.IndexOf(letter, StringComparison.Ordinal));
        Factors = [.. Symbols(above, 1), .. Symbols(below, -1)];
    }

    public static NamedShape[] All { get; } =
    [
        new("Hypergeometric0F1", "", "m"),
        new("Hypergeometric1F1", "m", "m"),
        new("Hypergeometric2F1", "m m", "m"),
        new("AppellF1", "m+n m n", "m+n"),
        new("AppellF2", "m+n m n", "m n"),
        new("AppellF3", "m n m n", "m+n"),
        new("AppellF4", "m+n m+n", "m n"),
        new("HornG1", "m+n n-m m-n", ""),
        new("HornG2", "m n n-m m-n", ""),
        new("HornG3", "2n-m 2m-n", ""),
        new("HornH1", "m-n m+n n", "m"),
        new("HornH2", "m-n m n n", "m"),
        new("HornH3", "2m+n n", "m+n"),
        new("HornH4", "2m+n n", "m n"),
        new("HornH5", "2m+n n-m", "n"),
        new("HornH6", "2m-n n-m n", ""),
        new("HornH7", "2m-n n n", "m"),
        new("HumbertPhi1", "m+n m", "m+n"),
        new("HumbertPhi2", "m n", "m+n"),
        new("HumbertPhi3", "m", "m+n"),
        new("HumbertPsi1", "m+n m", "m n"),
        new("HumbertPsi2", "m+n", "m n"),
        new("HumbertXi1", "m n m", "m+n"),
        new("HumbertXi2", "m m", "m+n"),
        new("LauricellaSaranFE", "m+n+p m n+p", "m n p"),
        new("LauricellaSaranFF", "m+n+p m+p n", "m n+p"),
        new("LauricellaSaranFG", "m+n+p m n p", "m n+p"),
        new("LauricellaSaranFK", "m n+p m+p n", "m n p"),
        new("LauricellaSaranFM", "m n+p m+p n", "m n+p"),
        new("LauricellaSaranFN", "m n p m+p n", "m n+p"),
        new("LauricellaSaranFP", "m+p n m+n p", "m n+p"),
        new("LauricellaSaranFR", "m+p n m+p n", "m n+p"),
        new("LauricellaSaranFS", "m n+p m n p", "m+n+p"),
        new("LauricellaSaranFT", "m n+p m+p n", "m+n+p"),
        new("HypergeometricPFQ", "m", "", 1, 0),
        new("HypergeometricPFQ", "m m m", "m m", 3, 2),
        new("HypergeometricPFQ", "m m m m", "m m m", 4, 3),
        new("HypergeometricPFQ", "m m", "m m", 2, 2),
        new("HypergeometricPFQ", "m", "m m", 1, 2),
        new("HypergeometricPFQ", "", "m m", 0, 2),
        new("KampeDeFeriet", "m+n m m n", "m+n m", 1, 2, 1, 1, 1, 0),
        new("KampeDeFeriet", "m+n m+n m n", "m+n m+n", 2, 1, 1, 2, 0, 0),
        new("KampeDeFeriet", "m m n n", "m+n m", 0, 2, 2, 1, 1, 0),
        new("LauricellaFA", "m+n+p m n p", "m n p", 4, 3, 3),
        new("LauricellaFB", "m n p m n p", "m+n+p", 6, 1, 3),
        new("LauricellaFC", "m+n+p m+n+p", "m n p", 2, 3, 3),
        new("LauricellaFD", "m+n+p m n p", "m+n+p", 4, 1, 3),
    ];

    public string Name { get; }

    public int[] Lists { get; }

    public int Dimension { get; }

    /// <summary>With zero bases.</summary>
    public Factor[] Factors { get; }

    /// <summary>The function of that name, with the parameters and arguments in the order of its call.</summary>
    public static Series Call(string name, Parameter[] parameters, params Argument[] arguments)
    {
        Factor[] factors = All.Single(shape => shape.Name == name).Factors;
        return new([.. factors.Zip(parameters, (factor, a) => factor with { Base = a })], arguments);
    }

    public bool Fits(Series series) =>
        series.Factors.Length == Factors.Length
        && Factors.Zip(series.Factors).All(pair => pair.First.HasShapeOf(pair.Second));

    [GeneratedRegex(@"(?<sign>-?)(?<size>\d?)(?<index>[mnp])")]
    private static partial Regex Summand();

    private IEnumerable<Factor> Symbols(string lengths, int sign) =>
        lengths.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(length => new Factor(Slopes(length), sign));

    private int[] Slopes(string length)
    {
        int[] slopes = new int[Dimension];
        foreach (GroupCollection summand in Summand().Matches(length).Select(match => match.Groups))
        {
            int size = summand["size"].Length == 0 ? 1 : int.Parse(summand["size"].Value, CultureInfo.InvariantCulture);
            int index = IndexNames.IndexOf(summand["index"].Value, StringComparison.Ordinal);
            slopes[index] = summand["sign"].Length == 0 ? size : -size;
        }

        return slopes;
    }
}
