using System.Diagnostics;
using Term = (int[] Monomial, HyperPrecision.ComplexRational Coefficient);

namespace HyperPrecision.Algebra;

// Exact arithmetic. The operands of an operation have the same number of symbols.
internal sealed partial record SparsePolynomial
{
    public static SparsePolynomial operator *(SparsePolynomial a, SparsePolynomial b)
    {
        Term[] right = [.. b.Terms];
        return Collect(a.Terms.SelectMany(_ => right, Product));
    }

    public static SparsePolynomial Sum(IEnumerable<SparsePolynomial> summands) =>
        Collect(summands.SelectMany(summand => summand.Terms));

    /// <summary>The polynomial in the other symbols that multiplies a power of one.</summary>
    public SparsePolynomial CoefficientOf(int symbol, int power)
    {
        IEnumerable<Term> matching = Terms.Where(term => term.Monomial[symbol] == power);
        return Collect(matching.Select(term => (WithPower(term.Monomial, symbol, 0), term.Coefficient)));
    }

    /// <summary>
    /// <c>this = (x - root) Quotient + Remainder</c> for one symbol <c>x</c>, term by term from
    /// <c>x^n = (x - root) Σ_(k&lt;n) root^(n-1-k) x^k + root^n</c>.
    /// </summary>
    public (SparsePolynomial Quotient, SparsePolynomial Remainder) DivideByRoot(int symbol, ComplexRational root)
    {
        List<Term> quotient = [];
        List<Term> remainder = [];
        foreach ((int[] monomial, ComplexRational coefficient) in Terms)
        {
            ComplexRational scaled = coefficient;
            for (int k = monomial[symbol] - 1; k >= 0; k--)
            {
                quotient.Add((WithPower(monomial, symbol, k), scaled));
                scaled *= root;
            }
            remainder.Add((WithPower(monomial, symbol, 0), scaled));
        }
        return (Collect(quotient), Collect(remainder));
    }

    /// <summary>
    /// The same polynomial with its symbols numbered anew: symbol <c>k</c> is the old symbol <c>sources[k]</c>, or does
    /// not occur if that is negative. Every symbol that occurs must be among the sources.
    /// </summary>
    public SparsePolynomial Renumbered(int[] sources)
    {
        return Collect(Terms.Select(term => (Renumber(term.Monomial), term.Coefficient)));

        int[] Renumber(int[] monomial)
        {
            int[] renumbered = Array.ConvertAll(sources, source => source < 0 ? 0 : monomial[source]);
            Debug.Assert(renumbered.Sum() == monomial.Sum());
            return renumbered;
        }
    }

    /// <summary>The sum of terms that come in any order, and may share monomials.</summary>
    private static SparsePolynomial Collect(IEnumerable<Term> terms)
    {
        var sums = new SortedDictionary<int[], ComplexRational>(TermOrder);
        foreach ((int[] monomial, ComplexRational coefficient) in terms)
            sums[monomial] = sums.GetValueOrDefault(monomial) + coefficient;
        return Of([.. sums.Select(sum => (sum.Key, sum.Value))]);
    }

    private static Term Product(Term a, Term b)
    {
        Debug.Assert(a.Monomial.Length == b.Monomial.Length);

        var monomial = new int[a.Monomial.Length];
        for (int symbol = 0; symbol < monomial.Length; symbol++)
            monomial[symbol] = a.Monomial[symbol] + b.Monomial[symbol];
        return (monomial, a.Coefficient * b.Coefficient);
    }

    private static int[] WithPower(int[] monomial, int symbol, int power)
    {
        int[] changed = [.. monomial];
        changed[symbol] = power;
        return changed;
    }
}
