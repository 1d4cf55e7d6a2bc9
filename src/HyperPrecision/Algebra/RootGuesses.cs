using System.Numerics;
using HyperPrecision.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace HyperPrecision.Algebra;

/// <summary>First guesses, in double precision, of the roots of a polynomial that does not vanish at 0.</summary>
internal static class RootGuesses
{
    /// <summary>Beyond this spread of the moduli, in bits, doubles lose the small roots beside the large ones.</summary>
    private const double WidestSpread = 24;

    public static BigComplex[] For(BigComplex[] coefficients)
    {
        int degree = coefficients.Length - 1;
        if (degree == 1)
            return [BigComplex.Divide(-coefficients[0], coefficients[1], 60)];
        double[] moduli = Log2Moduli(coefficients);
        if (degree > 0 && moduli[^1] - moduli[0] < WidestSpread)
        {
            long scale = (long)moduli.Average();
            Complex[] monic =
            [
                .. coefficients.Select(
                    (a, k) => BigComplex.Divide(a, coefficients[^1], 60).ScaleB((k - degree) * scale).ToComplex()
                ),
            ];
            if (TryRoots(monic) is Complex[] roots)
            {
                // The small shifts break the symmetries that keep real guesses from a complex pair, and guesses above one another from a real pair.
                return
                [
                    .. roots.Select(
                        (z, k) =>
                            BigComplex
                                .FromComplex(z * (1 + Complex.FromPolarCoordinates(1e-13, 0.7 + 2.4 * k)))
                                .ScaleB(scale)
                    ),
                ];
            }
        }
        return
        [
            .. moduli.Select(
                (log2, k) =>
                    BigComplex
                        .FromComplex(Complex.FromPolarCoordinates(Math.Pow(2, log2 - (long)log2), 0.7 + 2.4 * k))
                        .ScaleB((long)log2)
            ),
        ];
    }

    private static Complex[]? TryRoots(Complex[] monic)
    {
        if (!Array.TrueForAll(monic, Complex.IsFinite))
            return null;
        Complex[] roots = monic.Length == 3 ? QuadraticRoots(monic[1] / 2, monic[0]) : Eigenvalues(monic);
        return roots.Length > 0 && Array.TrueForAll(roots, z => Complex.IsFinite(z) && z != 0) ? roots : null;
    }

    private static Complex[] QuadraticRoots(Complex halfSlope, Complex constant)
    {
        Complex root = Complex.Sqrt(halfSlope * halfSlope - constant);
        return [-halfSlope - root, -halfSlope + root];
    }

    /// <summary>Of the companion matrix; none if the iteration fails.</summary>
    private static Complex[] Eigenvalues(Complex[] monic)
    {
        int degree = monic.Length - 1;
        try
        {
            return Matrix<Complex>
                .Build.Dense(degree, degree, (i, j) => i == 0 ? -monic[degree - 1 - j]
                    : i == j + 1 ? 1
                    : 0)
                .Evd(Symmetricity.Asymmetric)
                .EigenValues.ToArray();
        }
        catch (MathNet.Numerics.NonConvergenceException)
        {
            return [];
        }
    }

    /// <summary>The rough moduli of the roots, ascending: the slopes of the upper convex hull of <c>(k, log2 |a_k|)</c>.</summary>
    private static double[] Log2Moduli(BigComplex[] coefficients)
    {
        double[] heights = Array.ConvertAll(coefficients, a => a.Log2);
        var moduli = new double[heights.Length - 1];
        for (int corner = 0, next; corner < moduli.Length; corner = next)
        {
            double Slope(int k) => (heights[corner] - heights[k]) / (k - corner);
            next = Enumerable.Range(corner + 1, moduli.Length - corner).MinBy(Slope);
            moduli.AsSpan(corner..next).Fill(Slope(next));
        }
        return moduli;
    }
}
