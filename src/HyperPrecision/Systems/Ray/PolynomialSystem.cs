using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>The part of one entry of <c>P</c> (left) or <c>Q</c> with one power of the variable: a polynomial in ε.</summary>
internal readonly record struct SystemTerm(int Power, int Column, bool IsLeft, GaussianInteger[] Coefficient);

/// <summary>
/// The exact square system <c>P(t) y = Q(t) g</c>, with polynomial entries in <c>t</c> and ε. With <c>y = t dg/dt</c> it
/// is a differential system, and with a diagonal <c>P</c> a change of basis.
/// </summary>
internal sealed class PolynomialSystem
{
    /// <summary>From dense rows, indexed <c>power · 2 rank + column</c>, with <c>P</c> before <c>Q</c>.</summary>
    public PolynomialSystem(GaussianInteger[][][] denseRows)
    {
        int rank = denseRows.Length;
        Rows = Array.ConvertAll(denseRows, row =>
        {
            List<SystemTerm> terms = [];
            for (int k = 0; k < row.Length; k++)
            {
                if (row[k].Length > 0)
                    terms.Add(new(k / (2 * rank), k % rank, k % (2 * rank) < rank, row[k]));
            }
            return terms.ToArray();
        });
        Degree = Rows.Max(row => row[^1].Power);
    }

    /// <summary>The nonzero terms of each row, by ascending power.</summary>
    public SystemTerm[][] Rows { get; }

    public int Rank => Rows.Length;

    public int Degree { get; }

    public CoefficientDomain Domain =>
        new(
            HasI: Rows.Any(row => row.Any(term => !ExactPolynomial.IsReal(term.Coefficient))),
            HasEpsilon: Rows.Any(row => row.Any(term => term.Coefficient.Length > 1))
        );

    /// <summary>The block triangular form of the matrix that has an entry for each chosen term.</summary>
    public List<int[]> Blocks(Func<SystemTerm, bool> isChosen)
    {
        var pattern = new bool[Rank, Rank];
        for (int i = 0; i < Rank; i++)
        {
            foreach (SystemTerm term in Rows[i])
                pattern[i, term.Column] |= isChosen(term);
        }
        return BlockTriangular.Blocks(Rank, (i, j) => pattern[i, j]);
    }

    /// <summary>The coefficient of <c>t^0</c> on the diagonal of <c>P</c> or <c>Q</c>.</summary>
    public GaussianInteger[] Diagonal(int row, bool isLeft) =>
        Array.Find(Rows[row], term => term.Power == 0 && term.Column == row && term.IsLeft == isLeft).Coefficient ?? [];

    /// <summary>For each ε, the dense rows modulo a prime.</summary>
    public Func<ulong, ulong[][]> Reduce(PrimeField field)
    {
        ulong[][][] coefficients = Array.ConvertAll(Rows, row =>
            Array.ConvertAll(row, term => field.Reduce(term.Coefficient))
        );
        return epsilon =>
            [
                .. Rows.Select(
                    (row, i) =>
                    {
                        var dense = new ulong[(row[^1].Power + 1) * 2 * Rank];
                        for (int k = 0; k < row.Length; k++)
                        {
                            dense[(2 * row[k].Power + (row[k].IsLeft ? 0 : 1)) * Rank + row[k].Column] = field.Evaluate(
                                coefficients[i][k],
                                epsilon
                            );
                        }
                        return dense;
                    }
                ),
            ];
    }
}
