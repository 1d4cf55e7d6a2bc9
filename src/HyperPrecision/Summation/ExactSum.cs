using System.Diagnostics;
using HyperPrecision.Horn;

namespace HyperPrecision.Summation;

/// <summary>
/// Sums a terminating series in exact arithmetic, as a Laurent series in ε. A term is a number times factors
/// <c>a + b ε</c> above and below the line, so it is a power of ε times a power series.
/// </summary>
internal static class ExactSum
{
    /// <summary>The coefficients of the sum, from the lowest power to the order.</summary>
    /// <param name="series">The series.</param>
    /// <param name="lastIndices">For each index, the value beyond which all terms are zero.</param>
    /// <param name="lastDegree">The total degree beyond which all terms are zero.</param>
    /// <param name="lowestPower">A power of ε that no term is below.</param>
    /// <param name="order">The highest power of ε that is wanted.</param>
    /// <param name="job">The call.</param>
    public static ComplexRational[] Coefficients(
        SeriesAtPoint series,
        int[] lastIndices,
        int lastDegree,
        int lowestPower,
        int order,
        Job job
    )
    {
        var sum = new ComplexRational[order - lowestPower + 1];
        int termLength = series.Domain.HasEpsilon ? sum.Length : 1;
        var walk = new TermWalk<Term>(series, new Arithmetic(series, termLength), job, lastIndices);

        for (int degree = 0; degree <= lastDegree; degree++)
        {
            foreach ((_, Term term) in walk.NextShell())
            {
                Debug.Assert(term.Power >= lowestPower);
                int start = term.Power - lowestPower;
                int count = Math.Min(termLength, sum.Length - start);
                for (int k = 0; k < count; k++)
                    sum[start + k] += term.Coefficients[k];
            }
        }
        return sum;
    }

    /// <summary><c>ε^Power</c> times a truncated power series.</summary>
    private readonly record struct Term(int Power, ComplexRational[] Coefficients);

    /// <summary>The arithmetic of terms whose power series have the given number of coefficients.</summary>
    private sealed class Arithmetic(SeriesAtPoint series, int length) : ITermArithmetic<Term>
    {
        public Term Start(ReadOnlySpan<ShiftedBase> factors)
        {
            var one = new ComplexRational[length];
            one[0] = ComplexRational.One;
            return Times(new Term(Power: 0, one), ComplexRational.One, factors);
        }

        public Term Advance(Term term, int variable, int index, ReadOnlySpan<ShiftedBase> factors) =>
            Times(term, series.Arguments[variable].Value / index, factors);

        /// <summary>
        /// The term times a number and the factors. Each <c>a + b ε</c> is <c>a (1 + ε b/a)</c> or <c>b ε</c>. The
        /// constants in front are short, so they are gathered first, and multiply the long coefficients only once.
        /// </summary>
        private Term Times(Term term, ComplexRational scale, ReadOnlySpan<ShiftedBase> factors)
        {
            ComplexRational[] coefficients = [.. term.Coefficients];
            int power = term.Power;
            foreach ((int factor, long offset, bool inDenominator) in factors)
            {
                (ComplexRational a, ComplexRational b) = series.Factors[factor].Base + offset;
                ComplexRational leading = a.IsZero ? b : a;
                scale = inDenominator ? scale / leading : scale * leading;

                if (a.IsZero)
                    power += inDenominator ? -1 : 1;
                if (a.IsZero || b.IsZero)
                    continue;

                if (inDenominator)
                    DivideByLinear(coefficients, b / a);
                else
                    MultiplyByLinear(coefficients, b / a);
            }

            for (int k = 0; k < coefficients.Length; k++)
                coefficients[k] *= scale;
            return new Term(power, coefficients);
        }

        /// <summary>Multiplies a power series by <c>1 + slope ε</c>, in place and so from the top.</summary>
        private static void MultiplyByLinear(ComplexRational[] coefficients, ComplexRational slope)
        {
            for (int k = coefficients.Length - 1; k >= 1; k--)
                coefficients[k] += slope * coefficients[k - 1];
        }

        /// <summary>Divides a power series by <c>1 + slope ε</c>, in place and so from the bottom.</summary>
        private static void DivideByLinear(ComplexRational[] coefficients, ComplexRational slope)
        {
            for (int k = 1; k < coefficients.Length; k++)
                coefficients[k] -= slope * coefficients[k - 1];
        }
    }
}
