using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

/// <summary>The names that mean something in the input, and the calls that they allow.</summary>
internal static class Vocabulary
{
    public const string SumCall = "Sum[term, {m, 0, Infinity}, ...]";

    private static readonly Dictionary<string, Node> Constants = new()
    {
        ["I"] = Node.I,
        ["I0"] = Node.Call(Head.I0),
        ["Pi"] = Node.Call(Head.Pi),
        ["E"] = Node.Call(Head.E),
        ["EulerGamma"] = Node.Call(Head.EulerGamma),
        ["Infinity"] = Node.Infinity,
    };

    private static readonly Dictionary<string, Head> Functions = Enum.GetValues<Head>()
        .Where(head => head is Head.Sum or >= Head.Gamma)
        .ToDictionary(head => head.ToString());

    public static Node? Constant(string name) => Constants.GetValueOrDefault(name);

    public static bool IsFunction(string name) => Functions.ContainsKey(name) || NamedFunctions.Find(name) is not null;

    /// <summary>The one spelling of a symbol that a caller names outside a text.</summary>
    /// <exception cref="ArgumentException">The name is not that of a symbol.</exception>
    public static string SymbolName(string name, string parameter)
    {
        ArgumentNullException.ThrowIfNull(name, parameter);
        return Lexer.AsName(name) is string known && Constant(known) is null && !IsFunction(known)
            ? known
            : throw new ArgumentException(
                $"'{name}' cannot name a symbol. Use a letter, then letters and digits, and avoid the names of constants and functions.",
                parameter
            );
    }

    /// <summary>The call of a function other than Sum.</summary>
    public static Node Call(string name, Node[] arguments, int position)
    {
        if (NamedFunctions.Find(name) is NamedSeries function)
        {
            Node call = Node.Call(function, arguments);
            return Fits(call) ? call : throw WrongArguments(name, position, function.Call);
        }

        Head head = Functions[name];
        int count = head is Head.Pochhammer or Head.Binomial ? 2 : 1;
        bool isLogarithmToABase = head == Head.Log && arguments.Length == 2;
        if (
            (arguments.Length != count && !isLogarithmToABase)
            || Array.Exists(arguments, argument => argument.Head == Head.List)
        )
        {
            throw WrongArguments(name, position, count == 2 ? $"{name}[a, n]" : $"{name}[z]");
        }
        return isLogarithmToABase
            ? Node.Call(head, arguments[1]) / Node.Call(head, arguments[0])
            : Node.Call(head, arguments);
    }

    /// <summary>Whether the call of a named function has lists of fitting lengths, and has them in the right places.</summary>
    public static bool Fits(Node call) =>
        call.Operands.Count == call.Function.Slots.Length
        && call.Operands.Index().All(slot => slot.Item.Head == Head.List == slot.Index < call.Function.ListCount)
        && call.Function.Dimension(ListLengths(call)) is not null;

    public static int[] ListLengths(Node call) =>
        [.. call.Operands.Take(call.Function.ListCount).Select(list => list.Operands.Count)];

    public static SyntaxException WrongArguments(string name, int position, string rightCall) =>
        new($"Wrong arguments for {name}", position, $"The call is {rightCall}.");

    public static SyntaxException UnknownFunction(string name, int position) =>
        UnknownFunction(name, position, Functions.Keys.Concat(NamedFunctions.All.Select(function => function.Name)));

    /// <summary>Suggests the nearest of the known names. A name such as <c>F2</c> is near those that end with it.</summary>
    public static SyntaxException UnknownFunction(string name, int? position, IEnumerable<string> known)
    {
        name = Shortened(name);
        double Distance(string candidate) =>
            name.Length > 1 && candidate.EndsWith(name, StringComparison.OrdinalIgnoreCase)
                ? (candidate.Length - name.Length) / 100.0
                : EditDistance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
        string nearest = known.MinBy(Distance)!;

        // In a formula, a name such as PolyLog or Zeta is no typing error.
        string advice =
            position is not null && Distance(nearest) > name.Length / 3.0
                ? "If it has a Horn series, write it as that Sum or as a named function. "
                : "";
        return new($"Unknown function {name}", position, $"{advice}The nearest known name is {nearest}.");
    }

    public static SyntaxException NoValue(Node symbol, string remedy)
    {
        string? meant = symbol.Name.ToUpperInvariant() is "EP" or "EPS" or "EPSILON"
            ? Node.EpsilonName
            : Constants
                .Keys.Concat(Functions.Keys)
                .FirstOrDefault(name => name.Equals(symbol.Name, StringComparison.OrdinalIgnoreCase));
        return new(
            $"No value for the symbol {Shortened(symbol.Name)}",
            symbol.Position,
            meant is null ? remedy : $"Did you mean {meant}? If not: {remedy}"
        );
    }

    public static string Shortened(string text) => text.Length <= 40 ? text : $"{text[..40]}...";

    /// <summary>The least number of letters to insert, remove or replace.</summary>
    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
            }
        }
        return row[^1];
    }
}
