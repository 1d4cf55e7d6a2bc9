using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Expands elements of the basis of a caller's system, under the same control of the precision as any formula. The values
/// of the parameters and the variables are packed as the bases and the arguments of a series node, so that irrational
/// values and <c>I0</c> mean what they mean in a series. Not thread-safe.
/// </summary>
internal sealed class SystemEvaluation
{
    private readonly SeriesInSymbols source;
    private readonly OperatorBasis basis;
    private readonly Func<SeriesAtPoint, Parameter[], BasisExpansion> transport;
    private readonly FormulaEvaluation evaluation;
    private readonly Node[] variables;
    private readonly Node prefactor;
    private readonly Node values;
    private readonly Dictionary<Node, BasisExpansion> expansions = [];

    /// <param name="source">The series.</param>
    /// <param name="basis">The basis of the system.</param>
    /// <param name="transport">Prepares the transport of the system for an exact series and the values of the parameters in it.</param>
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
        Node ValueOf(Node formula) =>
            substitute(formula) is var value && Substitution.FreeSymbols(value) is [Node symbol, ..]
                ? throw Vocabulary.NoValue(symbol, "Give it one among the parameters or the variables.")
                : value;

        (this.source, this.basis, this.transport, evaluation) = (source, basis, transport, new(job, new()));
        (this.variables, prefactor) = ([.. variables.Select(ValueOf)], ValueOf(source.Prefactor));
        values = SeriesNode.Create(
            [
                .. source.Parameters.Select(_ => new FactorShape(
                    FactorKind.Linear,
                    new int[source.Variables.Length],
                    InDenominator: false
                )),
            ],
            [.. source.Parameters.Select(name => Simplify(ValueOf(Node.Symbol(name))))],
            Array.ConvertAll(this.variables, Simplify),
            this.variables.Select(evaluation.Simplifier.Drift)
        );
    }

    /// <summary>Every element of the basis, or only the function itself.</summary>
    public LaurentSeries[] Expand(bool wholeBasis, int order, int digits)
    {
        int[] wanted =
        [
            .. Enumerable.Range(0, basis.Rank).Where(element => wholeBasis || basis.Exponents[element].Max() == 0),
        ];
        if (wanted.Length == 0)
            throw new UnsupportedException(
                "The function itself is not in the basis of this system. Add it to the basis, or use TransportDEVector."
            );
        return Array.ConvertAll(wanted, element => Expand(element, order, digits));
    }

    private LaurentSeries Expand(int element, int order, int digits)
    {
        (BallSeries coefficients, PathFacts facts) = PrecisionControl.Expand(
            new Element(this, element),
            order,
            digits,
            evaluation.Job
        );
        return new(coefficients, digits, facts);
    }

    private Node Simplify(Node formula) => evaluation.Simplifier.Simplify(formula);

    private BasisExpansion At(Node exactValues)
    {
        if (expansions.TryGetValue(exactValues, out BasisExpansion? known))
            return known;
        SeriesAtPoint packed = SeriesNode.ToData(exactValues);
        var series = new SeriesAtPoint(
            source.FactorsAt(source.Parameters.Zip(exactValues.Operands).ToDictionary(), evaluation.Simplifier),
            [
                .. packed.Arguments.Zip(source.Series.Scales, (x, scale) =>
                    new Argument(x.Value * scale, x.Drift * scale)
                ),
            ]
        );
        return expansions[exactValues] = transport(series, [.. packed.Factors.Select(factor => factor.Base)]);
    }

    /// <summary>The prefactor, over <c>x^α</c> in an ordinary basis, times a scaled element.</summary>
    private sealed class Element(SystemEvaluation whole, int element) : IExpandable
    {
        private FormulaExpander? factor;

        public double Scale =>
            Math.Max(
                factor?.Scale ?? 0,
                whole.values.Operands.Max(value => value.Head == Head.Number ? value.Value.Height : 0)
            );

        public SeriesExpansion Expand(int order, int bits)
        {
            BasisExpansion[] standIns = Array.ConvertAll(
                Approximants.For(whole.values, bits, whole.evaluation),
                whole.At
            );
            IEnumerable<Node> divisors = whole.basis.IsOrdinary
                ? whole.variables.Zip(whole.basis.Exponents[element], (x, power) =>
                    power == 0 ? Node.One : x.Pow(-power)
                )
                : [];
            factor ??= new(whole.Simplify(Node.Times([whole.prefactor, .. divisors])), whole.evaluation);

            int lowest = standIns.Min(exact => exact.LowestPower);
            SeriesExpansion left = factor.Expand(order - lowest, bits);
            int rightOrder = Math.Max(order - left.Coefficients.LowestPower, lowest);
            SeriesExpansion right = Approximants.Combine(
                Array.ConvertAll(standIns, exact =>
                    exact.Expand(element, rightOrder, Approximants.BitsFor(standIns.Length, bits))
                ),
                bits
            );
            return new(
                BallSeries
                    .Multiply(left.Coefficients, right.Coefficients, bits + 16, whole.evaluation.Job.Cancellation)
                    .Truncate(order),
                left.Facts | right.Facts
            );
        }
    }
}
