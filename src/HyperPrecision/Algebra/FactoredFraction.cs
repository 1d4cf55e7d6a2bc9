namespace HyperPrecision.Algebra;

/// <summary>
/// An exact rational function in lowest terms. The factors of the denominator are irreducible and distinct, have integer
/// coefficients and a positive first one, and come in the order of <see cref="FactorOrder"/>.
/// </summary>
internal sealed record FactoredFraction(SparsePolynomial Numerator, (SparsePolynomial Factor, int Power)[] Denominator)
{
    /// <summary>Simple factors first.</summary>
    public static Comparer<SparsePolynomial> FactorOrder { get; } =
        Comparer<SparsePolynomial>.Create(
            (a, b) =>
                new[] { a.Degree - b.Degree, a.Exponents.Length - b.Exponents.Length }
                    .Concat(a.Exponents.Zip(b.Exponents, SparsePolynomial.TermOrder.Compare))
                    .Concat(a.Coefficients.Zip(b.Coefficients, (x, y) => (x.Re, x.Im).CompareTo((y.Re, y.Im))))
                    .FirstOrDefault(difference => difference != 0)
        );

    public bool IsZero => Numerator.IsZero;

    public bool IsReal => Parts.All(part => part.IsReal);

    public ComplexRational? AsConstant =>
        Denominator.Length > 0 || Numerator.Degree > 0
            ? null
            : Numerator.Coefficients.FirstOrDefault().ToRational() / Numerator.Divisor;

    private IEnumerable<SparsePolynomial> Parts => Denominator.Select(entry => entry.Factor).Append(Numerator);

    /// <summary>Null if the prime divides a denominator.</summary>
    public static FractionImage[]? TryReduce(FactoredFraction[] fractions, PrimeField field) =>
        Array.Exists(fractions, fraction => field.Reduce(fraction.Numerator.Divisor) == 0)
            ? null
            : Array.ConvertAll(fractions, fraction => new FractionImage(fraction, field));

    /// <summary>The values at any point, null at a pole; or null at an unlucky prime.</summary>
    public static Func<ulong[], ulong[]?>? Evaluator(FactoredFraction[] fractions, PrimeField field) =>
        TryReduce(fractions, field) is not FractionImage[] images
            ? null
            : point =>
            {
                var values = new ulong[images.Length];
                for (int k = 0; k < images.Length; k++)
                {
                    if (images[k].At(point) is not ulong value)
                        return null;
                    values[k] = value;
                }
                return values;
            };

    public bool Equals(FactoredFraction? other) =>
        other is not null && Numerator == other.Numerator && Denominator.SequenceEqual(other.Denominator);

    public override int GetHashCode() => Numerator.GetHashCode();
}
