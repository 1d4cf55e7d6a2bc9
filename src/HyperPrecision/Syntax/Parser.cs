using static System.FormattableString;

namespace HyperPrecision.Syntax;

/// <summary>
/// Reads a subset of Mathematica's input form by recursive descent, with one method for each line of the grammar. Rules
/// are applied as they are read.
/// <code>
/// formula = terms ("/." rules)*
/// rules   = rule | "{" rule, ... "}"
/// rule    = name "->" terms
/// terms   = factors (("+" | "-") factors)*
/// factors = signed (("*" | "/")? signed)*
/// signed  = ("+" | "-")* atom "!"* ("^" signed)?
/// atom    = number | name | name "[" (formula | list), ... "]" | "(" formula ")"
/// list    = "{" formula, ... "}"
/// </code>
/// </summary>
internal sealed partial class Parser
{
    private const string HowToWriteRules = "Write rules as {a -> 2, x -> 1/3}.";

    private readonly Lexer lexer;
    private readonly Limits limits;
    private readonly string? epsilonName;

    /// <summary>The first token that has not been passed.</summary>
    private Token token;
    private int nesting;

    /// <summary>Whether <c>e</c> names ε, or has occurred as a symbol.</summary>
    private bool isEAName;

    /// <summary>
    /// The nodes that rules have been applied to. They are limited, since a long formula followed by many rules would
    /// take quadratic time.
    /// </summary>
    private long rewrittenSize;

    private Parser(string text, string? epsilonName, Limits limits)
    {
        limits.CheckText(text);
        this.limits = limits;
        this.epsilonName = epsilonName;
        isEAName = epsilonName == Node.ExponentLetter;
        lexer = new Lexer(text, limits);
        token = lexer.Next();
    }

    public static Node ParseFormula(string text, string? epsilonName, Limits limits)
    {
        var parser = new Parser(text, epsilonName, limits);
        Node formula = parser.ReadFormula();
        parser.ExpectEnd();
        return parser.WithAmbiguities(limits.Check(formula));
    }

    /// <summary>Reads <c>{a -> 1, b -> 2}</c>. The braces are optional, and there may be no rule at all.</summary>
    public static Dictionary<string, Node> ParseRules(string text, string? epsilonName, Limits limits)
    {
        var parser = new Parser(text, epsilonName, limits);
        Dictionary<string, Node> rules = [];
        if (parser.At("{"))
            rules = parser.ReadRules();
        else if (parser.token.Kind != TokenKind.End)
            parser.ReadSequence(() => parser.ReadRuleInto(rules));

        parser.ExpectEnd();
        return rules.ToDictionary(rule => rule.Key, rule => parser.WithAmbiguities(rule.Value));
    }

    private Node WithAmbiguities(Node formula) => isEAName ? formula.WhereEIsAName() : formula;

    private Node ReadFormula()
    {
        Node formula = ReadTerms();
        while (TryTake("/."))
            formula = ApplyWithinLimits(formula, ReadRules());
        return formula;
    }

    private Node ApplyWithinLimits(Node formula, Dictionary<string, Node> rules)
    {
        limits.Check(formula);

        // A formula of the largest size may be rewritten twice: for its parameters and for its variables.
        rewrittenSize += formula.Size;
        limits.CheckSize(rewrittenSize / 2);
        return limits.Check(Substitution.Apply(formula, rules));
    }

    private Dictionary<string, Node> ReadRules()
    {
        Dictionary<string, Node> rules = [];
        if (At("{"))
            ReadBracketed("}", () => ReadRuleInto(rules));
        else
            ReadRuleInto(rules);
        return rules;
    }

    private void ReadRuleInto(Dictionary<string, Node> rules)
    {
        Token name = token;
        if (name.Kind != TokenKind.Name)
            throw Unexpected(HowToWriteRules);

        Node symbol = ReadAtom();
        if (symbol.Head != Head.Symbol)
        {
            throw new SyntaxException(
                $"A rule for {name.Text}",
                name.Position,
                "It has a meaning of its own: choose another name for your symbol."
            );
        }

        if (!TryTake("->"))
            throw Unexpected(HowToWriteRules);

        Node value = limits.Check(ReadTerms());
        if (!rules.TryAdd(symbol.Name, value))
            throw new SyntaxException($"A second rule for {symbol}", name.Position, "Remove one of the two.");
    }

    private Node ReadTerms()
    {
        List<Node> terms = [ReadFactors()];
        while (At("+") || At("-"))
        {
            Token sign = Take();
            Node term = ReadFactors();
            terms.Add(sign.Text == "-" ? -term : term);
        }

        return Node.Plus(terms);
    }

    private Node ReadFactors()
    {
        List<Node> factors = [ReadSigned()];
        while (true)
        {
            bool isImplicitProduct = At("(") || token.Kind is TokenKind.Number or TokenKind.Name;
            if (isImplicitProduct || TryTake("*"))
                factors.Add(ReadSigned());
            else if (TryTake("/"))
                factors.Add(ReadSigned().Pow(Node.MinusOne));
            else
                return Node.Times(factors);
        }
    }

    private Node ReadSigned()
    {
        // Every recursion of the parser passes through here.
        limits.CheckNesting(nesting);
        LimitChecks.CheckStack();
        nesting++;

        bool isNegative = false;
        while (At("+") || At("-"))
        {
            Token sign = Take();
            isNegative ^= sign.Text == "-";
        }

        Node value = ReadAtom();
        while (At("!") || At("!!"))
        {
            Token mark = Take();
            value = Node.Call(mark.Text == "!" ? Head.Factorial : Head.Factorial2, value);
        }

        if (TryTake("^"))
            value = value.Pow(ReadSigned());

        nesting--;
        return isNegative ? -value : value;
    }

    private Node ReadAtom()
    {
        if (token.Kind == TokenKind.Number)
            return Take().Number!;

        if (token.Kind == TokenKind.Name)
        {
            Token name = Take();
            if (At("'"))
                return ReadPrimedCall(name);
            if (At("[") && name.Text == "Derivative")
                return ReadDerivativeOfFunction();
            if (At("[") && Forms.Has(name.Text))
                return Forms.Call(name.Text, ReadArguments(), name.Position);
            bool isCall = At("[") ? Vocabulary.CanBeCalled(name.Text) : Vocabulary.IsFunction(name.Text);
            return isCall ? ReadCall(name) : ConstantOrSymbol(name);
        }

        if (At("{"))
            throw Unexpected("A list belongs only in a function that takes one, or after /. for rules.");
        if (!At("("))
            throw Unexpected("A number, a name or '(' belongs here.");

        Token opening = Take();
        Node inside = ReadFormula();
        ExpectClosing(opening, ")");
        return inside;
    }

    private Node ConstantOrSymbol(Token name)
    {
        if (At("["))
            throw Vocabulary.UnknownFunction(name.Text, name.Position);
        if (Vocabulary.Constant(name.Text) is Node constant)
            return constant;

        isEAName |= name.Text == Node.ExponentLetter;
        string plainName = name.Text == epsilonName ? Node.EpsilonName : name.Text;
        return Node.Symbol(plainName, name.Position);
    }

    private Node ReadCall(Token name)
    {
        if (!At("["))
        {
            throw new SyntaxException(
                $"{name.Text} without arguments",
                name.Position,
                $"Put them in square brackets: {name.Text}[...]."
            );
        }

        List<Node> arguments = [];
        ReadBracketed("]", () => arguments.Add(At("{") ? ReadList() : ReadFormula()));
        return Vocabulary.Call(name.Text, [.. arguments], name.Position);
    }

    private Node ReadList()
    {
        List<Node> entries = [];
        ReadBracketed("}", () => entries.Add(ReadFormula()));
        return Node.Call(Head.List, [.. entries]);
    }

    /// <summary>Reads any number of items between the bracket at hand and its partner.</summary>
    private void ReadBracketed(string closing, Action readItem)
    {
        Token opening = Take();
        if (!At(closing))
            ReadSequence(readItem);
        ExpectClosing(opening, closing);
    }

    /// <summary>Reads one item or more, with commas between them.</summary>
    private void ReadSequence(Action readItem)
    {
        readItem();
        while (TryTake(","))
            readItem();
    }

    private void ExpectClosing(Token opening, string closing)
    {
        if (!TryTake(closing))
            throw Unexpected(Invariant($"The '{opening.Text}' at position {opening.Position} needs its '{closing}'."));
    }

    private void ExpectEnd()
    {
        if (token.Kind == TokenKind.End)
            return;

        string remedy = token.Text switch
        {
            "->" => "A rule follows /. as in x^2 /. x -> 3.",
            "," => "Commas separate arguments, and decimals have a point.",
            _ => "Check the brackets: ( ) group, [ ] follow the name of a function, and { } make a list.",
        };
        throw Unexpected(remedy);
    }

    private bool At(string mark) => token.Kind == TokenKind.Mark && token.Text == mark;

    /// <summary>Passes the token at hand, and returns it.</summary>
    private Token Take()
    {
        Token taken = token;
        token = lexer.Next();
        return taken;
    }

    /// <summary>Passes the given mark if it comes next, and tells whether it did.</summary>
    private bool TryTake(string mark)
    {
        if (!At(mark))
            return false;

        Take();
        return true;
    }

    private SyntaxException Unexpected(string remedy)
    {
        string problem = token.Kind switch
        {
            TokenKind.End => "Unexpected end of the text",
            TokenKind.Number => "Unexpected number",
            _ => $"Unexpected '{Vocabulary.Shortened(token.Text)}'",
        };
        return new SyntaxException(problem, token.Position, remedy);
    }
}
