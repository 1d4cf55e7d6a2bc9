using System.Collections.Concurrent;
using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// One evaluation of a formula, from the tree to the result. It owns the series, so that each is derived once. Not
/// thread-safe.
/// </summary>
internal sealed class FormulaEvaluation
{
    private readonly PlanCache plans;
    private readonly Dictionary<Node, SeriesExpander> expanders = [];

    /// <summary>The latest expansion of each series. The jets in a formula share most of their lines.</summary>
    private readonly ConcurrentDictionary<Node, (int Bits, SeriesExpansion Value)> latestExpansions = [];

    /// <summary>
    /// What no expansion knows: whether a number of the input was ambiguous, and whether a sign or a rounded value that
    /// the simplifier has asked for is unproved.
    /// </summary>
    private PathFacts factsOfFormula;

    public FormulaEvaluation(Job job, PlanCache plans)
    {
        this.plans = plans;
        Job = job;
        Simplifier = new(job, LeadingCoefficient, RoundedAtZero, IsAtSingularPoint);
    }

    public Job Job { get; }

    public Simplifier Simplifier { get; }

    public LaurentSeries Expand(Node formula, int order, int digits)
    {
        Job.ThrowIfCancelled();
        List<Node> symbols = Substitution.FreeSymbols(formula);
        bool hasCatalan = symbols.RemoveAll(free => free.Name == SpecialFunctions.Catalan) > 0;
        if (symbols is [Node symbol, ..])
        {
            throw Vocabulary.NoValue(
                symbol,
                $"Give it one, as in expr /. {symbol} -> 1/2. Only eps may stay a symbol."
            );
        }

        NoteSpelling(formula);
        if (hasCatalan)
            formula = Substitution.Apply(formula, SpecialFunctions.Catalan, SpecialDefinitions.Catalan);

        Node simplified = Simplifier.Simplify(formula);
        try
        {
            return ExpandSimplified(simplified, order, digits);
        }
        catch (HyperPrecisionException refusal)
            when (refusal is DivergentException or PrecisionException or UnsupportedException)
        {
            var again = new FormulaEvaluation(Job, plans);
            again.NoteSpelling(formula);
            LaurentSeries Expand(Node reread) => again.ExpandSimplified(reread, order, digits);

            if (SecondAttempt.After(refusal, again, formula, Expand) is LaurentSeries result)
                return result;
            throw;
        }
    }

    /// <summary>Keeps for the result whether a formula of the input holds an ambiguous number.</summary>
    public void NoteSpelling(Node formula)
    {
        if (formula.HasAmbiguousNumber)
            factsOfFormula |= PathFacts.AmbiguousNumber;
    }

    /// <summary>What the caller gets, with the facts of the formula beside those of its expansion.</summary>
    /// <exception cref="PrecisionException">A proof was asked for, and a number had to be taken for zero.</exception>
    public LaurentSeries Result(SeriesExpansion expansion, int digits, BigInteger decades = default)
    {
        PathFacts facts = expansion.Facts | factsOfFormula | Simplifier.Facts;
        if (Simplifier.HasTestedContinuity && facts.HasFlag(PathFacts.TargetIsSingular))
            facts |= Job.Estimate("the limit in a parameter with I0 at a singular point");
        if (Job.Options.RequireProof && facts.HasFlag(PathFacts.AssumedZero))
        {
            throw new PrecisionException(
                "There is no proof that a number vanishes on which a divisor, a branch or a divergence hangs. "
                    + "Ask without a proof to have it taken for zero."
            );
        }
        return new(expansion.Coefficients, digits, facts, expansion.Real, decades);
    }

    /// <summary>Derives the exact series that are new, in parallel.</summary>
    public void Derive(IEnumerable<Node> series)
    {
        Node[] fresh = [.. series.Distinct().Where(node => !expanders.ContainsKey(node))];
        SeriesExpander[] derived = Job.Map(fresh.Length, i => NewExpander(fresh[i]));
        for (int i = 0; i < fresh.Length; i++)
            expanders[fresh[i]] = derived[i];
    }

    /// <summary>The expander of an exact series that has been derived.</summary>
    public SeriesExpander Expander(Node series) => expanders[series];

    /// <summary>Expands an exact series that has been derived. Different ones may be expanded in parallel.</summary>
    public SeriesExpansion ExpandSeries(Node series, int order, int bits)
    {
        bool isKnown = latestExpansions.TryGetValue(series, out (int Bits, SeriesExpansion Value) latest);
        if (isKnown && latest.Bits == bits && latest.Value.Coefficients.Order >= order)
            return latest.Value with { Coefficients = latest.Value.Coefficients.Truncate(order) };

        SeriesExpansion fresh = expanders[series].Expand(order, bits);
        latestExpansions[series] = (bits, fresh);
        return fresh;
    }

    private LaurentSeries ExpandSimplified(Node formula, int order, int digits)
    {
        CancellingPieces.ThrowIfSeveralPlainlyDiverge(formula, this);

        (Node scaled, BigInteger decades) = HugeFactors.TakeOut(formula, this);
        var expander = new FormulaExpander(scaled, this);
        try
        {
            return Result(PrecisionControl.Expand(expander, order, digits, Job), digits, decades);
        }
        catch (DivergentException divergence)
        {
            CancellingPieces.ThrowIfSeveralDiverge(this);
            if (divergence.Log2Coefficient is null && BorelSum.AdviceFor(scaled, Simplifier) is string advice)
                throw new DivergentException($"{divergence.Message} {advice}");
            throw;
        }
    }

    private SeriesExpander NewExpander(Node series) => new(SeriesNode.ToData(series), Job, plans);

    /// <summary>See <see cref="Simplifier.IsAtSingularPoint"/>.</summary>
    private bool IsAtSingularPoint(Node formula)
    {
        try
        {
            var expander = new FormulaExpander(formula, this);
            PathFacts facts = PrecisionControl.Expand(expander, order: 0, digits: 1, Job).Facts;
            factsOfFormula |= facts & PathFacts.Unproved;
            return facts.HasFlag(PathFacts.TargetIsSingular);
        }
        catch (DivergentException divergence) when (divergence.Log2Coefficient is not null)
        {
            return true;
        }
    }

    /// <summary>See <see cref="Simplifier.RoundedAtZero"/>.</summary>
    private ComplexRational? RoundedAtZero(Node formula)
    {
        var expander = new FormulaExpander(formula, this);
        (BallSeries series, PathFacts facts) = PrecisionControl.Expand(expander, order: 0, digits: 16, Job);
        factsOfFormula |= facts & PathFacts.Unproved;

        bool hasPole = series.SkipWhile(coefficient => coefficient.ContainsZero).LowestPower < 0;
        if (hasPole)
            return null;

        bool mayHavePole = series.TrimExactZeros().LowestPower < 0;
        if (mayHavePole)
            factsOfFormula |= PathFacts.AssumedZero;

        BigComplex value = VisibleParts.Of(series[0]);
        long top = value.IsZero ? 0 : value.Top;
        return value
            .ScaleB(Math.Clamp(top, -Simplifier.MostRoundedBits, Simplifier.MostRoundedBits) - top)
            .ToRational();
    }

    /// <summary>
    /// A number whose parts have the signs of those of the leading coefficient of a formula. The simplifier asks for it
    /// to find the side of a cut. See <see cref="LeadingSigns"/>.
    /// </summary>
    private BigComplex LeadingCoefficient(Node formula)
    {
        if (formula.Head == Head.Number)
        {
            ComplexRational leading = formula.Value.Leading;
            return new(new BigFloat(leading.Real.Sign, 0), new BigFloat(leading.Imaginary.Sign, 0));
        }
        if (formula.HasSymbols)
        {
            throw new UnsupportedException(
                $"The side of a cut depends on the symbols in {formula}. Give them values, or remove I0."
            );
        }

        (BigComplex signs, PathFacts facts) = LeadingSigns.Of(formula, this);
        factsOfFormula |= facts;
        return signs;
    }
}
