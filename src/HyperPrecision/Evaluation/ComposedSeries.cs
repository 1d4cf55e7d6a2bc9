using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// A part whose dependence on ε the engine does not take: a jet, or a series with ε in an argument or with a parameter
/// that is not linear in it. Each of its coefficients is a formula without ε (see <see cref="Expansion"/>), so up to
/// any order it equals a polynomial that the engine does take.
/// </summary>
internal sealed class ComposedSeries
{
    private readonly Node part;
    private readonly FormulaEvaluation evaluation;
    private readonly Expansion expansion;
    private readonly LazySeries coefficients;

    /// <summary>That of the polynomial up to each order.</summary>
    private readonly Dictionary<int, FormulaExpander> expanders = [];

    /// <summary>Null until <see cref="CheckNearby"/> has passed.</summary>
    private PathFacts? factsOfChecks;

    public ComposedSeries(Node part, FormulaEvaluation evaluation)
    {
        this.part = part;
        this.evaluation = evaluation;
        expansion = new(evaluation.Simplifier, Node.Epsilon);
        coefficients = expansion.Of(part);
    }

    public int LowestPower => coefficients.LowestPower;

    /// <summary>See <see cref="FormulaExpander.Scale"/>.</summary>
    public double Scale => expanders.Values.Select(expander => expander.Scale).DefaultIfEmpty().Max();

    public static bool IsOne(Node part) =>
        part.Head == Head.Jet || (part.Head == Head.Series && !SeriesNode.IsOnALine(part));

    public Enclosure Enclose(int order, int bits, bool isAmple)
    {
        Enclosure value;
        try
        {
            factsOfChecks ??= CheckNearby(bits, isAmple);
            if (!expanders.ContainsKey(order))
                expanders[order] = new(Polynomial(order), evaluation);
            value = expanders[order].Enclose(order, bits, isAmple);
        }
        catch (DivergentException divergence) when (divergence.Log2Coefficient is not null)
        {
            // The series itself may have a value, or a finite part, for every ε but 0.
            throw AtSingularPoint();
        }

        // The polynomial tells nothing of later coefficients. With real data, they are real if the path is.
        RealTerms known = HasRealData() ? RealTerms.All : new(order + 1);
        BallSeries series = BallSeries.Create(Math.Min(LowestPower, order + 1), order, power => value.Series[power]);
        PathFacts facts = value.Facts | factsOfChecks.Value;
        RealTerms real = facts.HasFlag(PathFacts.LeftRealAxis) ? new(order + 1) : known;
        return new(series, value.Real & real, facts) { RealByData = value.RealByData & known };
    }

    /// <summary>Throws unless the expansion holds. Returns what that verdict rests on.</summary>
    private PathFacts CheckNearby(int bits, bool isAmple)
    {
        PathFacts all = PathFacts.None;
        foreach (NearbySeries nearby in expansion.Nearby.Distinct().ToArray())
        {
            PathFacts facts = new FormulaExpander(nearby.Formula, evaluation).Enclose(order: 0, bits, isAmple).Facts;
            if (nearby.ArgumentsMove && facts.HasFlag(PathFacts.TargetIsSingular))
                throw AtSingularPoint();
            if (!nearby.MayBeAFinitePart && facts.HasFlag(PathFacts.FinitePart))
                throw AtSingularPoint();
            if (!nearby.DecidesSides && facts.HasFlag(PathFacts.PassedSingularPoint))
            {
                throw new UnsupportedException(
                    $"The side of a cut in {part} may hang on several powers of eps, or on both eps and I0. "
                        + "Make the arguments real or linear in eps."
                );
            }
            all |= facts;
        }
        return all & (PathFacts.Unproved | PathFacts.LeftRealAxis);
    }

    private Node Polynomial(int order)
    {
        List<Node> terms = [];
        for (int power = LowestPower; power <= order; power++)
            terms.Add(coefficients[power] * Node.Epsilon.Pow(power));
        return evaluation.Simplifier.Simplify(Node.Plus(terms));
    }

    private bool HasRealData()
    {
        Jet jet = Jet.Of(part);
        return part.Operands.All(evaluation.Simplifier.Signs.IsPlainlyReal)
            && jet.Variations.SelectMany(variation => variation.Steps).All(step => step.IsReal);
    }

    private UnsupportedException AtSingularPoint() =>
        new(
            $"At eps = 0, {part} is at a singular point, where it need not have a Laurent series in eps. "
                + "Move the point, or keep eps out of the arguments and the parameters linear in it."
        );
}
