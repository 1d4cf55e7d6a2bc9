using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>
/// An entry in the catalogue of the elementary and special functions: one way to call one of them. The Horn series are
/// in that of <see cref="NamedFunction"/>.
/// </summary>
public sealed class SpecialFunction
{
    private readonly SpecialFunctionRow row;

    private SpecialFunction(SpecialFunctionRow row) => this.row = row;

    /// <summary>Every call, family by family.</summary>
    public static IReadOnlyList<SpecialFunction> All { get; } =
    [.. SpecialFunctions.Rows.Select(row => new SpecialFunction(row))];

    /// <summary>The name, such as <c>BesselK</c>.</summary>
    public string Name => row.Name;

    /// <summary>The call as text, such as <c>BesselK[n, z]</c>.</summary>
    public string Call => row.Call;

    /// <summary>What defines the function, as a formula or in words. It is meant to be read, and not parsed.</summary>
    public string Definition => row.Meaning;

    /// <summary>Where the function jumps and which side it takes there, in words; or <c>none</c>.</summary>
    public string Cut => row.Cut;

    /// <summary>The calls of the function with the given name, in any letter case.</summary>
    /// <exception cref="SyntaxException">
    /// There is none. The message suggests a name of either catalogue, if one is close.
    /// </exception>
    public static IReadOnlyList<SpecialFunction> Get(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        SpecialFunction[] calls = [.. All.Where(call => call.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
        if (calls.Length > 0)
            return calls;

        IEnumerable<string> named = NamedFunction.All.Select(function => function.Name);
        throw Vocabulary.UnknownFunction(name, null, named.Concat(All.Select(call => call.Name)));
    }

    /// <summary>The call.</summary>
    public override string ToString() => Call;
}
