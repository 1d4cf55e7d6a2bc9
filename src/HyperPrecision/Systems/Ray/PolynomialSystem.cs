using System.Diagnostics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// The part of one entry of <c>P</c> (left) or <c>Q</c> with one power of the variable: a polynomial in ε.
/// </summary>
internal readonly record struct SystemTerm(int Power, int Column, bool IsLeft, GaussianInteger[] Coefficient);

/// <summary>
/// The exact square system <c>P(t) y = Q(t) g</c>, with polynomial entries in <c>t</c> and ε. With <c>y = t dg/dt</c>
/// it is a differential system, and with a diagonal <c>P</c> a change of basis.
/// </summary>
internal sealed class PolynomialSystem
{
    /// <summary>From dense rows (see <see cref="RowLayout"/>) whose entries are polynomials in ε.</summary>
    public PolynomialSystem(GaussianInteger[][][] denseRows)
    {
        Layout = new RowLayout(denseRows.Length);
        Rows = Array.ConvertAll(denseRows, NonzeroTerms);
        Degree = Rows.Max(row => row[^1].Power);
    }

    public RowLayout Layout { get; }

    /// <summary>The nonzero terms of each row, by ascending power.</summary>
    public SystemTerm[][] Rows { get; }

    public int Rank => Rows.Length;

    /// <summary>The highest power of <c>t</c>.</summary>
    public int Degree { get; }

    public CoefficientDomain Domain =>
        new(
            HasI: Terms.Any(term => !ExactPolynomial.IsReal(term.Coefficient)),
            HasEpsilon: Terms.Any(term => term.Coefficient.Length > 1)
        );

    private IEnumerable<SystemTerm> Terms => Rows.SelectMany(row => row);

    /// <summary>The block triangular form of the matrix that has an entry for each chosen term.</summary>
    public List<int[]> Blocks(Func<SystemTerm, bool> isChosen)
    {
        var hasEntry = new bool[Rank, Rank];
        for (int i = 0; i < Rank; i++)
        {
            foreach (SystemTerm term in Rows[i])
                hasEntry[i, term.Column] |= isChosen(term);
        }
        return BlockTriangular.Blocks(Rank, (i, j) => hasEntry[i, j]);
    }

    /// <summary>The coefficient of <c>t^0</c> on the diagonal of <c>P</c> or <c>Q</c>; empty if it is zero.</summary>
    public GaussianInteger[] Diagonal(int row, bool isLeft)
    {
        foreach (SystemTerm term in Rows[row])
        {
            if (term.Power == 0 && term.Column == row && term.IsLeft == isLeft)
                return term.Coefficient;
        }
        return [];
    }

    /// <summary>For each ε, the dense rows modulo a prime. The caller may overwrite them.</summary>
    public Func<ulong, ulong[][]> Reduce(PrimeField field)
    {
        var coefficients = new ulong[Rank][][];
        for (int i = 0; i < Rank; i++)
            coefficients[i] = Array.ConvertAll(Rows[i], term => field.Reduce(term.Coefficient));
        return RowsAt;

        ulong[][] RowsAt(ulong epsilon)
        {
            var dense = new ulong[Rank][];
            for (int i = 0; i < Rank; i++)
            {
                SystemTerm[] terms = Rows[i];
                dense[i] = Layout.NewRow(degree: terms[^1].Power);
                for (int k = 0; k < terms.Length; k++)
                {
                    (int power, int column, bool isLeft, _) = terms[k];
                    int index = isLeft ? Layout.Left(power, column) : Layout.Right(power, column);
                    dense[i][index] = field.Evaluate(coefficients[i][k], epsilon);
                }
            }
            return dense;
        }
    }

    private SystemTerm[] NonzeroTerms(GaussianInteger[][] denseRow)
    {
        List<SystemTerm> terms = [];
        for (int index = 0; index < denseRow.Length; index++)
        {
            if (denseRow[index].Length == 0)
                continue;
            (int power, int column, bool isLeft) = Layout.Locate(index);
            terms.Add(new SystemTerm(power, column, isLeft, denseRow[index]));
        }

        Debug.Assert(terms.Count > 0);
        return [.. terms];
    }
}
