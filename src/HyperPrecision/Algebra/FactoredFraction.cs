namespace HyperPrecision.Algebra;

/// <summary>
/// An exact rational function in lowest terms. The factors of the denominator are irreducible and distinct, have
/// integer coefficients and a positive first one, and come in the order of <see cref="FactorOrder"/>.
/// </summary>
internal sealed record FactoredFraction(SparsePolynomial Numerator, (SparsePolynomial Factor, int Power)[] Denominator)
{
    /// <summary>
    /// Simple factors first: by degree, then by the number of terms, the monomials and the coefficients.
    /// </summary>
    public static Comparer<SparsePolynomial> FactorOrder { get; } = Comparer<SparsePolynomial>.Create(CompareFactors);

    public bool IsZero => Numerator.IsZero;

    public bool IsReal => Numerator.IsReal && Array.TrueForAll(Denominator, entry => entry.Factor.IsReal);

    /// <summary>The value, or null if it depends on a symbol.</summary>
    public ComplexRational? AsConstant
    {
        get
        {
            if (Denominator.Length > 0 || Numerator.Degree > 0)
                return null;
            return IsZero ? ComplexRational.Zero : Numerator.Terms.First().Coefficient;
        }
    }

    /// <summary>Null if the prime divides a denominator.</summary>
    public static FractionImage[]? TryReduce(FactoredFraction[] fractions, PrimeField field)
    {
        if (Array.Exists(fractions, fraction => field.Reduce(fraction.Numerator.Divisor) == 0))
            return null;
        return Array.ConvertAll(fractions, fraction => new FractionImage(fraction, field));
    }

    /// <summary>
    /// A function that gives the values at a point, or null at a pole. It is null at an unlucky prime.
    /// </summary>
    public static Func<ulong[], ulong[]?>? Evaluator(FactoredFraction[] fractions, PrimeField field)
    {
        if (TryReduce(fractions, field) is not FractionImage[] images)
            return null;
        return point => ValuesAt(images, point);
    }

    public bool Equals(FactoredFraction? other) =>
        other is not null && Numerator == other.Numerator && Denominator.SequenceEqual(other.Denominator);

    public override int GetHashCode() => Numerator.GetHashCode();

    private static ulong[]? ValuesAt(FractionImage[] images, ulong[] point)
    {
        var values = new ulong[images.Length];
        for (int k = 0; k < images.Length; k++)
        {
            if (images[k].At(point) is not ulong value)
                return null;
            values[k] = value;
        }
        return values;
    }

    private static int CompareFactors(SparsePolynomial a, SparsePolynomial b)
    {
        int terms = a.Exponents.Length;
        if (a.Degree != b.Degree)
            return a.Degree - b.Degree;
        if (terms != b.Exponents.Length)
            return terms - b.Exponents.Length;

        for (int k = 0; k < terms; k++)
        {
            int order = SparsePolynomial.TermOrder.Compare(a.Exponents[k], b.Exponents[k]);
            if (order != 0)
                return order;
        }
        for (int k = 0; k < terms; k++)
        {
            GaussianInteger x = a.Coefficients[k];
            GaussianInteger y = b.Coefficients[k];
            if (x != y)
                return x.Re != y.Re ? x.Re.CompareTo(y.Re) : x.Im.CompareTo(y.Im);
        }
        return 0;
    }
}
