using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Finds the leading coefficient of a formula, at whatever power of ε it stands, well enough to tell its sign. The side
/// of a cut hangs on that, so each coefficient before it is pursued like the leading one of a divisor.
/// </summary>
internal sealed class LeadingSigns
{
    private readonly Node formula;

    /// <summary>Of the formula, or of z if the formula is <c>Im z</c>: a real z settles all powers at once.</summary>
    private readonly FormulaExpander expander;

    private LeadingSigns(Node formula, FormulaEvaluation evaluation)
    {
        this.formula = formula;
        expander = new(IsImaginaryPart ? formula[0] : formula, evaluation);
    }

    private bool IsImaginaryPart => formula.Head == Head.Im;

    /// <summary>
    /// The parts of the leading coefficient that show, or zero if the formula vanishes; and whether that is
    /// unproved. A part that does not show need not be zero. To decide that, ask for that part alone.
    /// </summary>
    /// <exception cref="PrecisionException">No precision decides it.</exception>
    public static (BigComplex Signs, PathFacts Facts) Of(Node formula, FormulaEvaluation evaluation)
    {
        var question = new LeadingSigns(formula, evaluation);
        return PrecisionControl.Decide(question.expander, question.AtPrecision, evaluation.Job);
    }

    private (BigComplex Signs, PathFacts Facts) AtPrecision(int bits, bool isAmple)
    {
        var assumptions = new ZeroAssumptions(bits, isAmple);
        int firstOrder = 0;
        for (int extraOrders = 0; extraOrders <= FormulaExpander.MostExtraOrders; extraOrders = 2 * extraOrders + 2)
        {
            Enclosure value = expander.Enclose(firstOrder + extraOrders, bits, isAmple);
            PathFacts restsOn = value.Facts & PathFacts.Unproved;
            if (IsImaginaryPart && value.Real.AreAll)
                return (BigComplex.Zero, restsOn);
            if (IsImaginaryPart)
                value = new(value.ImaginaryPart, RealTerms.All);

            BallSeries series = assumptions.WithoutCancelledLead(value, highestPower: int.MaxValue).TrimExactZeros();
            if (!series.Coefficients.IsEmpty)
                return (SignsOf(series.Coefficients[0]), restsOn | assumptions.Facts);
            if (!formula.HasEpsilon)
                return (BigComplex.Zero, restsOn | assumptions.Facts);

            firstOrder = Math.Max(0, expander.LowestPower);
        }

        // Every power that was tried is zero, and the others are taken to be.
        return (BigComplex.Zero, PathFacts.AssumedZero);
    }

    private BigComplex SignsOf(Ball leading)
    {
        BigComplex visible = VisibleParts.Of(leading);
        if (visible.IsZero)
            throw new UndecidedException(
                $"The result hangs on the sign of {formula}, which cannot be told. Simplify it."
            );
        return visible;
    }
}
