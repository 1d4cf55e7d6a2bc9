using HyperPrecision.Algebra;
using HyperPrecision.Evaluation;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>One Horn series with the names of its symbols, as the commands on differential systems take it.</summary>
/// <param name="Series">The series, in which each argument is a multiple of a variable of its own.</param>
/// <param name="Variables">The names of the variables.</param>
/// <param name="Parameters">The names of the symbols in the bases, in the order of their first occurrence, with ε last.</param>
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
    private const int MostParameters = 256;

    public string[] Symbols => [.. Variables, .. Parameters];

    /// <summary>From a named function, a Sum or a summand, any of them times factors that are free of the variables.</summary>
    public static SeriesInSymbols Read(Node formula, Input input, Job job)
    {
        formula = input.Admit(formula);
        Simplifier simplifier = new FormulaEvaluation(job, new()).Simplifier;
        (Node sum, Node outside) = SplitOffSum(formula);
        if (SummandAnalysis.Terms(sum, simplifier) is not [{ Arguments.Length: > 0 } term])
        {
            throw new UnsupportedException(
                $"{formula} is no single Horn series, but splits into pieces. Write it with Pochhammer symbols and linear factors only, or treat each piece by itself."
            );
        }

        Node[] bases = Array.ConvertAll(term.Bases, simplifier.Simplify);
        (ComplexRational Scale, string Name)[] arguments = Array.ConvertAll(term.Arguments, argument =>
            simplifier.Simplify(argument).Split(Head.Times) switch
            {
                [{ Head: Head.Symbol } x] when !argument.HasI0 => (ComplexRational.One, x.Name),
                [{ AsConstant: ComplexRational scale }, { Head: Head.Symbol } x] when !argument.HasI0 => (
                    scale,
                    x.Name
                ),
                _ => throw new UnsupportedException(
                    $"The argument {simplifier.Simplify(argument)} is no variable. For a differential system, each argument must be a symbol, or a rational number times one."
                ),
            }
        );

        string[] variables = [.. arguments.Select(argument => argument.Name)];
        HashSet<string> inBases = [.. bases.SelectMany(Names)];
        if (
            variables.Where((name, i) => inBases.Contains(name) || Array.IndexOf(variables, name) < i).FirstOrDefault()
            is string shared
        )
        {
            throw new UnsupportedException(
                $"The variable {shared} also stands in a parameter or in another argument. Give each argument a symbol of its own; FindRestrictedPfaffianSystem can then set them equal."
            );
        }

        Node prefactor = simplifier.Simplify(outside * term.Prefactor);
        if (Names(prefactor).Intersect(variables).Any())
        {
            throw new UnsupportedException(
                $"This is {prefactor} times a Horn series, and that factor depends on the variables. Take it out, so that the sum starts with a constant term."
            );
        }

        string[] parameters = [.. Names(formula).Where(inBases.Contains)];
        if (parameters.Length > MostParameters)
            throw new LimitException(
                $"The series has more than {MostParameters} symbols in its parameters. Give numbers to some."
            );
        var series = new SymbolicSeries(
            term.Shapes,
            FractionReader.Read(bases, parameters, job),
            [.. arguments.Select(argument => argument.Scale)],
            parameters.Length
        );
        return new(series.Simplified(), variables, parameters, prefactor, sum, input);
    }

    /// <summary>A caller's formula as a function of the variables and the parameters.</summary>
    public FactoredFraction ToFraction(Node formula, string parameter, CancellationToken cancellation)
    {
        var job = new Job(Input.Options, null, cancellation);
        Node simple = new FormulaEvaluation(job, new()).Simplifier.Simplify(Input.Admit(formula));
        return Names(simple).Except(Symbols).FirstOrDefault() is string stranger
            ? throw new ArgumentException(
                $"The system has no symbol {stranger}. Use only {string.Join(", ", Symbols)}.",
                parameter
            )
            : FractionReader.Read([simple], Symbols, job)[0];
    }

    /// <summary>The exact point that some rules give.</summary>
    public ComplexRational[] Point(Dictionary<string, Node> rules, Job job)
    {
        Simplifier simplifier = new FormulaEvaluation(job, new()).Simplifier;
        return Array.ConvertAll(Variables, name => Input.Substitute(Node.Symbol(name), rules) switch
            {
                { HasI0: false } value when simplifier.Simplify(value).AsConstant is ComplexRational x => x,
                var value when Substitution.FreeSymbols(value) is [Node symbol, ..] => throw Vocabulary.NoValue(
                    symbol,
                    "The target, and a start if there is one, must give each variable a number."
                ),
                var value => throw new UnsupportedException(
                    $"The ends of the line must be rational, real or complex, but {name} is {value}. Use IDelta in the place of I0, or transport the full system."
                ),
            });
    }

    /// <summary>
    /// The factors at exact values of the parameters. The series was analysed for generic ones, as in
    /// <c>(a + m)_n = (a)_(m + n)/(a)_m</c>. Where integers break such a step, the system is that of another series.
    /// </summary>
    public IReadOnlyList<HornFactor> FactorsAt(Dictionary<string, Node> values, Simplifier simplifier)
    {
        SeriesAtPoint Exact(FactorShape[] shapes, IEnumerable<Node> bases)
        {
            Node series = SeriesNode.Create(
                shapes,
                [.. bases.Select(simplifier.Simplify)],
                Array.ConvertAll(Variables, _ => Node.One),
                Variables.Select(_ => Node.Zero)
            );
            return SeriesNode.ToData(SeriesNode.CheckLinear(series, series));
        }

        SeriesAtPoint generic = Exact(
            Series.Shapes,
            Series.Bases.Select(fraction =>
                Substitution.Apply(new FractionText(fraction, Parameters, 0).ToNode(), values)
            )
        );
        List<HornFactor> unmatched = [.. generic.Simplified().Factors];
        bool isSame =
            SummandAnalysis.Terms(Substitution.Apply(Sum, values), simplifier) is [HornTerm special]
            && special.Arguments.Length == Variables.Length
            && Exact(special.Shapes, special.Bases).Simplified().Factors.All(unmatched.Remove)
            && unmatched.Count == 0;
        return isSame
            ? generic.Factors
            : throw new UnsupportedException(
                "At these integer parameters the series is not the one that the system was derived for. Derive it with the numbers in it, or add eps to them."
            );
    }

    private static IEnumerable<string> Names(Node node) =>
        Substitution.FreeSymbols(node).Select(symbol => symbol.Name).Concat(node.HasEpsilon ? [Node.EpsilonName] : []);

    private static (Node Sum, Node Outside) SplitOffSum(Node formula)
    {
        IReadOnlyList<Node> factors = formula.Split(Head.Times);
        if (factors.Where(factor => factor.Head is Head.Sum or Head.Named).ToArray() is [Node only])
            return (only, Node.Times(factors.Where(factor => !factor.Equals(only))));
        return IndicesOf(formula) is [_, ..] indices
            ? (Node.InfiniteSum(formula, indices), Node.One)
            : throw new UnsupportedException(
                $"{formula} is not one series. Give a named function, a Sum or a summand, with symbols as its arguments."
            );
    }

    /// <summary>
    /// The indices of a bare summand are the symbols in the exponents of its variables. One that is otherwise only the
    /// base of a Pochhammer symbol is a parameter.
    /// </summary>
    private static List<Node> IndicesOf(Node summand)
    {
        List<Node> inExponents = [],
            inBases = [],
            inLengths = [];
        Visit(summand);
        return [.. inExponents.Distinct().Except(inBases.Except(inLengths))];

        void Visit(Node node)
        {
            LimitChecks.CheckStack();
            if (node.Head == Head.Power && node[0].HasSymbols)
                inExponents.AddRange(Substitution.FreeSymbols(node[1]));
            if (node.Head == Head.Pochhammer)
                inBases.AddRange(Substitution.FreeSymbols(node[0]));
            if (node.Head is Head.Pochhammer or Head.Factorial)
                inLengths.AddRange(Substitution.FreeSymbols(node.Operands[^1]));
            if (node.Head is not (Head.Times or Head.Power))
                return;
            foreach (Node operand in node.Operands)
                Visit(operand);
        }
    }
}
