using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace HyperPrecision.Syntax;

/// <summary>Admits what a caller hands in: checks the options, holds trees to the limits, and gives ε its one name.</summary>
internal sealed class Input
{
    private static readonly ExpandOptions Defaults = new();

    private readonly string? epsilonName;

    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public Input(ExpandOptions? options)
    {
        Options = options ?? Defaults;
        string? fault = Options switch
        {
            { Limits: null } or { Contour: null } => "Limits and Contour must not be null.",
            { MaxThreads: < 1 } => "MaxThreads must be at least 1, or null for one thread a core.",
            { WPrecision: < 1 } => "WPrecision must be at least 1, or null to infer it.",
            { IDelta: not (IDelta.MinusI or IDelta.PlusI) } => "IDelta must be MinusI or PlusI.",
            _ => null,
        };
        if (fault is not null)
            throw new ArgumentException(fault, nameof(options));
        epsilonName = Options.EpsilonName is null ? null : Vocabulary.SymbolName(Options.EpsilonName, nameof(options));
    }

    public ExpandOptions Options { get; }

    private Limits Limits => Options.Limits;

    public Node ParseFormula(string text, [CallerArgumentExpression(nameof(text))] string parameter = "") =>
        Parser.ParseFormula(text ?? throw new ArgumentNullException(parameter), epsilonName, Limits);

    public Dictionary<string, Node> ParseRules(
        string text,
        [CallerArgumentExpression(nameof(text))] string parameter = ""
    ) => Parser.ParseRules(text ?? throw new ArgumentNullException(parameter), epsilonName, Limits);

    public Node Admit(Node formula) =>
        epsilonName is null
            ? Limits.Check(formula)
            : Substitution.Apply(Limits.Check(formula), epsilonName, Node.Epsilon);

    /// <summary>Applies one set of rules after the other to an admitted formula.</summary>
    public Node Substitute(Node formula, params ReadOnlySpan<Dictionary<string, Node>> ruleSets)
    {
        foreach (Dictionary<string, Node> rules in ruleSets)
        {
            Dictionary<string, Node> admitted = [];
            foreach ((string name, Node value) in rules)
                admitted[name == epsilonName ? Node.EpsilonName : name] = Admit(value);
            formula = Limits.Check(Substitution.Apply(formula, admitted));
        }
        return formula;
    }

    public void CheckRequest(int order, int digits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(digits, 1);
        if (Math.Max(digits, Options.WPrecision ?? 0) > Limits.MaxDigits)
        {
            throw new LimitException(
                Invariant(
                    $"More than {Limits.MaxDigits} digits were asked for. Ask for fewer, or raise Limits.MaxDigits."
                )
            );
        }
        if (Math.Abs((long)order) > Limits.MaxOrder)
        {
            throw new LimitException(
                Invariant(
                    $"The order {order} is not between -{Limits.MaxOrder} and {Limits.MaxOrder}. Ask for another, or raise Limits.MaxOrder."
                )
            );
        }
    }
}
