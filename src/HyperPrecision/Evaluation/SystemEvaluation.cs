using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Expands elements of the basis of a caller's system, under the same control of the precision as any formula. Not
/// thread-safe.
/// </summary>
internal sealed class SystemEvaluation
{
    private readonly SeriesInSymbols source;
    private readonly OperatorBasis basis;
    private readonly Func<SeriesAtPoint, Parameter[], BasisExpansion> transport;
    private readonly FormulaEvaluation evaluation;
    private readonly Node[] variables;
    private readonly Node prefactor;

    /// <summary>
    /// The values of the parameters and the variables, packed as the bases and the arguments of a series node. So
    /// irrational values and <c>I0</c> mean what they mean in a series.
    /// </summary>
    private readonly Node packedValues;

    /// <summary>The expansion at each exact stand-in for the packed values.</summary>
    private readonly Dictionary<Node, BasisExpansion> expansions = [];

    /// <param name="source">The series.</param>
    /// <param name="basis">The basis of the system.</param>
    /// <param name="transport">Prepares the transport for an exact series and the values of its parameters.</param>
    /// <param name="variables">The value of each variable.</param>
    /// <param name="substitute">Puts the caller's values into a formula.</param>
    /// <param name="job">The call.</param>
    public SystemEvaluation(
        SeriesInSymbols source,
        OperatorBasis basis,
        Func<SeriesAtPoint, Parameter[], BasisExpansion> transport,
        IEnumerable<Node> variables,
        Func<Node, Node> substitute,
        Job job
    )
    {
        this.source = source;
        this.basis = basis;
        this.transport = transport;
        evaluation = new(job, new PlanCache());

        this.variables = [.. variables.Select(ValueOf)];
        prefactor = ValueOf(source.Prefactor);
        Node[] parameters = [.. source.Parameters.Select(name => Simplify(ValueOf(Node.Symbol(name))))];
        packedValues = Pack(parameters);

        Node ValueOf(Node formula)
        {
            Node value = substitute(formula);
            if (Substitution.FreeSymbols(value) is [Node symbol, ..])
                throw Vocabulary.NoValue(symbol, "Give it one among the parameters or the variables.");

            evaluation.NoteSpelling(value);
            return value;
        }
    }

    /// <summary>Every element of the basis, or only the function itself.</summary>
    public LaurentSeries[] Expand(bool wholeBasis, int order, int digits)
    {
        int[] wanted = [.. Enumerable.Range(0, basis.Rank).Where(element => wholeBasis || IsTheFunction(element))];
        if (wanted.Length == 0)
        {
            throw new UnsupportedException(
                "The function itself is not in the basis of this system. Add it to the basis, or use TransportDEVector."
            );
        }
        return Array.ConvertAll(wanted, element => ExpandElement(element, order, digits));
    }

    private bool IsTheFunction(int element) => basis.Exponents[element].Max() == 0;

    private LaurentSeries ExpandElement(int element, int order, int digits)
    {
        SeriesExpansion expansion = PrecisionControl.Expand(new Element(this, element), order, digits, evaluation.Job);
        return evaluation.Result(expansion, digits);
    }

    private Node Simplify(Node formula) => evaluation.Simplifier.Simplify(formula);

    /// <summary>
    /// The parameters are factors that involve no index. The factors of the series follow them, so that irrational
    /// bases are checked like those of any series.
    /// </summary>
    private Node Pack(Node[] parameters)
    {
        FactorShape ConstantShape() => new(FactorKind.Linear, new int[source.Variables.Length], InDenominator: false);

        FactorShape[] shapes = [.. parameters.Select(_ => ConstantShape()), .. source.Series.Shapes];
        Dictionary<string, Node> parametersByName = source.Parameters.Zip(parameters).ToDictionary();
        Node[] bases = [.. parameters, .. source.BasesAt(parametersByName).Select(Simplify)];
        Node[] arguments = Array.ConvertAll(variables, Simplify);
        return SeriesNode.Create(shapes, bases, arguments, evaluation.Simplifier.Drifts(variables));
    }

    /// <summary>The expansion at packed values that are exact.</summary>
    private BasisExpansion At(Node exactValues)
    {
        if (expansions.TryGetValue(exactValues, out BasisExpansion? known))
            return known;

        SeriesAtPoint unpacked = SeriesNode.ToData(exactValues);
        Parameter[] parameters = [.. unpacked.Factors.Take(source.Parameters.Length).Select(factor => factor.Base)];
        Dictionary<string, Node> parametersByName = source.Parameters.Zip(exactValues.Operands).ToDictionary();

        // The arguments of the series are constant multiples of the variables.
        var series = new SeriesAtPoint(
            source.FactorsAt(parametersByName, evaluation.Simplifier),
            [.. unpacked.Arguments.Zip(source.Series.Scales, Scaled)]
        );

        BasisExpansion expansion = transport(series, parameters);
        expansions[exactValues] = expansion;
        return expansion;

        static Argument Scaled(Argument x, ComplexRational scale) => new(x.Value * scale, x.Drift * scale);
    }

    /// <summary>
    /// What turns a scaled element into the element: the prefactor, over <c>x^α</c> in an ordinary basis.
    /// </summary>
    private Node MultiplierOf(int element)
    {
        List<Node> factors = [prefactor];
        if (basis.IsOrdinary)
        {
            foreach ((Node x, int power) in variables.Zip(basis.Exponents[element]))
                factors.Add(power == 0 ? Node.One : x.Pow(-power));
        }
        return Simplify(Node.Times([.. factors]));
    }

    /// <summary>One element of the basis: its multiplier times the scaled element.</summary>
    private sealed class Element(SystemEvaluation system, int element) : IExpandable
    {
        private readonly StandInDepth depth = new();

        /// <summary>Null before the first pass.</summary>
        private FormulaExpander? multiplier;

        /// <summary>
        /// That of the transport in the first pass. Later stand-ins are longer only for the precision.
        /// </summary>
        private double? growth;

        public double Scale => Math.Max(multiplier?.Scale ?? 0, Math.Max(ScaleOfValues, ScaleOfGrowth));

        private double ScaleOfGrowth => ZeroDepth.ScaleOfGrowth(growth ?? 0);

        private double ScaleOfValues => Math.Max(depth.Scale, system.packedValues.Operands.Max(HeightIfExact));

        public SeriesExpansion Expand(int order, int bits) => Expand(order, bits, isAmple: false);

        public SeriesExpansion ExpandAmply(int order, int bits) => Expand(order, bits, isAmple: true);

        private SeriesExpansion Expand(int order, int bits, bool isAmple)
        {
            Approximants exactValues = depth.Place(mayAssume => CheckedStandIns(bits, mayAssume), bits, isAmple);
            BasisExpansion[] standIns = Array.ConvertAll(exactValues.Series, system.At);
            multiplier ??= new(system.MultiplierOf(element), system.evaluation);
            growth ??= standIns.Max(standIn => standIn.Growth);

            // Each of the two factors is expanded further by the pole of the other.
            int lowestPower = standIns.Min(standIn => standIn.LowestPower);
            SeriesExpansion factor = multiplier.Enclose(order - lowestPower, bits, isAmple).ToExpansion();
            int scaledOrder = Math.Max(order - factor.Coefficients.LowestPower, lowestPower);
            SeriesExpansion scaled = exactValues.Expand(standIn =>
                system.At(standIn).Expand(element, scaledOrder, exactValues.Bits)
            );

            BallSeries product = BallSeries.Multiply(
                factor.Coefficients,
                scaled.Coefficients,
                bits + Tuning.RoundingGuardBits,
                system.evaluation.Job.Cancellation
            );

            bool hasRealData = exactValues.HasRealData && system.source.Series.Scales.All(scale => scale.IsReal);
            bool isReal = factor.Real.AreAll && hasRealData && !scaled.Facts.HasFlag(PathFacts.LeftRealAxis);
            return new(product.Truncate(order), factor.Facts | scaled.Facts) { Real = RealTerms.AllIf(isReal) };
        }

        private static double HeightIfExact(Node value) => value.Head == Head.Number ? value.Value.Height : 0;

        private Approximants CheckedStandIns(int bits, bool mayAssume)
        {
            var exactValues = new Approximants(system.packedValues, bits, system.evaluation, depth, mayAssume);
            exactValues.CheckPath(standIn => system.At(standIn).Singularities);
            return exactValues;
        }
    }
}
