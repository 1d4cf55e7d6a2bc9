using HyperPrecision.Horn;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>An entry in the catalogue of the named hypergeometric functions.</summary>
public sealed class NamedFunction
{
    private readonly NamedSeries row;

    private NamedFunction(NamedSeries row) => this.row = row;

    /// <summary>Every named function, family by family.</summary>
    public static IReadOnlyList<NamedFunction> All { get; } =
    [.. NamedFunctions.All.Select(row => new NamedFunction(row))];

    /// <summary>The name, such as <c>AppellF4</c>.</summary>
    public string Name => row.Name;

    /// <summary>The call as text, such as <c>AppellF4[a, b, c1, c2, x, y]</c>.</summary>
    public string Call => row.Call;

    /// <summary>The defining series as Mathematica input, with <c>...</c> where the function takes lists.</summary>
    public string Series => row.Pattern ?? SeriesOfCall();

    /// <summary>The function with the given name, in any letter case.</summary>
    /// <exception cref="SyntaxException">There is none. The message suggests the nearest name.</exception>
    public static NamedFunction Get(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        foreach (NamedFunction function in All)
        {
            if (function.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                return function;
        }
        throw Vocabulary.UnknownFunction(name, null, All.Select(function => function.Name));
    }

    /// <summary>The call.</summary>
    public override string ToString() => Call;

    private string SeriesOfCall()
    {
        Node call = Formula.Parse(Call).Node;
        Node sum = HornTerm.OfCall(call, new Limits()).ToFormula();
        return Printer.Print(sum);
    }
}
