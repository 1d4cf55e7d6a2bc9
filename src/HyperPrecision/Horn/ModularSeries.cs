using HyperPrecision.Algebra;

namespace HyperPrecision.Horn;

/// <summary>The bases and the arguments of a series modulo a prime.</summary>
internal sealed record ModularSeries(PrimeField Field, ulong[] Constants, ulong[] Slopes, ulong[] Arguments)
{
    /// <summary>Null if the prime divides a denominator or an argument.</summary>
    public static ModularSeries? TryCreate(SeriesAtPoint series, PrimeField field)
    {
        var constants = new ulong[series.Factors.Count];
        var slopes = new ulong[series.Factors.Count];
        for (int f = 0; f < constants.Length; f++)
        {
            Parameter value = series.Factors[f].Base;
            if (!field.TryReduce(value.Constant, out constants[f]) || !field.TryReduce(value.Slope, out slopes[f]))
                return null;
        }

        var arguments = new ulong[series.Arguments.Count];
        for (int i = 0; i < arguments.Length; i++)
        {
            if (!field.TryReduce(series.Arguments[i].Value, out arguments[i]) || arguments[i] == 0)
                return null;
        }
        return new ModularSeries(field, constants, slopes, arguments);
    }

    /// <summary><c>Constants + ε Slopes</c>.</summary>
    public ulong[] Bases(ulong epsilon)
    {
        ulong[] bases = [.. Constants];
        Field.AddMultiple(bases, epsilon, Slopes);
        return bases;
    }

    /// <summary>Terms as fractions, which spares a division for each.</summary>
    public ITermArithmetic<(ulong Numerator, ulong Denominator)> Terms(ulong epsilon) =>
        new Fractions(Field, Bases(epsilon), Arguments);

    private sealed class Fractions(PrimeField field, ulong[] bases, ulong[] arguments)
        : ITermArithmetic<(ulong Numerator, ulong Denominator)>
    {
        public (ulong Numerator, ulong Denominator) Start(ReadOnlySpan<ShiftedBase> factors) =>
            Times(field.One, field.One, factors);

        public (ulong Numerator, ulong Denominator) Advance(
            (ulong Numerator, ulong Denominator) term,
            int variable,
            int index,
            ReadOnlySpan<ShiftedBase> factors
        )
        {
            ulong numerator = field.Multiply(term.Numerator, arguments[variable]);
            ulong denominator = field.Multiply(term.Denominator, field.Reduce(index));
            return Times(numerator, denominator, factors);
        }

        private (ulong, ulong) Times(ulong numerator, ulong denominator, ReadOnlySpan<ShiftedBase> factors)
        {
            foreach (ShiftedBase factor in factors)
            {
                ulong value = field.Add(bases[factor.Factor], field.Reduce(factor.Offset));
                if (factor.InDenominator)
                    denominator = field.Multiply(denominator, value);
                else
                    numerator = field.Multiply(numerator, value);
            }
            return (numerator, denominator);
        }
    }
}
