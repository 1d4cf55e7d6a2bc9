namespace HyperPrecision.Symbolic;

/// <summary>An immutable, sparse polynomial with exact coefficients, in variables that are numbered from 0.</summary>
internal sealed class Polynomial
{
    /// <summary>The most products of two terms in one multiplication.</summary>
    private const int MostProducts = 10_000;

    /// <summary>A monomial is the sorted string of its variables' numbers: <c>x0² x1</c> is "\0\0\u0001". No coefficient is zero.</summary>
    private readonly SortedDictionary<string, ComplexRational> terms = new(StringComparer.Ordinal);

    public Polynomial(ComplexRational constant)
        : this([("", constant)]) { }

    private Polynomial(IEnumerable<(string Monomial, ComplexRational Coefficient)> parts)
    {
        foreach ((string monomial, ComplexRational coefficient) in parts)
        {
            ComplexRational sum = terms.GetValueOrDefault(monomial) + coefficient;
            if (sum.IsZero)
                terms.Remove(monomial);
            else
                terms[monomial] = sum;
        }
    }

    public bool IsZero => terms.Count == 0;

    public int TotalDegree => IsZero ? 0 : terms.Keys.Max(monomial => monomial.Length);

    /// <summary>Each coefficient with the variables that it multiplies, a variable as often as its power says.</summary>
    public IEnumerable<(ComplexRational Coefficient, IEnumerable<int> Variables)> Terms =>
        terms.Select(term => (term.Value, term.Key.Select(variable => (int)variable)));

    private IEnumerable<(string Monomial, ComplexRational Coefficient)> Parts =>
        terms.Select(term => (term.Key, term.Value));

    public static Polynomial operator +(Polynomial a, Polynomial b) => Sum([a, b]);

    public static Polynomial operator *(Polynomial a, Polynomial b) =>
        (long)a.terms.Count * b.terms.Count > MostProducts
            ? throw TooLarge()
            : new(
                from x in a.terms
                from y in b.terms
                select (string.Concat((x.Key + y.Key).Order()), x.Value * y.Value)
            );

    public static LimitException TooLarge() =>
        new("A polynomial in a summand is too large. Write it as a product of linear factors, or lower its degree.");

    public static Polynomial Variable(int variable) => new([($"{(char)variable}", ComplexRational.One)]);

    public static Polynomial Sum(IEnumerable<Polynomial> summands) =>
        new(summands.SelectMany(summand => summand.Parts));

    public int Degree(int variable) => IsZero ? 0 : terms.Keys.Max(monomial => PowerIn(monomial, variable));

    /// <summary>The polynomial in the other variables that multiplies a power of one.</summary>
    public Polynomial Coefficient(int variable, int power) =>
        new(
            Parts
                .Where(part => PowerIn(part.Monomial, variable) == power)
                .Select(part =>
                    (part.Monomial.Replace($"{(char)variable}", "", StringComparison.Ordinal), part.Coefficient)
                )
        );

    public Polynomial Derivative(int variable) =>
        new(
            from part in Parts
            let first = part.Monomial.IndexOf((char)variable, StringComparison.Ordinal)
            where first >= 0
            select (part.Monomial.Remove(first, 1), part.Coefficient * PowerIn(part.Monomial, variable))
        );

    public ComplexRational At(ComplexRational[] point) =>
        Parts.Aggregate(ComplexRational.Zero, (sum, part) =>
            sum + part.Monomial.Aggregate(part.Coefficient, (product, variable) => product * point[variable])
        );

    /// <summary>Divides by <c>x - root</c>, where the root is free of the variable <c>x</c>, by Horner's rule.</summary>
    public (Polynomial Quotient, Polynomial Remainder) DivideByRoot(int variable, Polynomial root)
    {
        Polynomial quotient = new(0),
            remainder = new(0);
        for (int power = Degree(variable); power >= 0; power--)
        {
            (quotient, remainder) = (
                quotient * Variable(variable) + remainder,
                remainder * root + Coefficient(variable, power)
            );
        }
        return (quotient, remainder);
    }

    private static int PowerIn(string monomial, int variable) => monomial.AsSpan().Count((char)variable);
}
