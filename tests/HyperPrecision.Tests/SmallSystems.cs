using HyperPrecision.Algebra;
using HyperPrecision.Systems;

namespace HyperPrecision.Tests;

/// <summary>Systems <c>P θg = Q g</c> that are written term by term. A coefficient is a polynomial in ε.</summary>
internal static class SmallSystems
{
    public static SystemTerm P(int power, int column, params int[] inEpsilon) =>
        new(power, column, IsLeft: true, Array.ConvertAll(inEpsilon, c => new GaussianInteger(c)));

    public static SystemTerm Q(int power, int column, params int[] inEpsilon) =>
        P(power, column, inEpsilon) with
        {
            IsLeft = false,
        };

    public static PolynomialSystem SystemOf(params SystemTerm[][] rows)
    {
        var layout = new RowLayout(rows.Length);
        return new(Array.ConvertAll(rows, Dense));

        GaussianInteger[][] Dense(SystemTerm[] terms)
        {
            var row = new GaussianInteger[(terms.Max(term => term.Power) + 1) * layout.Width][];
            Array.Fill(row, []);
            foreach ((int power, int column, bool isLeft, GaussianInteger[] coefficient) in terms)
                row[isLeft ? layout.Left(power, column) : layout.Right(power, column)] = coefficient;
            return row;
        }
    }
}
