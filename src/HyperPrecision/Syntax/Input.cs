using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace HyperPrecision.Syntax;

/// <summary>
/// Admits what a caller hands in: checks the options, holds trees to the limits, and gives ε its one name.
/// </summary>
internal sealed class Input
{
    private static readonly ExpandOptions Defaults = new();

    /// <summary>The caller's own name for ε, if there is one.</summary>
    private readonly string? epsilonName;

    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public Input(ExpandOptions? options)
    {
        Options = options ?? Defaults;
        if (FaultOf(Options) is string fault)
            throw new ArgumentException(fault, nameof(options));

        if (Options.EpsilonName is not null)
            epsilonName = Vocabulary.SymbolName(Options.EpsilonName, nameof(options));
    }

    public ExpandOptions Options { get; }

    private Limits Limits => Options.Limits;

    public (Node Formula, TextRequest Request) ParseText(
        string text,
        [CallerArgumentExpression(nameof(text))] string parameter = ""
    )
    {
        ArgumentNullException.ThrowIfNull(text, parameter);
        return Parser.ParseText(text, epsilonName, Limits);
    }

    /// <summary>Reads a text that is only a part of a request.</summary>
    public Node ParseFormula(string text, [CallerArgumentExpression(nameof(text))] string parameter = "")
    {
        (Node formula, TextRequest request) = ParseText(text, parameter);
        request.CheckIsPlainFormula();
        return formula;
    }

    public Dictionary<string, Node> ParseRules(
        string text,
        [CallerArgumentExpression(nameof(text))] string parameter = ""
    )
    {
        ArgumentNullException.ThrowIfNull(text, parameter);
        return Parser.ParseRules(text, epsilonName, Limits);
    }

    /// <summary>Checks a tree that was built elsewhere, and puts ε in the place of the caller's name for it.</summary>
    public Node Admit(Node formula)
    {
        Limits.Check(formula);
        return epsilonName is null ? formula : Substitution.Apply(formula, epsilonName, Node.Epsilon);
    }

    /// <summary>Applies one set of rules after the other to an admitted formula.</summary>
    public Node Substitute(Node formula, params ReadOnlySpan<Dictionary<string, Node>> ruleSets)
    {
        foreach (Dictionary<string, Node> rules in ruleSets)
        {
            formula = Substitution.Apply(formula, AdmitRules(rules));
            Limits.Check(formula);
        }

        return formula;
    }

    public void CheckRequest(int order, int digits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(digits, 1);
        if (digits > Limits.MaxDigits || Options.WPrecision > Limits.MaxDigits)
        {
            throw new LimitException(
                Invariant($"More than {Limits.MaxDigits} digits were asked for. ")
                    + "Ask for fewer, or raise Limits.MaxDigits."
            );
        }

        if (Math.Abs((long)order) > Limits.MaxOrder)
        {
            throw new LimitException(
                Invariant($"The order {order} is not between -{Limits.MaxOrder} and {Limits.MaxOrder}. ")
                    + "Ask for another, or raise Limits.MaxOrder."
            );
        }
    }

    private static string? FaultOf(ExpandOptions options) =>
        options switch
        {
            { Limits: null } or { Contour: null } => "Limits and Contour must not be null.",
            { MaxThreads: < 1 } => "MaxThreads must be at least 1, or null for one thread a core.",
            { WPrecision: < 1 } => "WPrecision must be at least 1, or null to infer it.",
            { IDelta: not (IDelta.MinusI or IDelta.PlusI) } => "IDelta must be MinusI or PlusI.",
            _ => null,
        };

    private Dictionary<string, Node> AdmitRules(Dictionary<string, Node> rules)
    {
        Dictionary<string, Node> admitted = [];
        foreach ((string name, Node value) in rules)
        {
            string plainName = name == epsilonName ? Node.EpsilonName : name;
            admitted[plainName] = Admit(value);
        }

        return admitted;
    }
}
