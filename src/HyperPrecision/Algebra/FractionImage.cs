namespace HyperPrecision.Algebra;

/// <summary>A rational function over a prime field.</summary>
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
            denominator = field.Multiply(denominator, field.Power(factors[k].At(point), exact.Denominator[k].Power));
        return denominator == 0 ? null : field.Multiply(numerator.At(point), field.Invert(denominator));
    }

    public ulong[] NumeratorOn(Line line) => numerator.On(line, exact.Numerator.Degree + 1);

    /// <summary>Empty if the whole line consists of poles.</summary>
    public ulong[] DenominatorOn(Line line)
    {
        ulong[] product = [field.One];
        foreach ((SparseImage image, (SparsePolynomial factor, int power)) in factors.Zip(exact.Denominator))
        {
            ulong[] onLine = ModularPolynomial.Trim(image.On(line, factor.Degree + 1));
            for (int k = 0; k < power; k++)
                product = field.Product(product, onLine);
        }
        return product;
    }

    /// <summary>The Laurent series on a line, from <c>t^-PoleOrder</c> to <c>t^order</c>; null if the whole line consists of poles.</summary>
    public (int PoleOrder, ulong[] Coefficients)? SeriesOn(Line line, int order)
    {
        ulong[] denominator = DenominatorOn(line);
        int poleOrder = denominator.AsSpan().IndexOfAnyExcept(0UL);
        if (poleOrder < 0)
            return null;
        ulong[] series = numerator.On(line, poleOrder + order + 1);
        ulong inverse = field.Invert(denominator[poleOrder]);
        for (int k = 0; k < series.Length; k++)
        {
            series[k] = field.Multiply(series[k], inverse);
            ReadOnlySpan<ulong> tail = denominator.AsSpan(poleOrder + 1);
            field.AddMultiple(
                series.AsSpan(k + 1),
                field.Negate(series[k]),
                tail[..Math.Min(tail.Length, series.Length - k - 1)]
            );
        }
        return (poleOrder, series);
    }
}
