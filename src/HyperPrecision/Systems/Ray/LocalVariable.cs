using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// The variable <c>s</c> that moves a point of the ray to the origin: <c>s = q t - p</c> for the point <c>p/q</c>, and
/// <c>s = 1/t</c> for infinity, which is given as null.
/// </summary>
internal static class LocalVariable
{
    public static Ball At(ComplexRational? point, BigComplex t, int bits)
    {
        ComplexRational exact = t.ToRational();
        return Ball.FromRational(point is ComplexRational c ? (exact - c) * c.Denominator : 1 / exact, bits);
    }

    /// <summary>
    /// The system <c>P(t) t dg/dt = Q(t) g</c> in <c>s</c>, for the same basis. At infinity <c>t d/dt = -s d/ds</c>,
    /// and elsewhere <c>t d/dt = (1 + p/s) s d/ds</c>.
    /// </summary>
    public static PolynomialSystem Around(ComplexRational? point, PolynomialSystem system)
    {
        var rows = new GaussianInteger[system.Rank][][];
        for (int i = 0; i < rows.Length; i++)
        {
            SystemTerm[] terms = system.Rows[i];
            int degree = terms[^1].Power;
            rows[i] = new GaussianInteger[(degree + 2) * system.Layout.Width][];
            Array.Fill(rows[i], []);

            foreach (SystemTerm term in terms)
            {
                GaussianInteger[] image = point is ComplexRational c
                    ? Shifted(term, degree, c)
                    : Inverted(term, degree);
                Add(rows[i], term, image, system.Layout);
            }

            // The row may have a power of s as a factor.
            int lowestPower = Array.FindIndex(rows[i], entry => entry.Length > 0) / system.Layout.Width;
            rows[i] = rows[i][(lowestPower * system.Layout.Width)..];
        }
        return new(rows);
    }

    /// <summary>
    /// What becomes of the power of <c>t</c> in a term, in a row that is multiplied by <c>s^degree</c>.
    /// </summary>
    private static GaussianInteger[] Inverted(SystemTerm term, int degree)
    {
        var image = new GaussianInteger[degree - term.Power + 1];
        image[^1] = new(term.IsLeft ? -1 : 1);
        return image;
    }

    /// <summary>The same in a row that is multiplied by <c>s q^degree</c>, with <c>t = (p + s)/q</c>.</summary>
    private static GaussianInteger[] Shifted(SystemTerm term, int degree, ComplexRational point)
    {
        (GaussianInteger p, BigInteger q) = GaussianInteger.Split(point);
        GaussianInteger[] image = [new(BigInteger.Pow(q, degree - term.Power))];
        for (int k = 0; k < term.Power; k++)
            image = DensePolynomial<GaussianInteger>.Product(image, [p, new(1)]);
        return DensePolynomial<GaussianInteger>.Product(image, [term.IsLeft ? p : new(0), new(1)]);
    }

    /// <summary>
    /// Adds a polynomial in <c>s</c>, times the polynomial in ε of a term, to the entry of that term.
    /// </summary>
    private static void Add(GaussianInteger[][] row, SystemTerm term, GaussianInteger[] image, RowLayout layout)
    {
        for (int power = 0; power < image.Length; power++)
        {
            int index = term.IsLeft ? layout.Left(power, term.Column) : layout.Right(power, term.Column);
            GaussianInteger[] part = DensePolynomial<GaussianInteger>.Scale(term.Coefficient, image[power]);
            row[index] = DensePolynomial<GaussianInteger>.Sum(row[index], part);
        }
    }
}
