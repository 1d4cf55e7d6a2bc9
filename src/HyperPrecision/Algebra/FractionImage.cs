namespace HyperPrecision.Algebra;

/// <summary>A rational function in several symbols over a prime field.</summary>
internal sealed class FractionImage(FactoredFraction exact, PrimeField field)
{
    private readonly SparseImage numerator = exact.Numerator.Reduce(field);
    private readonly SparseImage[] factors = Array.ConvertAll(exact.Denominator, entry => entry.Factor.Reduce(field));

    public bool IsZero => exact.IsZero;

    /// <summary>Null at a pole.</summary>
    public ulong? At(ulong[] point)
    {
        ulong denominator = field.One;
        for (int k = 0; k < factors.Length; k++)
        {
            ulong power = field.Power(factors[k].At(point), exact.Denominator[k].Power);
            denominator = field.Multiply(denominator, power);
        }

        if (denominator == 0)
            return null;
        return field.Multiply(numerator.At(point), field.Invert(denominator));
    }

    /// <summary>The numerator as a polynomial in <c>t</c>. It may have leading zeros.</summary>
    public ulong[] NumeratorOn(Line line) => numerator.On(line, exact.Numerator.Degree + 1);

    /// <summary>The denominator as a polynomial in <c>t</c>; empty if the whole line consists of poles.</summary>
    public ulong[] DenominatorOn(Line line)
    {
        ulong[] product = [field.One];
        for (int k = 0; k < factors.Length; k++)
        {
            (SparsePolynomial factor, int power) = exact.Denominator[k];
            ulong[] onLine = ModularPolynomial.Trim(factors[k].On(line, factor.Degree + 1));
            for (int n = 0; n < power; n++)
                product = field.Product(product, onLine);
        }
        return product;
    }

    /// <summary>
    /// The Laurent series on a line, from <c>t^-PoleOrder</c> to <c>t^order</c>; null if the whole line consists of
    /// poles.
    /// </summary>
    public (int PoleOrder, ulong[] Coefficients)? SeriesOn(Line line, int order)
    {
        ulong[] denominator = DenominatorOn(line);
        int poleOrder = denominator.AsSpan().IndexOfAnyExcept(0UL);
        if (poleOrder < 0)
            return null;
        ulong inverseOfLowest = field.Invert(denominator[poleOrder]);
        ReadOnlySpan<ulong> higherTerms = denominator.AsSpan(poleOrder + 1);

        // Long division from the lowest power upwards, which turns the numerator into the quotient in place.
        ulong[] series = numerator.On(line, poleOrder + order + 1);
        for (int k = 0; k < series.Length; k++)
        {
            series[k] = field.Multiply(series[k], inverseOfLowest);
            Span<ulong> rest = series.AsSpan(k + 1);
            int reach = Math.Min(higherTerms.Length, rest.Length);
            field.AddMultiple(rest, field.Negate(series[k]), higherTerms[..reach]);
        }
        return (poleOrder, series);
    }
}
