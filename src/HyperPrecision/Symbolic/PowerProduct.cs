using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Symbolic;

/// <summary>
/// A product in the making: an exact coefficient times principal powers of distinct, simplified bases. Roots of rational
/// numbers are taken apart into roots of primes, so that <c>Sqrt[8]</c>, <c>4/Sqrt[2]</c> and <c>2 Sqrt[2]</c> are one formula.
/// </summary>
internal sealed class PowerProduct(Limits limits, Func<Node, int> rank)
{
    private const int LargestTrialDivisor = 100;
    private const int HighestPowerOfEpsilon = 1_000_000;

    private readonly Dictionary<Node, ComplexRational> exponents = [];

    /// <summary>A series is never cancelled: it may have no value, which must come to light.</summary>
    private readonly List<Node> withSeries = [];
    private RationalFunction coefficient = RationalFunction.One;

    public void Multiply(Node factor, ComplexRational exponent)
    {
        if (exponent.IsZero)
            return;
        LimitChecks.CheckStack();
        if (exponent.IsInteger && factor.Head == Head.Times)
        {
            foreach (Node operand in factor.Operands)
                Multiply(operand, exponent);
        }
        else if (exponent.IsInteger && factor.Head == Head.Power && factor[1].AsConstant is ComplexRational inner)
        {
            Multiply(factor[0], inner * exponent);
        }
        else if (factor.Head != Head.Number || !TryMultiply(factor.Value, exponent))
        {
            Accumulate(factor, exponent);
        }
    }

    public Node ToNode()
    {
        if (coefficient.IsZero)
            return Node.Times([Node.Zero, .. withSeries]);
        IEnumerable<Node> powers = exponents
            .OrderBy(power => rank(power.Key))
            .Select(power => power.Key.Pow(Node.Number(power.Value)));
        return Node.Times([
            .. coefficient.Equals(RationalFunction.One) ? [] : new[] { Node.Number(coefficient) },
            .. powers,
            .. withSeries,
        ]);
    }

    /// <summary>Divides out every factor <c>divisor</c> and counts them, by repeated squaring.</summary>
    private static int Remove(ref BigInteger n, BigInteger divisor)
    {
        if (!(n % divisor).IsZero)
            return 0;
        int count = 2 * Remove(ref n, divisor * divisor);
        if (!(n % divisor).IsZero)
            return count;
        n /= divisor;
        return count + 1;
    }

    /// <summary>The root of an integer above 1, if it is an integer. Newton's iteration falls to it from just above.</summary>
    private static BigInteger? ExactRoot(BigInteger n, BigInteger degree)
    {
        if (degree >= n.GetBitLength())
            return null;
        int k = (int)degree;
        double log2 = BigInteger.Log(n, 2) / k;
        int shift = Math.Max(0, (int)log2 - 40);
        BigInteger root = new BigInteger(Math.Pow(2, log2 - shift) * (1 + 1e-8) + 1) << shift;
        for (BigInteger next; (next = ((k - 1) * root + n / BigInteger.Pow(root, k - 1)) / k) < root; )
            root = next;
        return BigInteger.Pow(root, k) == n ? root : null;
    }

    /// <summary>Multiplies by a power of an exact value, unless nothing of it is exact.</summary>
    private bool TryMultiply(RationalFunction value, ComplexRational exponent)
    {
        if (exponent.IsInteger)
            return TryAbsorb(value, exponent.Real.Numerator);
        if (!value.IsConstant)
        {
            if (value.Leading == 1)
                return false;
            Multiply(Node.Number(value.Leading), exponent);
            Accumulate(Node.Number(value * new RationalFunction(1 / value.Leading)), exponent);
            return true;
        }

        if (value.Leading == 1)
            return true;
        if (!value.IsReal || !exponent.IsReal)
            return false;
        if (value.Leading.Real.Sign < 0)
            Accumulate(Node.MinusOne, exponent);
        MultiplyByRoot(BigInteger.Abs(value.Leading.Real.Numerator), exponent.Real);
        MultiplyByRoot(value.Leading.Real.Denominator, -exponent.Real);
        return true;
    }

    private void MultiplyByRoot(BigInteger n, Rational exponent)
    {
        for (int divisor = 2; divisor <= LargestTrialDivisor && !n.IsOne; divisor++)
        {
            if (Remove(ref n, divisor) is > 0 and int count)
                Accumulate(divisor, exponent * count);
        }
        if (n.IsOne)
            return;
        if (ExactRoot(n, exponent.Denominator) is BigInteger root)
            Multiply(Node.Number(root), exponent.Numerator);
        else
            Accumulate(Node.Number(n), exponent);
    }

    private bool TryAbsorb(RationalFunction value, BigInteger exponent)
    {
        if (value.IsZero && exponent < 0)
            throw new UndefinedException("Division by zero. Add eps to the divisor to expand around the pole.");
        if (
            value.Degree > 0
            && value.Degree * BigInteger.Abs(exponent) + coefficient.Degree > RationalFunction.MaxDegree
        )
            return false;
        if (BigInteger.Abs(value.Power * exponent + coefficient.Power) > HighestPowerOfEpsilon)
        {
            throw new LimitException(
                Invariant($"A power of eps is beyond {HighestPowerOfEpsilon}. Take it out of the formula.")
            );
        }

        if (!value.IsZero && !exponent.IsOne)
        {
            bool isUnit = value.IsConstant && value.Leading.Norm == 1 && value.Leading.Denominator.IsOne;
            if (isUnit)
                exponent &= 3;
            if (value.Height > 0 || value.Leading.Norm != 1)
                limits.CheckNumber(Math.Max(value.Height, 0.5) * (double)BigInteger.Abs(exponent));
            value = value.Pow((int)exponent);
        }
        coefficient *= value;
        limits.CheckNumber(coefficient.Height);
        return true;
    }

    private void Accumulate(Node factor, ComplexRational exponent)
    {
        if (factor.HasSeries)
        {
            withSeries.Add(factor.Pow(Node.Number(exponent)));
            return;
        }

        bool wasThere = exponents.Remove(factor, out ComplexRational earlier);
        ComplexRational total = earlier + exponent;
        if (factor.AsRational is Rational number && total.IsReal)
        {
            // The exact part of a root goes into the coefficient. For the base -1 that is a power of i.
            int parts = number == -1 ? 2 : 1;
            BigInteger whole = (total.Real * parts).Floor();
            TryAbsorb(parts == 2 ? Node.I.Value : factor.Value, whole);
            total -= new Rational(whole, parts);
        }

        if (wasThere && total.IsInteger && !earlier.IsInteger)
            Multiply(factor, total);
        else if (!total.IsZero)
            exponents[factor] = total;
    }
}
