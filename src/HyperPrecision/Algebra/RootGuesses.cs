using System.Numerics;
using HyperPrecision.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace HyperPrecision.Algebra;

/// <summary>
/// First guesses, in double precision, of the roots of a polynomial that does not vanish at 0. They are the eigenvalues
/// of the companion matrix where doubles can hold those, and otherwise points with about the right moduli.
/// <see cref="RootEnclosures"/> starts from them, and nothing rests on how good they are.
/// </summary>
internal static class RootGuesses
{
    /// <summary>A little more than a double holds.</summary>
    private const int QuotientBits = 60;

    /// <summary>
    /// The relative size of a shift of each guess. It breaks the symmetries that keep real guesses from a complex pair,
    /// and guesses above one another from a real pair.
    /// </summary>
    private const double Nudge = 1e-13;

    public static BigComplex[] For(BigComplex[] coefficients)
    {
        int degree = coefficients.Length - 1;
        if (degree == 0)
            return [];
        if (degree == 1)
            return [BigComplex.Divide(-coefficients[0], coefficients[1], QuotientBits)];

        double[] log2Moduli = Log2Moduli(coefficients);
        if (log2Moduli[^1] - log2Moduli[0] < Tuning.WidestSpreadOfRootGuesses)
        {
            BigComplex[]? guesses = TryInDoubles(coefficients, log2Scale: (long)log2Moduli.Average());
            if (guesses is not null)
                return guesses;
        }
        return [.. log2Moduli.Select(OnCircle)];
    }

    /// <summary>Directions that avoid the axes and never repeat, since they differ by about the golden angle.</summary>
    private static double Angle(int root) => 0.7 + 2.4 * root;

    private static BigComplex OnCircle(double log2Modulus, int root)
    {
        long exponent = (long)log2Modulus;
        Complex mantissa = Complex.FromPolarCoordinates(Math.Pow(2, log2Modulus - exponent), Angle(root));
        return BigComplex.FromComplex(mantissa).ScaleB(exponent);
    }

    /// <summary>Solves for <c>x / 2^log2Scale</c>, which is near 1. Null if doubles fail.</summary>
    private static BigComplex[]? TryInDoubles(BigComplex[] coefficients, long log2Scale)
    {
        int degree = coefficients.Length - 1;
        var monic = new Complex[degree + 1];
        for (int k = 0; k <= degree; k++)
        {
            BigComplex ratio = BigComplex.Divide(coefficients[k], coefficients[^1], QuotientBits);
            monic[k] = ratio.ScaleB((k - degree) * log2Scale).ToComplex();
        }
        if (!Array.TrueForAll(monic, Complex.IsFinite))
            return null;

        Complex[]? roots = degree == 2 ? QuadraticRoots(monic) : TryEigenvalues(monic);
        if (roots is null || !Array.TrueForAll(roots, z => Complex.IsFinite(z) && z != 0))
            return null;

        var guesses = new BigComplex[degree];
        for (int k = 0; k < degree; k++)
        {
            Complex nudged = roots[k] * (1 + Complex.FromPolarCoordinates(Nudge, Angle(k)));
            guesses[k] = BigComplex.FromComplex(nudged).ScaleB(log2Scale);
        }
        return guesses;
    }

    private static Complex[] QuadraticRoots(Complex[] monic)
    {
        Complex halfSlope = monic[1] / 2;
        Complex root = Complex.Sqrt(halfSlope * halfSlope - monic[0]);
        return [-halfSlope - root, -halfSlope + root];
    }

    /// <summary>Of the companion matrix; null if the iteration fails.</summary>
    private static Complex[]? TryEigenvalues(Complex[] monic)
    {
        int degree = monic.Length - 1;
        Matrix<Complex> companion = Matrix<Complex>.Build.Dense(degree, degree);
        for (int column = 0; column < degree; column++)
            companion[0, column] = -monic[degree - 1 - column];
        for (int row = 1; row < degree; row++)
            companion[row, row - 1] = 1;

        try
        {
            return companion.Evd(Symmetricity.Asymmetric).EigenValues.ToArray();
        }
        catch (MathNet.Numerics.NonConvergenceException)
        {
            return null;
        }
    }

    /// <summary>
    /// The rough moduli of the roots, ascending, from Newton's polygon. Each edge of the upper convex hull of the
    /// points <c>(k, log2 |a_k|)</c> stands for as many roots as it is wide, and its descent is their <c>log2</c>
    /// modulus.
    /// </summary>
    private static double[] Log2Moduli(BigComplex[] coefficients)
    {
        double[] heights = Array.ConvertAll(coefficients, a => a.Log2);
        int degree = heights.Length - 1;
        var moduli = new double[degree];

        int corner = 0;
        while (corner < degree)
        {
            int next = Enumerable.Range(corner + 1, degree - corner).MinBy(DescentTo);
            moduli.AsSpan(corner..next).Fill(DescentTo(next));
            corner = next;
        }
        return moduli;

        double DescentTo(int k) => (heights[corner] - heights[k]) / (k - corner);
    }
}
