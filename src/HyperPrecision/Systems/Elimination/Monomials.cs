namespace HyperPrecision.Systems;

/// <summary>
/// The monomials in <c>θ_1 ... θ_n</c> up to a degree, numbered from simple to complicated: by degree, then by the sum
/// of the squared exponents. Elimination removes high numbers first, so a basis prefers products of different θ.
/// Raising the degree keeps the numbers.
/// </summary>
internal sealed class Monomials(int dimension)
{
    private readonly List<int[]> exponents = [new int[dimension]];
    private readonly List<int[]> raised = [];
    private readonly List<(int Monomial, int Variable)> parents = [(0, 0)];
    private readonly List<int> degreeEnds = [1];

    public int Dimension => dimension;

    public int Degree => degreeEnds.Count - 1;

    public int Count => exponents.Count;

    public int[] this[int monomial] => exponents[monomial];

    public int CountUpTo(int degree) => degree < 0 ? 0 : degreeEnds[degree];

    /// <summary>The number of <c>θ_variable · monomial</c>, for a monomial below the top degree.</summary>
    public int Raise(int monomial, int variable) => raised[monomial][variable];

    public int Number(int[] alpha) => alpha.SelectMany((power, i) => Enumerable.Repeat(i, power)).Aggregate(0, Raise);

    /// <summary>The numbers of the products of one monomial with the first monomials.</summary>
    public void Multiples(int monomial, Span<int> products)
    {
        products[0] = monomial;
        for (int k = 1; k < products.Length; k++)
            products[k] = Raise(products[parents[k].Monomial], parents[k].Variable);
    }

    public void RaiseDegree()
    {
        (int first, int end) = (CountUpTo(Degree - 1), Count);
        List<(int[] Exponents, int Parent, int Variable)> fresh = [];
        for (int parent = first; parent < end; parent++)
        {
            raised.Add(new int[dimension]);
            for (int i = parents[parent].Variable; i < dimension; i++)
            {
                int[] child = [.. exponents[parent]];
                child[i]++;
                fresh.Add((child, parent, i));
            }
        }

        foreach ((int[] child, int parent, int variable) in fresh.OrderBy(entry => entry.Exponents.Sum(e => e * e)))
        {
            exponents.Add(child);
            parents.Add((parent, variable));
            raised[parent][variable] = Count - 1;
        }

        // The remaining products commute with the parent's last factor.
        for (int monomial = Math.Max(first, 1); monomial < end; monomial++)
        {
            (int parent, int last) = parents[monomial];
            for (int i = 0; i < last; i++)
                raised[monomial][i] = Raise(Raise(parent, i), last);
        }
        degreeEnds.Add(Count);
    }
}
