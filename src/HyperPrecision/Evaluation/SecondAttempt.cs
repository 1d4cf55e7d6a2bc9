using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>Evaluates a formula that was refused once more, after a <see cref="CloseReading"/>.</summary>
internal static class SecondAttempt
{
    /// <summary>A rounded number has 15 digits, and a fraction is sought that agrees with this many bits.</summary>
    private const int AgreeingBits = 44;

    /// <summary>The result; null if the refusal stands.</summary>
    /// <param name="refusal">The error of the first attempt.</param>
    /// <param name="evaluation">A fresh evaluation.</param>
    /// <param name="formula">The formula, as it was written.</param>
    /// <param name="expand">Expands a simplified formula in that evaluation.</param>
    public static LaurentSeries? After(
        HyperPrecisionException refusal,
        FormulaEvaluation evaluation,
        Node formula,
        Func<Node, LaurentSeries> expand
    )
    {
        var reading = new CloseReading(evaluation.Simplifier, ShortFractionNear)
        {
            MaySlice = refusal is UnsupportedException,
        };
        evaluation.Simplifier.CloseReading = reading;
        try
        {
            Node simplified = evaluation.Simplifier.Simplify(formula);
            return reading.HasChangedFormula ? expand(simplified) : null;
        }
        catch (HyperPrecisionException) when (refusal is not DivergentException || !reading.HasChangedFormula)
        {
            // An error cannot say that it rests on an assumption. So it replaces only a verdict that is in doubt.
            return null;
        }
    }

    private static ComplexRational ShortFractionNear(ComplexRational rounded)
    {
        if (rounded.IsZero)
            return rounded;

        BigComplex value = BigComplex.FromRational(rounded, bits: 2 * AgreeingBits);
        return ShortFraction.Near(value, Magnitude.PowerOfTwo(value.Top - AgreeingBits));
    }
}
