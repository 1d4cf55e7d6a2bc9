using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

/// <summary>The names that mean something in the input, and the calls that they allow.</summary>
internal static partial class Vocabulary
{
    private static readonly Dictionary<string, Node> Constants = new()
    {
        ["I"] = Node.I,
        ["I0"] = Node.Call(Head.I0),
        ["Pi"] = Node.Call(Head.Pi),
        ["E"] = Node.Call(Head.E),
        ["EulerGamma"] = Node.Call(Head.EulerGamma),
        ["Infinity"] = Node.Infinity,
    };

    /// <summary>The functions that have a head of their own. The others are the <see cref="NamedFunctions"/>.</summary>
    private static readonly Dictionary<string, Head> Functions = Enum.GetValues<Head>()
        .Where(head => head is Head.Sum or >= Head.Gamma)
        .ToDictionary(head => head.ToString());

    public static Node? Constant(string name) => Constants.GetValueOrDefault(name);

    public static bool IsFunction(string name) => Functions.ContainsKey(name) || NamedFunctions.Find(name) is not null;

    /// <summary>Whether a name is a function if a bracket follows. Without one, most of these are symbols.</summary>
    public static bool CanBeCalled(string name) => IsFunction(name) || SpecialFunctions.Has(name);

    /// <summary>The one spelling of a symbol that a caller names outside a text.</summary>
    /// <exception cref="ArgumentException">The name is not that of a symbol.</exception>
    public static string SymbolName(string name, string parameter)
    {
        ArgumentNullException.ThrowIfNull(name, parameter);
        string? plainName = Lexer.AsName(name);
        if (plainName is null || Constants.ContainsKey(plainName) || IsFunction(plainName))
        {
            throw new ArgumentException(
                $"'{name}' cannot name a symbol. "
                    + "Use a letter, then letters and digits, and avoid the names of constants and functions.",
                parameter
            );
        }

        return plainName;
    }

    /// <summary>The call of a function, which stands at the given position of a text.</summary>
    /// <exception cref="SyntaxException">The arguments do not fit the function.</exception>
    public static Node Call(string name, Node[] arguments, int position)
    {
        if (NamedFunctions.Find(name) is NamedSeries function)
        {
            Node call = Node.Call(function, arguments);
            return Fits(call) ? call : throw WrongArguments(name, position, function.Call);
        }

        // Gamma is special only with more than one argument.
        bool hasHead = Functions.TryGetValue(name, out Head head);
        if (!hasHead || (head == Head.Gamma && arguments.Length > 1))
        {
            return SpecialFunctions.TryCall(name, arguments)
                ?? throw WrongArguments(name, position, SpecialFunctions.Usage(name));
        }

        if (head == Head.Sum)
            return Sum(arguments, position);

        bool takesTwo = head is Head.Pochhammer or Head.Binomial;
        bool isLogarithmToABase = head == Head.Log && arguments.Length == 2;
        bool hasRightCount = isLogarithmToABase || arguments.Length == (takesTwo ? 2 : 1);
        bool hasList = Array.Exists(arguments, argument => argument.Head == Head.List);
        if (!hasRightCount || hasList)
            throw WrongArguments(name, position, takesTwo ? $"{name}[a, n]" : $"{name}[z]");

        if (isLogarithmToABase)
            return Node.Call(Head.Log, arguments[1]) / Node.Call(Head.Log, arguments[0]);
        return Node.Call(head, arguments);
    }

    /// <summary>Whether the call of a named function has its lists first, and has them of fitting lengths.</summary>
    public static bool Fits(Node call)
    {
        if (call.Operands.Count != call.Function.Slots.Length)
            return false;

        for (int slot = 0; slot < call.Operands.Count; slot++)
        {
            bool isList = call[slot].Head == Head.List;
            bool needsList = slot < call.Function.ListCount;
            if (isList != needsList)
                return false;
        }

        return call.Function.Dimension(ListLengths(call)) is not null;
    }

    public static int[] ListLengths(Node call) =>
        [.. call.Operands.Take(call.Function.ListCount).Select(list => list.Operands.Count)];

    /// <summary><c>Sum[term, range, ...]</c> as sums over one index each. The first range is the outermost.</summary>
    private static Node Sum(Node[] arguments, int position)
    {
        bool fits = arguments.Length >= 2 && arguments[0].Head != Head.List && arguments.Skip(1).All(IsRange);
        if (!fits)
            throw WrongArguments(nameof(Head.Sum), position, "Sum[term, {m, 0, Infinity}, ...]");

        Node sum = arguments[0];
        foreach (Node range in arguments.Skip(1).Reverse())
        {
            Node lowerLimit = range.Operands.Count == 3 ? range[1] : Node.One;
            sum = Node.Sum(sum, index: range[0], lowerLimit, upperLimit: range.Operands[^1]);
        }

        return sum;
    }

    /// <summary>A range is <c>{m, lower, upper}</c>, or <c>{m, upper}</c>, which starts at 1.</summary>
    private static bool IsRange(Node range)
    {
        if (range.Head != Head.List || range.Operands.Count is not (2 or 3))
            return false;

        Node index = range[0];
        return index.Head == Head.Symbol && !index.HasEpsilon;
    }
}
