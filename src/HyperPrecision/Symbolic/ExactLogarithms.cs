using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>The <see cref="ExactValues"/> that have to do with logarithms. All take simplified nodes.</summary>
internal static class ExactLogarithms
{
    /// <summary>A longer rational number is neither searched for roots, nor built to see logarithms cancel.</summary>
    private const int LongestNumberBits = 1024;

    /// <summary>
    /// A larger multiple of a logarithm stays in its exponential, since the power could be very long.
    /// </summary>
    private const int LargestMultiple = 64;

    /// <summary>
    /// <c>Log[z]</c> through the logarithm of a rational above 1 that is no power, so that commensurable logarithms
    /// are multiples of one. Null if it has that form, or none like it.
    /// </summary>
    public static Node? Of(Node z)
    {
        if (z.AsRational is Rational number)
            return OfRational(number);
        if (z.Head == Head.Exp && z[0].AsRational is not null)
            return z[0];

        // The logarithm of a product of positive numbers is a sum, and that of a real power of one is a multiple.
        if (z.Head == Head.Power && IsPlainlyPositive(z))
            return z[1] * Log(z[0]);
        if (z.Head == Head.Times && z.Operands.All(IsPlainlyPositive))
            return OfRootOfRational(z);
        return null;
    }

    /// <summary><c>Exp[c Log[z] + rest] = z^c Exp[rest]</c>, which is the definition of the principal power.</summary>
    public static Node? Exponential(Node exponent)
    {
        IReadOnlyList<Node> terms = exponent.Split(Head.Plus);
        for (int i = 0; i < terms.Count; i++)
        {
            (ComplexRational multiple, Node others) = ExactValues.SplitOffConstant(terms[i]);
            bool isSmallMultiple = multiple.IsReal && multiple.Real.Abs() <= LargestMultiple;
            if (!isSmallMultiple || others.Head != Head.Log || others.HasEpsilon || others.HasSeries)
                continue;

            Node rest = Node.Plus([.. terms.Take(i), .. terms.Skip(i + 1)]);
            return others[0].Pow(Node.Number(multiple)) * Node.Call(Head.Exp, rest);
        }
        return null;
    }

    /// <summary>
    /// A sum without its terms <c>c_i Log[r_i]</c> in positive rationals, if those add up to zero: if
    /// <c>Π r_i^(n c_i) = 1</c> for the common denominator n. Otherwise null.
    /// </summary>
    public static Node? WithoutThoseThatCancel(Node sum)
    {
        List<(Rational Multiple, Rational Number)> logarithms = [];
        List<Node> otherTerms = [];
        foreach (Node term in sum.Operands)
        {
            (ComplexRational multiple, Node others) = ExactValues.SplitOffConstant(term);
            if (multiple.IsReal && others.Head == Head.Log && others[0].AsRational is { Sign: > 0 } number)
                logarithms.Add((multiple.Real, number));
            else
                otherTerms.Add(term);
        }

        return logarithms.Count > 1 && ProductIsOne(logarithms) ? Node.Plus(otherTerms) : null;
    }

    private static Node Log(Node z) => Node.Call(Head.Log, z);

    private static bool IsPlainlyPositive(Node z) =>
        z.Head switch
        {
            Head.Number => z.AsRational is { Sign: > 0 },
            Head.Exp => z[0].AsRational is not null,
            Head.Power => z[0].Head != Head.Power && IsPlainlyPositive(z[0]) && z[1].AsRational is not null,
            _ => false,
        };

    private static Node? OfRational(Rational number)
    {
        if (number.Sign < 0)
            return Log(Node.Number(-number)) + Node.I * Node.Call(Head.Pi);
        if (number < 1)
            return -Log(Node.Number(1 / number));
        if (number.Height > LongestNumberBits)
            return null;

        for (int degree = 2; degree < number.Numerator.GetBitLength(); degree++)
        {
            if (PerfectPowers.ExactRoot(number.Numerator, degree) is not BigInteger above)
                continue;

            BigInteger? below = number.IsInteger ? 1 : PerfectPowers.ExactRoot(number.Denominator, degree);
            if (below is not null)
                return degree * Log(Node.Number(new Rational(above, below.Value)));
        }
        return null;
    }

    /// <summary><c>Log[z] = Log[z^n]/n</c> for a product of roots, with the n that makes <c>z^n</c> rational.</summary>
    private static Node? OfRootOfRational(Node z)
    {
        List<(Rational Multiple, Rational Number)> logarithms = [];
        foreach (Node factor in z.Operands)
        {
            bool isRoot = factor.Head == Head.Power;
            if ((isRoot ? factor[0] : factor).AsRational is not Rational number)
                return null;
            logarithms.Add((isRoot ? factor[1].AsRational!.Value : 1, number));
        }

        return TryCombine(logarithms) is (Rational power, BigInteger n)
            ? Log(Node.Number(power)) / Node.Number(n)
            : null;
    }

    private static bool ProductIsOne(List<(Rational Multiple, Rational Number)> logarithms) =>
        TryCombine(logarithms)?.Number == Rational.One;

    /// <summary><c>Σ c_i Log[r_i]</c> as <c>Log[Number]/Divisor</c>; null if that number would be too long.</summary>
    private static (Rational Number, BigInteger Divisor)? TryCombine(
        List<(Rational Multiple, Rational Number)> logarithms
    )
    {
        BigInteger divisor = 1;
        foreach ((Rational multiple, _) in logarithms)
            divisor *= (multiple * divisor).Denominator;

        Rational product = 1;
        BigInteger bits = 0;
        foreach ((Rational multiple, Rational number) in logarithms)
        {
            BigInteger power = (multiple * divisor).Numerator;
            bits += BigInteger.Abs(power) * number.Height;
            if (bits > LongestNumberBits)
                return null;
            product *= number.Pow((int)power);
        }
        return (product, divisor);
    }
}
