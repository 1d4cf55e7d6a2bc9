using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Splits a linear factor off a polynomial in the indices. A factor <c>L</c> of multiplicity <c>k + 1</c> is a simple
/// factor of the <c>k</c>-th derivative in one of its indices, and so the tangent plane of that derivative at a generic
/// point where <c>L = 0</c>. Such points are guessed in doubles; a factor is accepted only after exact division.
/// </summary>
internal static class LinearFactors
{
    private const int BasePoints = 4;

    /// <summary>The polynomial as a product with at least one linear factor, or null if it is linear itself or none is found.</summary>
    public static Node? Of(Polynomial polynomial, PolynomialRing ring, Job job)
    {
        int[] indices = [.. Enumerable.Range(0, ring.IndexCount).Where(index => polynomial.Degree(index) > 0)];
        if (polynomial.Terms.All(term => term.Variables.Count(indices.Contains) <= 1))
            return null;
        int x = indices[0];
        foreach (Polynomial root in Candidates(polynomial, x, ring.VariableCount, job))
        {
            (Polynomial quotient, Polynomial remainder) = polynomial.DivideByRoot(x, root);
            if (remainder.IsZero)
                return ring.Write(Polynomial.Variable(x) + root * new Polynomial(-1)) * ring.Write(quotient);
        }
        return indices.Length == 1 ? BySquareRoot(polynomial, x, ring) : null;
    }

    /// <summary>Linear forms in the other variables that may be roots in <c>x</c>.</summary>
    private static IEnumerable<Polynomial> Candidates(Polynomial polynomial, int x, int variableCount, Job job)
    {
        List<Polynomial> derivatives = [polynomial];
        while (derivatives[^1].Degree(x) > 1)
            derivatives.Add(derivatives[^1].Derivative(x));
        for (int attempt = 0; attempt < BasePoints; attempt++)
        {
            ComplexRational[] point =
            [
                .. Enumerable
                    .Range(1, variableCount)
                    .Select(variable => (ComplexRational)(attempt * (variable * variable + attempt) % 17)),
            ];
            foreach (Polynomial derivative in Enumerable.Reverse(derivatives))
            {
                foreach (
                    ComplexRational root in RootCandidates([
                        .. Enumerable
                            .Range(0, derivative.Degree(x) + 1)
                            .Select(k => derivative.Coefficient(x, k).At(point)),
                    ])
                )
                {
                    job.ThrowIfCancelled();
                    point[x] = root;
                    if (
                        !derivative.At(point).IsZero
                        || derivative.Derivative(x).At(point) is not { IsZero: false } slope
                    )
                        continue;
                    yield return new Polynomial(root)
                        + Polynomial.Sum(
                            Enumerable
                                .Range(0, variableCount)
                                .Where(v => v != x)
                                .Select(v =>
                                    new Polynomial(-derivative.Derivative(v).At(point) / slope)
                                    * (Polynomial.Variable(v) + new Polynomial(-point[v]))
                                )
                        );
                }
            }
        }
    }

    /// <summary>With integer coefficients, a rational root times the leading coefficient is an integer.</summary>
    private static IEnumerable<ComplexRational> RootCandidates(ComplexRational[] coefficients)
    {
        if (coefficients[0].IsZero)
            yield return ComplexRational.Zero;
        ComplexRational[] nonzero = [.. coefficients.SkipWhile(c => c.IsZero)];
        if (nonzero is not [_, .., { IsZero: false } leading])
            yield break;
        BigInteger scale = ComplexRational.CommonDenominator(nonzero.Select(c => c / leading));
        foreach (BigComplex guess in RootGuesses.For(Array.ConvertAll(nonzero, c => BigComplex.FromRational(c, 64))))
        {
            ComplexRational scaled = guess.ToRational() * scale + new ComplexRational(new(1, 2), new(1, 2));
            yield return new ComplexRational(scaled.Real.Floor(), scaled.Imaginary.Floor()) / scale;
        }
    }

    /// <summary><c>a x² + b x + c = a (x + h - s)(x + h + s)</c>, where <c>h = b/(2a)</c> and <c>s² = h² - c/a</c>.</summary>
    private static Node? BySquareRoot(Polynomial polynomial, int x, PolynomialRing ring)
    {
        if (polynomial.Degree(x) != 2)
            return null;
        Node a = ring.Write(polynomial.Coefficient(x, 2)),
            half = ring.Write(polynomial.Coefficient(x, 1)) / (2 * a);
        Node root = (half * half - ring.Write(polynomial.Coefficient(x, 0)) / a).Pow(Node.Half),
            centre = ring.Write(Polynomial.Variable(x)) + half;
        return a * (centre - root) * (centre + root);
    }
}
