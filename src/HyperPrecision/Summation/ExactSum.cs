using HyperPrecision.Horn;

namespace HyperPrecision.Summation;

/// <summary>Sums a terminating series in exact arithmetic, as a Laurent series in ε.</summary>
internal static class ExactSum
{
    /// <summary>The coefficients of the powers from <paramref name="lowestPower"/>, which no term is below, to <paramref name="order"/>.</summary>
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
        var walk = new TermWalk<Term>(
            series,
            new Arithmetic(series, series.Domain.HasEpsilon ? sum.Length : 1),
            job,
            lastIndices
        );
        for (int degree = 0; degree <= lastDegree; degree++)
        {
            foreach ((_, Term term) in walk.NextShell())
            {
                int start = term.Power - lowestPower;
                for (int k = 0; k < term.Coefficients.Length && start + k < sum.Length; k++)
                    sum[start + k] += term.Coefficients[k];
            }
        }
        return sum;
    }

    /// <summary><c>ε^Power</c> times a truncated power series.</summary>
    private readonly record struct Term(int Power, ComplexRational[] Coefficients);

    private sealed class Arithmetic(SeriesAtPoint series, int length) : ITermArithmetic<Term>
    {
        public Term Start(ReadOnlySpan<ShiftedBase> factors) =>
            Times(new(0, [ComplexRational.One, .. new ComplexRational[length - 1]]), ComplexRational.One, factors);

        public Term Advance(Term term, int variable, int index, ReadOnlySpan<ShiftedBase> factors) =>
            Times(term, series.Arguments[variable].Value / index, factors);

        /// <summary>Each <c>a + b ε</c> is <c>a (1 + ε b/a)</c> or <c>b ε</c>. The constants are small, so they are multiplied first.</summary>
        private Term Times(Term term, ComplexRational scale, ReadOnlySpan<ShiftedBase> factors)
        {
            ComplexRational[] c = [.. term.Coefficients];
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
                ComplexRational slope = b / a;
                for (int k = 1; k < length; k++)
                {
                    if (inDenominator)
                        c[k] -= slope * c[k - 1];
                    else
                        c[^k] += slope * c[^(k + 1)];
                }
            }
            return new(power, Array.ConvertAll(c, coefficient => coefficient * scale));
        }
    }
}
