using static System.FormattableString;

namespace HyperPrecision.Syntax;

/// <summary>
/// Reads a subset of Mathematica's input form by recursive descent. From loose to tight: <c>/.</c>, <c>-></c>,
/// <c>+ -</c>, <c>* /</c> and implicit products, signs, <c>^</c>, <c>!</c>. Rules are applied as they are read.
/// </summary>
internal sealed class Parser
{
    private readonly Lexer lexer;
    private readonly Limits limits;
    private readonly string? epsilonName;
    private Token token;
    private int nesting;

    /// <summary>The nodes that rules have been applied to. A long formula followed by many rules would take quadratic time.</summary>
    private long rewritten;

    private Parser(string text, string? epsilonName, Limits limits)
    {
        if (text.Length > limits.MaxTextLength)
        {
            throw new LimitException(
                Invariant(
                    $"The text has more than {limits.MaxTextLength} characters. Shorten it, or raise Limits.MaxTextLength."
                )
            );
        }
        (lexer, this.epsilonName, this.limits) = (new(text, limits), epsilonName, limits);
        token = lexer.Next();
    }

    public static Node ParseFormula(string text, string? epsilonName, Limits limits)
    {
        var parser = new Parser(text, epsilonName, limits);
        Node formula = parser.Formula();
        parser.ExpectEnd();
        return limits.Check(formula);
    }

    /// <summary>Reads <c>{a -> 1, b -> 2}</c>. The braces are optional, and there may be no rule at all.</summary>
    public static Dictionary<string, Node> ParseRules(string text, string? epsilonName, Limits limits)
    {
        var parser = new Parser(text, epsilonName, limits);
        Dictionary<string, Node> rules = [];
        if (parser.At("{"))
            parser.Rules(rules);
        else if (parser.token.Kind != TokenKind.End)
            parser.Sequence(() => parser.Rule(rules));
        parser.ExpectEnd();
        return rules;
    }

    private Node Formula()
    {
        Node formula = Terms();
        while (Accept("/."))
        {
            Dictionary<string, Node> rules = [];
            Rules(rules);
            rewritten += limits.Check(formula).Size;
            limits.CheckSize(rewritten / 2);
            formula = limits.Check(Substitution.Apply(formula, rules));
        }
        return formula;
    }

    private void Rules(Dictionary<string, Node> rules)
    {
        if (At("{"))
            Bracketed("}", () => Rule(rules));
        else
            Rule(rules);
    }

    private void Rule(Dictionary<string, Node> rules)
    {
        const string Remedy = "Write rules as {a -> 2, x -> 1/3}.";
        Token start = token;
        if (start.Kind != TokenKind.Name)
            throw Unexpected(Remedy);
        Node symbol = Atom();
        if (symbol.Head != Head.Symbol)
            throw new SyntaxException(
                $"A rule for {start.Text}",
                start.Position,
                "It has a meaning of its own: choose another name for your symbol."
            );
        if (!Accept("->"))
            throw Unexpected(Remedy);
        if (!rules.TryAdd(symbol.Name, limits.Check(Terms())))
            throw new SyntaxException($"A second rule for {symbol}", start.Position, "Remove one of the two.");
    }

    private Node Terms()
    {
        List<Node> terms = [Factors()];
        while (At("+") || At("-"))
            terms.Add(Advance().Text == "+" ? Factors() : -Factors());
        return Node.Plus(terms);
    }

    private Node Factors()
    {
        List<Node> factors = [Signed()];
        while (true)
        {
            if (Accept("/"))
                factors.Add(Signed().Pow(Node.MinusOne));
            else if (Accept("*") || At("(") || token.Kind is TokenKind.Number or TokenKind.Name)
                factors.Add(Signed());
            else
                return Node.Times(factors);
        }
    }

    /// <summary>Every recursion of the parser passes through here.</summary>
    private Node Signed()
    {
        limits.CheckNesting(nesting++);
        LimitChecks.CheckStack();
        bool isNegative = false;
        while (At("+") || At("-"))
            isNegative ^= Advance().Text == "-";
        Node value = Atom();
        while (Accept("!"))
            value = Node.Call(Head.Factorial, value);
        if (Accept("^"))
            value = value.Pow(Signed());
        nesting--;
        return isNegative ? -value : value;
    }

    private Node Atom()
    {
        if (token.Kind == TokenKind.Number)
            return Advance().Number!;
        if (token.Kind == TokenKind.Name)
            return Named(Advance());
        if (!At("("))
            throw Unexpected(
                At("{")
                    ? "A list belongs only in a function that takes one, or after /. for rules."
                    : "A number, a name or '(' belongs here."
            );
        Token opening = Advance();
        Node inside = Formula();
        Close(opening, ")");
        return inside;
    }

    private Node Named(Token name)
    {
        if (!Vocabulary.IsFunction(name.Text))
        {
            if (At("["))
                throw Vocabulary.UnknownFunction(name.Text, name.Position);
            return Vocabulary.Constant(name.Text)
                ?? Node.Symbol(name.Text == epsilonName ? Node.EpsilonName : name.Text, name.Position);
        }

        if (!At("["))
            throw new SyntaxException(
                $"{name.Text} without arguments",
                name.Position,
                $"Put them in square brackets: {name.Text}[...]."
            );
        List<Node> arguments = [];
        Bracketed("]", () => arguments.Add(At("{") ? List() : Formula()));
        return name.Text == nameof(Head.Sum)
            ? Sum(arguments, name.Position)
            : Vocabulary.Call(name.Text, [.. arguments], name.Position);
    }

    private Node List()
    {
        List<Node> entries = [];
        Bracketed("}", () => entries.Add(Formula()));
        return Node.Call(Head.List, [.. entries]);
    }

    /// <summary>The first range is the outermost, and <c>{m, upper}</c> starts at 1.</summary>
    private static Node Sum(List<Node> arguments, int position)
    {
        static bool IsRange(Node range) =>
            range
                is { Head: Head.List, Operands: [{ Head: Head.Symbol, HasEpsilon: false }, _, ..] and { Count: <= 3 } };
        if (arguments is not [{ Head: not Head.List } term, _, ..] || !arguments.Skip(1).All(IsRange))
        {
            throw Vocabulary.WrongArguments(nameof(Head.Sum), position, Vocabulary.SumCall);
        }

        foreach (Node range in arguments.Skip(1).Reverse())
        {
            term = Node.Call(
                Head.Sum,
                term,
                range[0],
                range.Operands.Count == 3 ? range[1] : Node.One,
                range.Operands[^1]
            );
        }
        return term;
    }

    /// <summary>Reads items between the bracket at hand and its partner.</summary>
    private void Bracketed(string closing, Action readItem)
    {
        Token opening = Advance();
        if (!At(closing))
            Sequence(readItem);
        Close(opening, closing);
    }

    private void Sequence(Action readItem)
    {
        do
        {
            readItem();
        } while (Accept(","));
    }

    private void Close(Token opening, string closing)
    {
        if (!Accept(closing))
            throw Unexpected(Invariant($"The '{opening.Text}' at position {opening.Position} needs its '{closing}'."));
    }

    private void ExpectEnd()
    {
        if (token.Kind == TokenKind.End)
            return;
        throw Unexpected(
            token.Text switch
            {
                "->" => "A rule follows /. as in x^2 /. x -> 3.",
                "," => "Commas separate arguments, and decimals have a point.",
                _ => "Check the brackets: ( ) group, [ ] follow the name of a function, and { } make a list.",
            }
        );
    }

    private bool At(string mark) => token.Kind == TokenKind.Mark && token.Text == mark;

    private bool Accept(string mark)
    {
        if (!At(mark))
            return false;
        Advance();
        return true;
    }

    private Token Advance()
    {
        Token passed = token;
        token = lexer.Next();
        return passed;
    }

    private SyntaxException Unexpected(string remedy) =>
        new(
            token.Kind switch
            {
                TokenKind.End => "Unexpected end of the text",
                TokenKind.Number => "Unexpected number",
                _ => $"Unexpected '{Vocabulary.Shortened(token.Text)}'",
            },
            token.Position,
            remedy
        );
}
