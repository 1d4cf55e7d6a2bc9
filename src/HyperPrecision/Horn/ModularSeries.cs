using HyperPrecision.Algebra;

namespace HyperPrecision.Horn;

/// <summary>The bases and the arguments of a series modulo a prime.</summary>
internal sealed record ModularSeries(PrimeField Field, ulong[] Constants, ulong[] Slopes, ulong[] Arguments)
{
    /// <summary>Null if the prime divides a denominator or an argument.</summary>
    public static ModularSeries? TryCreate(SeriesAtPoint series, PrimeField field)
    {
        bool lucky = true;
        ulong Reduce(ComplexRational z)
        {
            lucky &= field.TryReduce(z, out ulong residue);
            return residue;
        }

        var image = new ModularSeries(
            field,
            [.. series.Factors.Select(factor => Reduce(factor.Base.Constant))],
            [.. series.Factors.Select(factor => Reduce(factor.Base.Slope))],
            [.. series.Arguments.Select(x => Reduce(x.Value))]
        );
        return lucky && !image.Arguments.Contains(0UL) ? image : null;
    }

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
        ) =>
            Times(
                field.Multiply(term.Numerator, arguments[variable]),
                field.Multiply(term.Denominator, field.Reduce(index)),
                factors
            );

        private (ulong, ulong) Times(ulong numerator, ulong denominator, ReadOnlySpan<ShiftedBase> factors)
        {
            foreach (ShiftedBase factor in factors)
            {
                ref ulong side = ref factor.InDenominator ? ref denominator : ref numerator;
                side = field.Multiply(side, field.Add(bases[factor.Factor], field.Reduce(factor.Offset)));
            }
            return (numerator, denominator);
        }
    }
}
