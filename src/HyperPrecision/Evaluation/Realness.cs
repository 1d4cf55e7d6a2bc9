using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Which terms of a part of a formula are real, given those of its operands. Off its cut every function here has real
/// Taylor coefficients at a real point, so a term of the value is real if the terms that enter it are.
/// </summary>
internal static class Realness
{
    /// <param name="part">It must be off its cut.</param>
    /// <param name="value">Its series.</param>
    /// <param name="operands">The series of its operands.</param>
    /// <param name="real">The real terms of each operand.</param>
    public static RealTerms Of(Node part, BallSeries value, BallSeries[] operands, RealTerms[] real)
    {
        if (part.Head == Head.Number)
            return OfNumber(part);
        if (part.Head is Head.Re or Head.Im || Array.TrueForAll(real, terms => terms.AreAll))
            return RealTerms.All;

        return part.Head switch
        {
            Head.Plus => real.Aggregate((sum, term) => sum & term),
            Head.Times => OfProduct(operands, real),
            Head.Power when part[1].AsRational is not null => real[0].OfPower(operands[0], value),
            Head.Log or Head.Exp or Head.Sin or Head.Cos or Head.Sinh or Head.Cosh => real[0],
            Head.Regular => real[0],
            Head.Gamma when value.LowestPower >= 0 => real[0],
            _ => RealTerms.None,
        };
    }

    /// <summary>A quotient of polynomials in ε is real as far as both of them are.</summary>
    private static RealTerms OfNumber(Node number)
    {
        RealTerms ofQuotient = OfPolynomial(number.Value.Above) & OfPolynomial(number.Value.Below);
        return ofQuotient.Shift(number.Value.Power);
    }

    private static RealTerms OfPolynomial(IReadOnlyList<ComplexRational> coefficients)
    {
        for (int power = 0; power < coefficients.Count; power++)
        {
            if (!coefficients[power].IsReal)
                return new(power);
        }
        return RealTerms.All;
    }

    /// <summary>The first term of a factor that may be complex meets the first terms of all the others.</summary>
    private static RealTerms OfProduct(BallSeries[] factors, RealTerms[] real)
    {
        int[] starts = Array.ConvertAll(factors, factor => factor.TrimExactZeros().LowestPower);
        int startOfProduct = starts.Sum();

        RealTerms product = RealTerms.All;
        for (int i = 0; i < factors.Length; i++)
            product &= real[i].Shift(startOfProduct - starts[i]);
        return product;
    }
}
