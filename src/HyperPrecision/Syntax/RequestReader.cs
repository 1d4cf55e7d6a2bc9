using System.Collections.Immutable;

namespace HyperPrecision.Syntax;

/// <summary>
/// Takes the commands out of a text that has been read, and leaves a formula in ε and a <see cref="TextRequest"/>. An
/// expansion stands for the function that it expands, wherever it occurs, so that a prefactor with a pole loses no
/// order. The outermost command, or the first of several, has the say.
/// </summary>
internal sealed class RequestReader
{
    /// <summary>The <c>IDelta</c> in force at each function that may heed it. Null is the caller's.</summary>
    private readonly HashSet<IDelta?> sides = [];

    private TextRequest request = TextRequest.None;

    /// <summary>The list <c>{x, x0}</c> of the variable and the centre, once an expansion has been met.</summary>
    private Node? about;

    private RequestReader() { }

    /// <param name="text">The tree of the whole text.</param>
    /// <param name="epsilonName">The caller's own name for ε, which the tree does not hold any more.</param>
    /// <param name="limits">Those of the call.</param>
    /// <exception cref="SyntaxException">The commands contradict each other, or that name.</exception>
    public static (Node Formula, TextRequest Request) Read(Node text, string? epsilonName, Limits limits)
    {
        if (!text.HasCommand)
            return (text, TextRequest.None);

        var reader = new RequestReader();
        Node formula = reader.WithoutCommands(text, new Place(IsWhole: true, Side: null, BoundNames: []));
        if (reader.sides.Contains(IDelta.PlusI) && reader.sides.Count > 1)
        {
            throw new SyntaxException(
                "IDelta -> I holds for only a part of the formula",
                position: null,
                "Put the whole formula into one command, or choose each side with I0 in the arguments."
            );
        }

        if (reader.about is not null)
            formula = InEpsilon(formula, reader.about, epsilonName);
        return (limits.Check(formula), reader.request);
    }

    /// <summary>The formula with the distance from the centre as ε.</summary>
    private static Node InEpsilon(Node formula, Node about, string? epsilonName)
    {
        Node variable = about[0];
        Node centre = about[1];
        if (centre.HasEpsilon || Substitution.FreeSymbols(centre).Contains(variable))
            throw WrongExpansion(variable, "about a point that moves", "Give that point a value.");
        if (!variable.HasEpsilon && epsilonName is not null)
            throw WrongExpansion(variable, $"where {epsilonName} names eps", "Make the two agree, or leave one out.");
        if (!variable.HasEpsilon && formula.HasEpsilon)
            throw WrongExpansion(variable, "of a formula with eps", "Give one of the two a value.");

        return Substitution.Apply(formula, variable.Name, LocalVariable.PointAt(centre, Node.Epsilon));
    }

    private static SyntaxException WrongExpansion(Node variable, string problem, string remedy) =>
        new($"An expansion in {variable} {problem}", variable.Position, remedy);

    /// <summary>Whether the value of a head is the same for each <c>IDelta</c>.</summary>
    private static bool IsElementary(Head head) =>
        head
            is Head.Number
                or Head.Symbol
                or Head.Pi
                or Head.E
                or Head.EulerGamma
                or Head.I0
                or Head.Plus
                or Head.Times
                or Head.Power
                or Head.List
                or Head.Truncation
                or (>= Head.Gamma and <= Head.Im);

    private Node WithoutCommands(Node node, Place place)
    {
        LimitChecks.CheckStack();
        if (node.Head == Head.Settings)
            return WithoutSettings(node, place);

        if (node.Head is Head.Expansion or Head.Truncation)
        {
            Node variable = node.Point[0];
            bool isFree = variable.Head == Head.Symbol && !place.BoundNames.Contains(variable.Name);
            if (isFree)
                NoteExpansion(node);

            // Normal makes a polynomial. As the whole result, that has the coefficients of the function.
            bool isFunction = isFree && (node.Head == Head.Expansion || place.IsWhole);
            if (isFunction)
            {
                Node function = Substitution.Apply(node.Term, node.Index.Name, variable);
                return WithoutCommands(function, place with { IsWhole = false });
            }

            if (node.Head == Head.Expansion)
            {
                throw new SyntaxException(
                    "The variable of an expansion is given a value, summed or differentiated",
                    position: null,
                    "For the polynomial, put Normal directly around the expansion."
                );
            }
        }

        if (!IsElementary(node.Head))
            sides.Add(place.Side);
        if (node.Operands.Count == 0)
            return node;

        Place inside = place with { IsWhole = false };
        Place inTerm = node.BindsSymbol ? inside with { BoundNames = place.BoundNames.Add(node.Index.Name) } : inside;
        return node.WithOperands(
            node.Operands.Select((operand, i) => WithoutCommands(operand, i == 0 ? inTerm : inside))
        );
    }

    private Node WithoutSettings(Node command, Place place)
    {
        // Inside a formula, N only stands for an exact value, as in Sqrt[N[2, 50]].
        bool isN = command.Settings.Order is null;
        if (isN && !place.IsWhole)
            return WithoutCommands(command[0], place);

        request = request.Over(command.Settings with { Order = null });
        return WithoutCommands(command[0], isN ? place : place with { Side = command.Settings.IDelta });
    }

    private void NoteExpansion(Node expansion)
    {
        about ??= expansion.Point;
        if (!about.Equals(expansion.Point))
        {
            throw WrongExpansion(
                expansion.Point[0],
                $"about {expansion.Point[1]}, beside one in {about[0]} about {about[1]},",
                "A result has one variable and one centre."
            );
        }

        int order = Commands.Integer(expansion.Order)
            ?? throw WrongExpansion(about[0], $"to the order {expansion.Order}", "The order must be an integer.");
        request = request.Over(new() { Order = order });
    }

    /// <summary>Where a node stands.</summary>
    /// <param name="IsWhole">Whether nothing but settings is around it.</param>
    /// <param name="Side">The <c>IDelta</c> of the nearest command around it.</param>
    /// <param name="BoundNames">The indices and variables that are bound there.</param>
    private readonly record struct Place(bool IsWhole, IDelta? Side, ImmutableHashSet<string> BoundNames);
}
