using System.Diagnostics;

namespace HyperPrecision.Systems;

/// <summary>
/// The monomials in <c>θ_1 ... θ_n</c> up to a degree, numbered from simple to complicated: by degree, then by the sum
/// of the squared exponents. Elimination removes high numbers first, so a basis prefers products of different θ.
/// Number 0 is the monomial 1, and raising the degree keeps the numbers.
/// </summary>
internal sealed class Monomials(int dimension)
{
    private readonly List<int[]> exponents = [new int[dimension]];

    /// <summary>Each monomial is its parent times θ of its last variable. The entry for 1 is a placeholder.</summary>
    private readonly List<(int Parent, int LastVariable)> origins = [(0, 0)];

    /// <summary>The table behind <see cref="Raise"/>.</summary>
    private readonly List<int[]> raised = [];

    /// <summary>The table behind <see cref="CountUpTo"/>.</summary>
    private readonly List<int> degreeEnds = [1];

    public int Dimension => dimension;

    public int Degree => degreeEnds.Count - 1;

    public int Count => exponents.Count;

    /// <summary>How many monomials <see cref="RaiseDegree"/> would add.</summary>
    public long CountOfNextDegree
    {
        get
        {
            // There are binomial(d + n - 1, d) monomials of degree d.
            long ofTopDegree = Count - CountUpTo(Degree - 1);
            return ofTopDegree * (Degree + dimension) / (Degree + 1);
        }
    }

    /// <summary>The exponents of a monomial.</summary>
    public int[] this[int monomial] => exponents[monomial];

    /// <summary>How many monomials have at most this degree. They have the lowest numbers.</summary>
    public int CountUpTo(int degree) => degree < 0 ? 0 : degreeEnds[degree];

    /// <summary>The number of <c>θ_variable · monomial</c>, for a monomial below the top degree.</summary>
    public int Raise(int monomial, int variable) => raised[monomial][variable];

    /// <summary>The number of <c>θ^α</c>.</summary>
    public int Number(int[] alpha)
    {
        int monomial = 0;
        for (int variable = 0; variable < alpha.Length; variable++)
        {
            for (int k = 0; k < alpha[variable]; k++)
                monomial = Raise(monomial, variable);
        }
        return monomial;
    }

    /// <summary>Sets <c>products[k]</c> to the number of the product of one monomial with monomial <c>k</c>.</summary>
    public void Multiples(int monomial, Span<int> products)
    {
        products[0] = monomial;
        for (int k = 1; k < products.Length; k++)
            products[k] = Raise(products[origins[k].Parent], origins[k].LastVariable);
    }

    public void RaiseDegree()
    {
        int firstParent = CountUpTo(Degree - 1);
        int endOfParents = Count;

        // Raising only the last variable or a later one makes each new monomial once.
        List<(int[] Exponents, int Parent, int Variable)> children = [];
        for (int parent = firstParent; parent < endOfParents; parent++)
        {
            raised.Add(new int[dimension]);
            for (int variable = origins[parent].LastVariable; variable < dimension; variable++)
            {
                int[] child = [.. exponents[parent]];
                child[variable]++;
                children.Add((child, parent, variable));
            }
        }
        Debug.Assert(children.Count == CountOfNextDegree);

        foreach ((int[] child, int parent, int variable) in children.OrderBy(child => SumOfSquares(child.Exponents)))
        {
            raised[parent][variable] = Count;
            exponents.Add(child);
            origins.Add((parent, variable));
        }

        // For an earlier variable i, θ_i (θ_last parent) = θ_last (θ_i parent), which is in the table.
        for (int monomial = Math.Max(firstParent, 1); monomial < endOfParents; monomial++)
        {
            (int parent, int last) = origins[monomial];
            for (int i = 0; i < last; i++)
                raised[monomial][i] = Raise(Raise(parent, i), last);
        }
        degreeEnds.Add(Count);
    }

    private static int SumOfSquares(int[] alpha) => alpha.Sum(power => power * power);
}
