namespace HyperPrecision.Syntax;

// Assignments, with Mathematica's meaning. The right side of = is read at once; the symbols that it still holds take
// the values that they have when it is used. The right side of := is read anew at each use.
internal sealed partial class Parser
{
    private const string HowToDefine = "Write x = value, or f[x_, y_] := value.";
    private const string HowToSeparate = "A line break is a blank, so end each assignment with a semicolon.";

    private static readonly string[] DelayedRuleSpellings = [":>", "RuleDelayed", "\uF51F"];

    private readonly Dictionary<string, Definition> definitions = [];

    /// <summary>The definitions that are being written out. One that needs itself would never end.</summary>
    private readonly HashSet<string> inUse = [];

    /// <summary>The indices of the sums and products at hand. They hide the values of their names.</summary>
    private HashSet<string> localNames = [];

    /// <summary>The values of the parameters, while the right side of := is read.</summary>
    private Dictionary<string, Node> parameterValues = [];

    private static bool IsAssignment(Token mark) => mark is { Kind: TokenKind.Mark, Text: "=" or ":=" };

    /// <summary>1 for an opening bracket, -1 for a closing one, and 0 for any other token.</summary>
    private static int ChangeOfDepth(Token mark) =>
        mark switch
        {
            { Kind: TokenKind.Mark, Text: "(" or "[" or "{" } => 1,
            { Kind: TokenKind.Mark, Text: ")" or "]" or "}" } => -1,
            _ => 0,
        };

    /// <summary>The value of the last statement.</summary>
    private Node ReadStatements()
    {
        Token start = token;
        Node? value = ReadStatement();
        while (TryTake(";") && token.Kind != TokenKind.End)
        {
            start = token;
            value = ReadStatement();
        }

        ExpectEnd();
        return value switch
        {
            null => throw Unexpected("The formula to evaluate belongs after its definitions."),
            { Head: Head.Rule } => throw new SyntaxException("A rule alone", start.Position, HowToApplyRules),
            { Head: Head.List } => throw new SyntaxException("A list alone", start.Position, WhereListsBelong),
            _ => value,
        };
    }

    /// <summary>The value of a statement; null if it is a definition that has none.</summary>
    private Node? ReadStatement()
    {
        if (!StartsAssignment())
            return ReadValue();

        // The label of a cell, as in In[1]:= 2 + 2.
        if (token.Text == "In" && Ahead().ElementAt(1).Text == "[")
        {
            Take();
            ReadArguments();
            Take();
            return Nested(ReadStatement);
        }

        int position = token.Position;
        (string name, string[] parameters) = ReadLeftSide();
        RequireNoStaleRule(name, position);
        if (Take().Text == ":=")
        {
            definitions[name] = new(parameters, Value: null, StartOfText: token.Position);
            while (token.Kind != TokenKind.End && !At(";"))
                Take();
            return null;
        }

        Node value = Nested(ReadStatement)
            ?? throw new SyntaxException($"No value for {name}", position, "Use = alone.");
        definitions[name] = new(parameters, limits.Check(value), StartOfText: position);
        return parameters.Length == 0 ? value : null;
    }

    /// <summary>A rule that is kept under a name has read its right side, although with :&gt; it should read it late.</summary>
    private void RequireNoStaleRule(string name, int position)
    {
        bool keepsRule = definitions.Values.Any(definition => definition.Value is { IsFormula: false });
        if (hasDelayedRule && keepsRule && definitions.ContainsKey(name))
        {
            throw new SyntaxException(
                $"A new value for {name} after a rule with :> was assigned",
                position,
                "Assign that rule with :=, or write it with ->."
            );
        }
    }

    /// <summary>Whether a name, with or without a bracket, is followed by = or :=.</summary>
    private bool StartsAssignment()
    {
        if (token.Kind != TokenKind.Name || !hasEqualsSign)
            return false;

        int depth = 0;
        foreach (Token next in Ahead().Skip(1))
        {
            if (depth == 0 && next.Text != "[")
                return IsAssignment(next);
            depth += ChangeOfDepth(next);
        }

        return false;
    }

    /// <summary>Reads <c>x</c>, <c>Subscript[x, 1]</c> or <c>f[x_, y_]</c>.</summary>
    private (string Name, string[] Parameters) ReadLeftSide()
    {
        Token name = Take();
        if (name.Text == "Subscript" && At("["))
            return (ReadSubscriptedName(name), []);

        string definedName = Definable(name.Text, name.Position);
        if (!TryTake("["))
            return (definedName, []);

        List<string> parameters = [ReadParameter()];
        while (TryTake(","))
            parameters.Add(ReadParameter());

        bool areDistinct = parameters.Distinct().Count() == parameters.Count;
        if (!areDistinct || !TryTake("]") || !IsAssignment(token))
            throw Unexpected(HowToDefine);
        return (definedName, [.. parameters]);
    }

    /// <summary>Reads <c>Subscript[x, 1]</c> from its bracket on, as a name whose value is not looked up.</summary>
    private string ReadSubscriptedName(Token subscript) =>
        PlainName(Forms.Call(subscript.Text, ReadArguments(), subscript.Position, limits).Name);

    /// <summary>Reads <c>x_</c>, which is one token since a name may hold underscores.</summary>
    private string ReadParameter()
    {
        bool isPattern = token.Kind == TokenKind.Name && token.Text.EndsWith('_');
        if (!isPattern || Lexer.AsName(token.Text[..^1]) is not string name)
            throw Unexpected(HowToDefine);
        return Definable(name, Take().Position);
    }

    /// <summary>The plain spelling of a name that is to get a value.</summary>
    private string Definable(string name, int position)
    {
        if (Vocabulary.Constant(name) is not null || Vocabulary.IsFunction(name))
            throw new SyntaxException(
                $"A value for {name}",
                position,
                "It has a meaning of its own: choose another name."
            );
        return PlainName(name);
    }

    /// <summary>The value that a symbol has here, which is itself if it has none.</summary>
    private Node Symbol(string name, int position)
    {
        Node symbol = Node.Symbol(PlainName(name), position);
        if (parameterValues.TryGetValue(symbol.Name, out Node? argument))
            return argument;
        return HasValue(symbol) ? WrittenOut(symbol.Name, [], position) : symbol;
    }

    private bool HasValue(Node symbol) =>
        definitions.GetValueOrDefault(symbol.Name) is { Parameters: [] } && !localNames.Contains(symbol.Name);

    private bool IsDefinedFunction(string name) => definitions.GetValueOrDefault(name) is { Parameters.Length: > 0 };

    /// <summary>The right side of a definition, for the given arguments.</summary>
    private Node WrittenOut(string name, Node[] arguments, int? position)
    {
        Definition definition = definitions[name];
        if (arguments.Length != definition.Parameters.Length)
        {
            string parameters = string.Join(", ", definition.Parameters);
            throw new SyntaxException($"Wrong arguments for {name}", position, $"The call is {name}[{parameters}].");
        }

        bool isCircular = !inUse.Add(name);
        if (isCircular)
            throw new SyntaxException($"{name} is defined by itself", position, HowToSeparate);

        Dictionary<string, Node> values = definition.Parameters.Zip(arguments).ToDictionary();
        Node result = Nested(() =>
            definition.Value is Node value ? WithLaterValues(value, values) : ReadAgain(definition.StartOfText, values)
        );
        inUse.Remove(name);
        return result;
    }

    /// <summary>The right side of =, with its arguments and with the values that its symbols have got since.</summary>
    private Node WithLaterValues(Node value, Dictionary<string, Node> arguments)
    {
        Dictionary<string, Node> values = new(arguments);
        foreach (Node symbol in SymbolsAndEpsilon(value))
        {
            if (!values.ContainsKey(symbol.Name) && HasValue(symbol))
                values[symbol.Name] = WrittenOut(symbol.Name, [], symbol.Position);
        }

        foreach ((string name, Node later) in values)
        {
            if (!later.IsFormula)
            {
                throw new SyntaxException(
                    $"A list or a rule as the value of {name} in an earlier assignment",
                    position: null,
                    "Assign the list first, or write that assignment with :=."
                );
            }
        }

        return Rewritten(value, values);
    }

    /// <summary>Reads the right side of := once more, and returns to the token at hand.</summary>
    private Node ReadAgain(int startOfText, Dictionary<string, Node> arguments)
    {
        int resumption = token.Position;
        Dictionary<string, Node> outerValues = parameterValues;
        parameterValues = arguments;
        MoveTo(startOfText);

        Node value = ReadValue();
        if (!At(";"))
            ExpectEnd();
        CountWork(token.Position - startOfText);

        parameterValues = outerValues;
        MoveTo(resumption);
        return limits.Check(value);
    }

    /// <summary>Reads a Sum or a Product. Its indices come after its term, so they are looked for first.</summary>
    private Node ReadWithLocalIndices(Token function)
    {
        HashSet<string> indices = [.. IndicesAhead().Select(NameOfIndex)];
        HashSet<string> outerNames = localNames;
        Node? outerSlot = slot;
        Dictionary<string, Node> outerValues = parameterValues;

        // In Sum[f[k], {k, ...}], a sum over k within f must not capture the argument. So the outer k goes by an alias
        // that no text can spell, and the substitution that restores it renames the inner one. The same holds for #.
        string[] reused = outerValues.Count == 0 && slot is null ? [] : [.. indices.Intersect(outerNames)];
        Dictionary<string, Node> aliases = reused.ToDictionary(name => name, name => Node.Symbol($"{name}#{nesting}"));
        parameterValues = outerValues.ToDictionary(rule => rule.Key, rule => Substitution.Apply(rule.Value, aliases));
        slot = outerSlot is null ? null : Substitution.Apply(outerSlot, aliases);
        localNames = [.. outerNames, .. indices];

        Node call = Call(function, ReadArguments());
        localNames = outerNames;
        slot = outerSlot;
        parameterValues = outerValues;
        return Substitution.Apply(
            call,
            aliases.ToDictionary(alias => alias.Value.Name, alias => Node.Symbol(alias.Key))
        );
    }

    /// <summary>The name of an index that starts at a later token. The token at hand stays.</summary>
    private string NameOfIndex(Token start)
    {
        if (start.Text != "Subscript")
            return start.Text;

        int resumption = token.Position;
        MoveTo(start.Position);
        Take();
        string name = At("[") ? Nested(() => ReadSubscriptedName(start)) : start.Text;
        CountWork(token.Position - start.Position);

        MoveTo(resumption);
        return name;
    }

    /// <summary>The first name in each list among the arguments that start at the bracket at hand.</summary>
    private IEnumerable<Token> IndicesAhead()
    {
        int depth = 0;
        bool isAfterComma = false;
        bool startsRange = false;
        foreach (Token next in Ahead())
        {
            if (startsRange && next.Kind == TokenKind.Name)
                yield return next;
            startsRange = depth == 1 && next.Text == "{" && isAfterComma;
            isAfterComma = next.Text == ",";

            depth += ChangeOfDepth(next);
            if (depth == 0)
                yield break;
        }
    }

    /// <summary>What an assignment has given to a name.</summary>
    /// <param name="Parameters">Those of a function. A symbol has none.</param>
    /// <param name="Value">The right side of =, or null for that of :=.</param>
    /// <param name="StartOfText">Where the right side of := starts.</param>
    private sealed record Definition(string[] Parameters, Node? Value, int StartOfText);
}
