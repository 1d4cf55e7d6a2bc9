using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// One Horn series with the names of its symbols, as the commands on differential systems take it. The
/// <see cref="SeriesReader"/> makes one.
/// </summary>
/// <param name="Series">The series, in which each argument is a multiple of a variable of its own.</param>
/// <param name="Variables">The names of the variables.</param>
/// <param name="Parameters">The names of the symbols in the bases, by their first occurrence, with ε last.</param>
/// <param name="Prefactor">A simplified factor that is free of the variables, and so has no part in the system.</param>
/// <param name="Sum">The Sum or the named function as it was written.</param>
/// <param name="Input">The options under which it was read.</param>
internal sealed record SeriesInSymbols(
    SymbolicSeries Series,
    string[] Variables,
    string[] Parameters,
    Node Prefactor,
    Node Sum,
    Input Input
)
{
    public string[] Symbols => [.. Variables, .. Parameters];

    /// <summary>The names of the free symbols of a formula, with ε last if it occurs.</summary>
    public static List<string> NamesIn(Node node)
    {
        List<string> names = Substitution.FreeSymbols(node).ConvertAll(symbol => symbol.Name);
        if (node.HasEpsilon)
            names.Add(Node.EpsilonName);
        return names;
    }

    /// <summary>A caller's formula as a function of the variables and the parameters.</summary>
    public FactoredFraction ReadFraction(Node formula, string parameter, Simplifier simplifier)
    {
        Node simple = simplifier.Simplify(Input.Admit(formula));
        if (NamesIn(simple).Except(Symbols).FirstOrDefault() is string stranger)
        {
            throw new ArgumentException(
                $"The system has no symbol {stranger}. Use only {string.Join(", ", Symbols)}.",
                parameter
            );
        }

        return FractionReader.Read([simple], Symbols, simplifier.Job)[0];
    }

    /// <summary>The exact point that some rules give.</summary>
    public ComplexRational[] ExactPoint(Dictionary<string, Node> rules, Simplifier simplifier) =>
        Array.ConvertAll(Variables, variable => ExactCoordinate(variable, rules, simplifier));

    /// <summary>The base of each factor with values in the place of the parameters. They are not simplified.</summary>
    public IEnumerable<Node> BasesAt(Dictionary<string, Node> values) =>
        Series.Bases.Select(fraction =>
            Substitution.Apply(new FractionText(fraction, Parameters, variables: 0).ToNode(), values)
        );

    /// <summary>
    /// The factors at exact values of the parameters. The series was analysed for generic ones, as in
    /// <c>(a + m)_n = (a)_(m + n)/(a)_m</c>. Where integers break such a step, the system is that of another series.
    /// </summary>
    public IReadOnlyList<HornFactor> FactorsAt(Dictionary<string, Node> values, Simplifier simplifier)
    {
        SeriesAtPoint generic = AtUnitArguments(Series.Shapes, BasesAt(values), simplifier);
        if (!AgreesWithFreshAnalysis(generic, values, simplifier))
        {
            throw new UnsupportedException(
                "At these integer parameters the series is not the one that the system was derived for. "
                    + "Derive it with the numbers in it, or add eps to them."
            );
        }

        return generic.Factors;
    }

    private ComplexRational ExactCoordinate(string variable, Dictionary<string, Node> rules, Simplifier simplifier)
    {
        Node value = Input.Substitute(Node.Symbol(variable), rules);
        if (!value.HasI0 && simplifier.Simplify(value).AsConstant is ComplexRational coordinate)
            return coordinate;

        if (Substitution.FreeSymbols(value) is [Node symbol, ..])
        {
            throw Vocabulary.NoValue(
                symbol,
                "The target, and a start if there is one, must give each variable a number."
            );
        }

        throw new UnsupportedException(
            $"The ends of the line must be rational, real or complex, but {variable} is {value}. "
                + "Use IDelta in the place of I0, or transport the full system."
        );
    }

    /// <summary>Whether the sum, analysed with the values in it, has the same factors in some order.</summary>
    private bool AgreesWithFreshAnalysis(SeriesAtPoint generic, Dictionary<string, Node> values, Simplifier simplifier)
    {
        List<HornFactor> unmatched = [.. generic.Simplified().Factors];

        List<HornTerm> terms = SummandAnalysis.Terms(Substitution.Apply(Sum, values), simplifier);
        if (terms is not [HornTerm term] || term.Arguments.Length != Variables.Length)
            return false;

        SeriesAtPoint fresh = AtUnitArguments(term.Shapes, term.Bases, simplifier);
        foreach (HornFactor factor in fresh.Simplified().Factors)
        {
            bool hadPartner = unmatched.Remove(factor);
            if (!hadPartner)
                return false;
        }

        return unmatched.Count == 0;
    }

    /// <summary>The exact series with the given factors. Only they matter, so each argument is 1.</summary>
    private SeriesAtPoint AtUnitArguments(FactorShape[] shapes, IEnumerable<Node> bases, Simplifier simplifier)
    {
        Node[] simpleBases = [.. bases.Select(simplifier.Simplify)];
        Node[] arguments = Array.ConvertAll(Variables, _ => Node.One);
        Node[] drifts = Array.ConvertAll(Variables, _ => Node.Zero);

        Node series = SeriesNode.Create(shapes, simpleBases, arguments, drifts);
        return SeriesNode.ToData(SeriesNode.CheckOnALine(series));
    }
}
