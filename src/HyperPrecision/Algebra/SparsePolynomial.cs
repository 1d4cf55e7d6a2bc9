using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// An exact polynomial in several symbols, <c>Σ Coefficients[k] z^Exponents[k] / Divisor</c>. A monomial lists the
/// power of each symbol. The terms are nonzero and in descending lexicographic order, and the divisor is the least
/// positive one, so the form is unique.
/// </summary>
internal sealed partial record SparsePolynomial(int[][] Exponents, GaussianInteger[] Coefficients, BigInteger Divisor)
{
    /// <summary>The order of the terms.</summary>
    public static Comparer<int[]> TermOrder { get; } =
        Comparer<int[]>.Create((a, b) => b.AsSpan().SequenceCompareTo(a));

    public bool IsZero => Exponents.Length == 0;

    public bool IsReal { get; } = ExactPolynomial.IsReal(Coefficients);

    /// <summary>The total degree; 0 for zero.</summary>
    public int Degree { get; } = Exponents.Select(monomial => monomial.Sum()).DefaultIfEmpty().Max();

    /// <summary>The terms, with the divisor taken into their coefficients.</summary>
    public IEnumerable<(int[] Monomial, ComplexRational Coefficient)> Terms =>
        Exponents.Zip(Coefficients, (monomial, coefficient) => (monomial, coefficient.ToRational() / Divisor));

    /// <summary>From terms that are in order, but may be zero.</summary>
    public static SparsePolynomial Of((int[] Monomial, ComplexRational Coefficient)[] terms)
    {
        terms = Array.FindAll(terms, term => !term.Coefficient.IsZero);
        int[][] exponents = Array.ConvertAll(terms, term => term.Monomial);
        Debug.Assert(exponents.Zip(exponents.Skip(1), TermOrder.Compare).All(comparison => comparison < 0));

        BigInteger divisor = ComplexRational.CommonDenominator(terms.Select(term => term.Coefficient));
        GaussianInteger[] numerators = Array.ConvertAll(terms, term =>
            GaussianInteger.Split(term.Coefficient * divisor).Numerator
        );
        return new(exponents, numerators, divisor);
    }

    public static SparsePolynomial Constant(ComplexRational value, int symbols) => Of([(new int[symbols], value)]);

    public static SparsePolynomial Symbol(int symbol, int symbols)
    {
        var monomial = new int[symbols];
        monomial[symbol] = 1;
        return Of([(monomial, ComplexRational.One)]);
    }

    public bool DependsOn(int symbol) => Array.Exists(Exponents, monomial => monomial[symbol] > 0);

    /// <summary>The prime must not divide <see cref="Divisor"/>.</summary>
    public SparseImage Reduce(PrimeField field)
    {
        ulong[] residues = Array.ConvertAll(Coefficients, z => field.Reduce(z));
        field.Scale(residues, field.Invert(field.Reduce(Divisor)));
        return new(field, Exponents, residues);
    }

    public bool Equals(SparsePolynomial? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        return other is not null
            && Divisor == other.Divisor
            && Coefficients.AsSpan().SequenceEqual(other.Coefficients)
            && Exponents.Zip(other.Exponents, TermOrder.Compare).All(comparison => comparison == 0);
    }

    public override int GetHashCode() => HashCode.Combine(Exponents.Length, Degree, Coefficients.FirstOrDefault());
}
