using System.Numerics;

namespace HyperPrecision.Syntax;

/// <summary>
/// The trees of the calls that ask for digits or for an expansion. <see cref="RequestReader"/> takes them apart once
/// all rules have been applied. Each method gives null if the arguments do not fit.
/// </summary>
internal static class Commands
{
    /// <summary>No order or number of digits needs longer integers on its way, so they are not computed.</summary>
    private const int MostBitsOfInteger = 64;

    private const string OptionNames =
        "IDelta, WPrecision, VerboseMode, ParallelRun, PreRestriction and SummedBoundary";

    public static Node? N(Node[] arguments) =>
        arguments switch
        {
            [Node value] => value,
            [Node value, { Head: Head.Symbol, Name: "MachinePrecision" or "$MachinePrecision" }] => value,
            [{ IsFormula: true } value, Node digits] when Integer(digits) is int count && count > 0 =>
                Node.WithSettings(value, new() { Digits = count }),
            _ => null,
        };

    public static Node? Series(Node[] arguments) =>
        arguments is [{ IsFormula: true } term, Node range] && IsRange(range)
            ? Expansion(term, variable: range[0], centre: range[1], order: range[2])
            : null;

    public static Node? SeriesCoefficient(Node[] arguments)
    {
        if (arguments is not [{ IsFormula: true } term, _, ..] || !arguments.Skip(1).All(IsRange))
            return null;

        foreach (Node range in arguments.Skip(1))
            term = Derivatives.WithFreshVariable(Node.Call(Head.SeriesCoefficient, term, range[0], range[1], range[2]));
        return term;
    }

    /// <summary>Makes an expansion a polynomial, and leaves anything else as it is.</summary>
    public static Node Normal(Node value) =>
        value.Head switch
        {
            Head.Settings => value.WithOperands([Normal(value[0])]),
            Head.Expansion => Node.Call(Head.Truncation, [.. value.Operands]),
            _ => value,
        };

    /// <summary><c>HypFunctionExpand[f, {eps, order}, digits, options]</c>.</summary>
    public static Node? HypFunctionExpand(Node[] arguments, int position)
    {
        if (arguments is not [{ IsFormula: true } term, { Head: Head.List } expansion, Node digits, .. Node[] options])
            return null;
        if (expansion.Operands is not [{ Head: Head.Symbol } variable, Node order])
            return null;

        var settings = new TextRequest { Order = Integer(order), Digits = Integer(digits) };
        if (settings is not { Order: not null, Digits: > 0 })
            return null;

        Node listOfOptions = Node.Call(Head.List, [.. options.SelectMany(option => option.Split(Head.List))]);
        foreach ((string name, Node value) in Rules.Of(listOfOptions, position))
            settings = WithOption(settings, name, value, position);
        return Node.WithSettings(Expansion(term, variable, centre: Node.Zero, order), settings);
    }

    /// <summary>
    /// <c>HypExpand[term, parameters, variables, {eps, order}, digits, options]</c>. The symbols that are left without
    /// a value are the indices.
    /// </summary>
    public static Node? HypExpand(Node[] arguments, int position, Limits limits)
    {
        if (arguments is not [{ IsFormula: true } term, Node parameters, Node variables, Node expansion, ..])
            return null;
        if (expansion is not { Head: Head.List, Operands: [{ Head: Head.Symbol } variable, _] })
            return null;

        term = limits.Check(Substitution.Apply(term, Rules.Of(parameters, position)));
        term = limits.Check(Substitution.Apply(term, Rules.Of(variables, position)));
        Node sum = IndexDetection.SumOverIndices(term, limits, variableOfExpansion: variable);
        return HypFunctionExpand([sum, .. arguments[3..]], position);
    }

    /// <summary>
    /// The value of sums, products and powers of integers, as in <c>2 n + 1</c> once n has its value. One beyond the
    /// range becomes its end, where it meets the limits.
    /// </summary>
    public static int? Integer(Node node) => LongInteger(node) is BigInteger value ? int.CreateSaturating(value) : null;

    private static BigInteger? LongInteger(Node node)
    {
        if (node.Head is not (Head.Plus or Head.Times or Head.Power))
            return node.AsInteger;

        LimitChecks.CheckStack();
        BigInteger? total = LongInteger(node[0]);
        foreach (Node operand in node.Operands.Skip(1))
        {
            if (total is not BigInteger left || LongInteger(operand) is not BigInteger right)
                return null;
            if (left.GetBitLength() > MostBitsOfInteger)
                return null;

            total = node.Head switch
            {
                Head.Plus => left + right,
                Head.Times => left * right,
                _ => right >= 0 && right <= MostBitsOfInteger ? BigInteger.Pow(left, (int)right) : null,
            };
        }

        return total;
    }

    /// <summary>Whether the node is <c>{x, x0, n}</c>.</summary>
    private static bool IsRange(Node range) =>
        range is { Head: Head.List, Operands: [{ Head: Head.Symbol }, { IsFormula: true }, { IsFormula: true }] };

    private static Node Expansion(Node term, Node variable, Node centre, Node order)
    {
        Node about = Node.Call(Head.List, variable, centre);
        return Derivatives.WithFreshVariable(Node.Call(Head.Expansion, term, variable, about, order));
    }

    private static TextRequest WithOption(TextRequest settings, string name, Node value, int position)
    {
        return name switch
        {
            nameof(TextRequest.IDelta) => settings with { IDelta = Side() },
            nameof(TextRequest.WPrecision) => settings with { WPrecision = Precision() },
            nameof(TextRequest.VerboseMode) => settings with { VerboseMode = Switch() },
            nameof(TextRequest.ParallelRun) => settings with { ParallelRun = Switch() },
            nameof(TextRequest.PreRestriction) => settings with { PreRestriction = Switch() },
            nameof(TextRequest.SummedBoundary) => settings with { SummedBoundary = Switch() },
            _ => throw new SyntaxException(
                $"Unknown option {Vocabulary.Shortened(name)}",
                position,
                $"The options are {OptionNames}."
            ),
        };

        IDelta Side()
        {
            if (value.Equals(Node.I))
                return IDelta.PlusI;
            return value.Equals(-Node.I) ? IDelta.MinusI : throw Wrong("I or -I");
        }

        int? Precision()
        {
            if (value is { Head: Head.Symbol, Name: "Automatic" })
                return null;
            return Integer(value) is int digits && digits > 0 ? digits : throw Wrong("Automatic or a positive integer");
        }

        bool Switch() =>
            value is { Head: Head.Symbol, Name: "True" or "False" }
                ? value.Name == "True"
                : throw Wrong("True or False");

        SyntaxException Wrong(string values) =>
            new($"A wrong value for the option {name}", position, $"Give {values}.");
    }
}
