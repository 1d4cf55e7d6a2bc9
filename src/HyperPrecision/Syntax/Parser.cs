using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace HyperPrecision.Syntax;

/// <summary>
/// Reads a subset of Mathematica's input form by recursive descent, with one method for each line of the grammar. Rules
/// and assignments are applied as they are read.
/// <code>
/// statements = statement (";" statement)* ";"?
/// statement  = (left ("=" | ":="))* value
/// value      = replaced ("//" (name | replaced "&amp;"))*
/// replaced   = rule (("/." | "//.") rule)*
/// rule       = terms ("->" terms)?
/// terms      = factors (("+" | "-") factors)*
/// factors    = signed (("*" | "/")? signed)*
/// signed     = ("+" | "-")* ("√" signed | atom ("!" | "!!")* ("^" signed)?)
/// atom       = number | "#" | name | name "'"* "[" value, ... "]" | name "@" atom | "(" value ")" | "{" value, ... "}"
/// </code>
/// </summary>
internal sealed partial class Parser
{
    private const string HowToApplyRules = "A rule follows /. as in x^2 /. x -> 3.";
    private const string WhereListsBelong = "A list belongs only in a function that takes one, or after /. for rules.";

    private readonly string text;
    private readonly Limits limits;
    private readonly string? epsilonName;

    /// <summary>Without one, nothing is an assignment, and no statement needs to be looked through for it.</summary>
    private readonly bool hasEqualsSign;

    /// <summary>Whether the text has <c>:&gt;</c> in some spelling. It is read like <c>-&gt;</c>.</summary>
    private readonly bool hasDelayedRule;

    /// <summary>Whether the text holds a <c>#</c>, whose value an index could capture.</summary>
    private readonly bool hasSlot;

    private Lexer lexer;

    /// <summary>The first token that has not been passed.</summary>
    private Token token;
    private int nesting;

    /// <summary>Whether <c>e</c> names ε, or has occurred as a symbol.</summary>
    private bool isEAName;

    /// <summary>
    /// The nodes that rules and assignments have been applied to. They are limited, since a long formula followed by
    /// many rules would take quadratic time.
    /// </summary>
    private long rewrittenSize;

    private Parser(string text, string? epsilonName, Limits limits)
    {
        limits.CheckText(text);
        this.text = text;
        this.limits = limits;
        this.epsilonName = epsilonName;
        hasEqualsSign = text.Contains('=', StringComparison.Ordinal);
        hasDelayedRule = hasEqualsSign && DelayedRuleSpellings.Any(text.Contains);
        hasSlot = text.Contains('#', StringComparison.Ordinal);
        isEAName = epsilonName == Node.ExponentLetter;
        MoveTo(0);
    }

    public static (Node Formula, TextRequest Request) ParseText(string text, string? epsilonName, Limits limits)
    {
        var parser = new Parser(text, epsilonName, limits);
        return parser.Finished(parser.ReadStatements());
    }

    /// <summary>Reads <c>{a -> 1, b -> 2}</c>. The braces are optional, and there may be no rule at all.</summary>
    public static Dictionary<string, Node> ParseRules(string text, string? epsilonName, Limits limits)
    {
        var parser = new Parser(text, epsilonName, limits);
        Node[] items = parser.token.Kind == TokenKind.End ? [] : parser.ReadSequence();
        parser.ExpectEnd();

        Dictionary<string, Node> rules = [];
        foreach ((string name, Node value) in Rules.Of(Node.Call(Head.List, items), position: 0))
        {
            (rules[name], TextRequest request) = parser.Finished(value);
            request.CheckIsPlainFormula();
        }

        return rules;
    }

    private static List<Node> SymbolsAndEpsilon(Node value) =>
        value.HasEpsilon ? [.. Substitution.FreeSymbols(value), Node.Epsilon] : Substitution.FreeSymbols(value);

    private (Node Formula, TextRequest Request) Finished(Node tree)
    {
        (Node formula, TextRequest request) = RequestReader.Read(limits.Check(tree), epsilonName, limits);
        return (isEAName ? formula.WhereEIsAName() : formula, request);
    }

    /// <summary>Reads a formula, a rule or a list.</summary>
    private Node ReadValue()
    {
        Node value = ReadReplaced();
        while (TryTake("//"))
            value = ReadPostfixCall(value);
        return value;
    }

    private Node ReadReplaced()
    {
        Node value = ReadRule();
        while (At("/.") || At("//."))
        {
            bool isRepeated = Take().Text == "//.";
            int position = token.Position;
            value = Replace(value, Rules.Of(limits.Check(ReadRule()), position), isRepeated, position);
        }

        return value;
    }

    private Node Replace(Node value, Dictionary<string, Node> rules, bool isRepeated, int position)
    {
        Node replaced = Rewritten(value, rules);
        if (!isRepeated)
            return replaced;

        bool IsReplaced(Node symbol) => !rules.GetValueOrDefault(symbol.Name, symbol).Equals(symbol);

        // Unless rules lead in a circle, no chain of them is longer than their number.
        for (int rounds = 1; SymbolsAndEpsilon(replaced).Exists(IsReplaced); rounds++)
        {
            if (rounds >= rules.Count)
                throw new SyntaxException("Rules that lead in a circle", position, "//. would never end. Use /. once.");
            replaced = Rewritten(replaced, rules);
        }

        return replaced;
    }

    private Node Rewritten(Node value, Dictionary<string, Node> rules)
    {
        CountWork(limits.Check(value).Size);
        return limits.Check(Substitution.Apply(value, rules));
    }

    private void CountWork(long size)
    {
        // A formula of the largest size may be rewritten twice: for its parameters and for its variables.
        rewrittenSize += size;
        limits.CheckSize(rewrittenSize / 2);
    }

    private Node ReadRule()
    {
        int position = token.Position;
        Node left = ReadTerms();
        return TryTake("->") ? Rules.Make(left, ReadTerms(), position) : left;
    }

    private Node ReadTerms()
    {
        List<Node> terms = [ReadFactors(startsValue: true)];
        while (At("+") || At("-"))
        {
            Token sign = Take();
            Node term = ReadFactors(startsValue: false);
            terms.Add(sign.Text == "-" ? -term : term);
        }

        return Node.Plus(terms);
    }

    private Node ReadFactors(bool startsValue)
    {
        List<Node> factors = [ReadSigned(startsValue)];
        while (true)
        {
            if (AtImplicitFactor() || TryTake("*"))
                factors.Add(ReadSigned());
            else if (TryTake("/"))
                factors.Add(ReadSigned().Pow(Node.MinusOne));
            else
                return Node.Times(factors);
        }
    }

    private bool AtImplicitFactor() =>
        token.Kind is TokenKind.Number or TokenKind.Name || At("(") || At("#") || At("√");

    private bool AtArithmetic() =>
        AtImplicitFactor() || token is { Kind: TokenKind.Mark, Text: "+" or "-" or "*" or "/" or "^" or "!" or "!!" };

    /// <param name="startsValue">Whether no operator comes before, so that a list or a rule may stand here.</param>
    private Node ReadSigned(bool startsValue = false)
    {
        Descend();
        bool isNegative = false;
        while (At("+") || At("-"))
        {
            Token sign = Take();
            isNegative ^= sign.Text == "-";
            startsValue = false;
        }

        int position = token.Position;
        Node value = TryTake("√") ? Node.Call(Head.Sqrt, ReadSigned()) : ReadAtom();
        if (!value.IsFormula && (!startsValue || AtArithmetic()))
            throw new SyntaxException("Arithmetic with a list or a rule", position, WhereListsBelong);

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

    /// <summary>Every recursion of the parser passes through here.</summary>
    private void Descend()
    {
        limits.CheckNesting(nesting);
        LimitChecks.CheckStack();
        nesting++;
    }

    private T Nested<T>(Func<T> read)
    {
        Descend();
        T result = read();
        nesting--;
        return result;
    }

    private Node ReadAtom()
    {
        if (token.Kind == TokenKind.Number)
            return Take().Number!;
        if (token.Kind == TokenKind.Name)
            return ReadNamed();
        if (At("{"))
            return Node.Call(Head.List, ReadBracketed("}"));
        if (slot is not null && TryTake("#"))
            return slot;
        if (!At("("))
            throw Unexpected(At("#") ? HowToWritePostfix : "A number, a name or '(' belongs here.");

        Token opening = Take();
        Node inside = ReadValue();
        ExpectClosing(opening, ")");
        return inside;
    }

    private Node ConstantOrSymbol(Token name)
    {
        if (Vocabulary.Constant(name.Text) is Node constant)
            return constant;
        if (Vocabulary.IsFunction(name.Text))
        {
            throw new SyntaxException(
                $"{name.Text} without arguments",
                name.Position,
                $"Put them in square brackets: {name.Text}[...]."
            );
        }

        isEAName |= name.Text == Node.ExponentLetter;
        return Symbol(name.Text, name.Position);
    }

    private string PlainName(string name) => name == epsilonName ? Node.EpsilonName : name;

    /// <summary>Reads any number of values between the bracket at hand and its partner.</summary>
    private Node[] ReadBracketed(string closing)
    {
        Token opening = Take();
        Node[] items = At(closing) ? [] : ReadSequence();
        ExpectClosing(opening, closing);
        return items;
    }

    /// <summary>Reads one value or more, with commas between them.</summary>
    private Node[] ReadSequence()
    {
        List<Node> items = [ReadValue()];
        while (TryTake(","))
            items.Add(ReadValue());
        return [.. items];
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
            "->" => HowToApplyRules,
            "," => "Commas separate arguments, and decimals have a point.",
            "=" or ":=" => HowToSeparate,
            "#" or "&" => HowToWritePostfix,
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

    /// <summary>Makes the token that starts at a position the one at hand.</summary>
    [MemberNotNull(nameof(lexer))]
    private void MoveTo(int position)
    {
        lexer = new Lexer(text, limits, position);
        token = lexer.Next();
    }

    /// <summary>The token at hand and those after it, through the end. None is passed.</summary>
    private IEnumerable<Token> Ahead()
    {
        var scout = new Lexer(text, limits, token.Position);
        Token next;
        do
        {
            next = scout.Next();
            yield return next;
        } while (next.Kind != TokenKind.End);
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
