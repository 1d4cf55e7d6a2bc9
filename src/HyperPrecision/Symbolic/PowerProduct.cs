using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Symbolic;

/// <summary>
/// A product in the making: an exact coefficient times principal powers of distinct, simplified bases. Roots of
/// rational numbers are taken apart into roots of primes, so that <c>Sqrt[8]</c>, <c>4/Sqrt[2]</c> and
/// <c>2 Sqrt[2]</c> are one formula. A number that would be too long to write out, such as <c>0.999^40000</c>,
/// stays a factor, and is later computed as a ball.
/// </summary>
/// <param name="limits">The limits on the size of the coefficient.</param>
/// <param name="rank">The order in which the bases are written.</param>
/// <param name="dropped">It vouches for the factors that cancel or are multiplied by zero.</param>
internal sealed class PowerProduct(Limits limits, Func<Node, int> rank, DroppedParts dropped)
{
    /// <summary>Larger primes under a root are not looked for, since factoring is slow.</summary>
    private const int LargestTrialDivisor = 100;

    /// <summary>Keeps sums of powers of ε far from the overflow of an <see cref="int"/>.</summary>
    private const int HighestPowerOfEpsilon = 1_000_000;

    /// <summary>The exponent of each base. None is zero.</summary>
    private readonly Dictionary<Node, ComplexRational> exponents = [];

    /// <summary>A series is never cancelled: it may have no value, which must come to light.</summary>
    private readonly List<Node> factorsWithSeries = [];

    private RationalFunction coefficient = RationalFunction.One;

    /// <summary>Multiplies by the principal power of a simplified factor.</summary>
    public void Multiply(Node factor, ComplexRational exponent)
    {
        if (exponent.IsZero)
            return;
        LimitChecks.CheckStack();

        // On principal branches, (a b)^n = a^n b^n and (a^c)^n = a^(c n) need an integer n.
        if (exponent.IsInteger && factor.Head == Head.Times)
        {
            foreach (Node operand in factor.Operands)
                Multiply(operand, exponent);
        }
        else if (exponent.IsInteger && factor.Head == Head.Power && factor[1].AsConstant is ComplexRational inner)
        {
            Multiply(factor[0], inner * exponent);
        }
        else if (factor.Head == Head.Number)
        {
            MultiplyByNumber(factor, exponent);
        }
        else
        {
            AddExponent(factor, exponent);
        }
    }

    public Node ToNode()
    {
        if (coefficient.IsZero)
        {
            foreach ((Node factor, ComplexRational exponent) in exponents)
                dropped.RequireValue(factor.Pow(Node.Number(exponent)));
            return Node.Times([Node.Zero, .. factorsWithSeries]);
        }

        List<Node> factors = [];
        if (!coefficient.Equals(RationalFunction.One))
            factors.Add(Node.Number(coefficient));
        foreach ((Node factor, ComplexRational exponent) in exponents.OrderBy(power => rank(power.Key)))
            factors.Add(factor.Pow(Node.Number(exponent)));
        factors.AddRange(factorsWithSeries);
        return Node.Times(factors);
    }

    /// <summary>Moves all that is exact in the power of a number into the coefficient.</summary>
    private void MultiplyByNumber(Node number, ComplexRational exponent)
    {
        RationalFunction value = number.Value;
        if (exponent.IsInteger)
        {
            // A base that is a factor already may cancel there.
            bool isAbsorbed = !exponents.ContainsKey(number) && TryAbsorb(value, exponent.Real.Numerator);
            if (!isAbsorbed)
                AddExponent(number, exponent);
        }
        else if (value.IsConstant)
        {
            MultiplyByConstant(number, exponent);
        }
        else if (value.Leading == 1)
        {
            AddExponent(number, exponent);
        }
        else
        {
            // (c f(ε))^w = c^w f(ε)^w for a small positive ε, where f has the leading coefficient 1. For a negative c
            // this needs Im(c f) ≥ 0, and the simplifier has inverted a base that lies below the cut.
            Multiply(Node.Number(value.Leading), exponent);
            AddExponent(Node.Number(value * new RationalFunction(1 / value.Leading)), exponent);
        }
    }

    /// <summary><c>(±p/q)^w = (±1)^w p^w q^-w</c>. A complex base or exponent stays as it is.</summary>
    private void MultiplyByConstant(Node number, ComplexRational exponent)
    {
        ComplexRational value = number.Value.Leading;
        if (value == 1)
            return;
        if (!value.IsReal || !exponent.IsReal)
        {
            AddExponent(number, exponent);
            return;
        }

        if (value.Real.Sign < 0)
            AddExponent(Node.MinusOne, exponent);
        MultiplyByRoot(BigInteger.Abs(value.Real.Numerator), exponent.Real);
        MultiplyByRoot(value.Real.Denominator, -exponent.Real);
    }

    /// <summary>Multiplies by a fractional power of a positive integer, one small prime at a time.</summary>
    private void MultiplyByRoot(BigInteger n, Rational exponent)
    {
        for (int divisor = 2; divisor <= LargestTrialDivisor && !n.IsOne; divisor++)
        {
            int multiplicity = PerfectPowers.DivideOut(ref n, divisor);
            if (multiplicity > 0)
                AddExponent(divisor, exponent * multiplicity);
        }

        if (n.IsOne)
            return;
        if (PerfectPowers.ExactRoot(n, exponent.Denominator) is BigInteger root)
            Multiply(Node.Number(root), exponent.Numerator);
        else
            AddExponent(Node.Number(n), exponent);
    }

    /// <summary>Whether the degree of the coefficient in ε stays within its limit.</summary>
    private bool FitsInCoefficient(RationalFunction value, BigInteger exponent) =>
        value.Degree <= 0 || value.Degree * BigInteger.Abs(exponent) + coefficient.Degree <= RationalFunction.MaxDegree;

    /// <summary>Multiplies the coefficient by a power unless it gets too long, and tells whether it did.</summary>
    private bool TryAbsorb(RationalFunction value, BigInteger exponent)
    {
        if (!FitsInCoefficient(value, exponent))
            return false;
        if (value.IsZero && exponent < 0)
            throw new UndefinedException("Division by zero. Add eps to the divisor to expand around the pole.");

        BigInteger powerOfEpsilon = value.Power * exponent + coefficient.Power;
        if (BigInteger.Abs(powerOfEpsilon) > HighestPowerOfEpsilon)
        {
            throw new LimitException(
                Invariant($"A power of eps is beyond {HighestPowerOfEpsilon}. Take it out of the formula.")
            );
        }

        if (IntegerPower(value, exponent) is not RationalFunction power)
            return false;

        RationalFunction product = coefficient * power;
        if (!limits.AllowsNumber(product.Height))
            return false;

        coefficient = product;
        return true;
    }

    /// <summary>The power; null if it would be too long.</summary>
    private RationalFunction? IntegerPower(RationalFunction value, BigInteger exponent)
    {
        if (value.IsZero || exponent.IsOne)
            return value;

        // The powers of ±1 and ±i have the period 4.
        bool isUnit = value.IsConstant && value.Leading.Norm == 1 && value.Leading.Denominator.IsOne;
        if (isUnit)
            exponent &= 3;

        // The number that grows most slowly is 1 + i, by half a bit a power.
        bool grows = value.Height > 0 || value.Leading.Norm != 1;
        if (grows && !limits.AllowsNumber(Math.Max(value.Height, 0.5) * (double)BigInteger.Abs(exponent)))
            return null;
        return value.Pow((int)exponent);
    }

    /// <summary><c>z^a z^b = z^(a + b)</c>, for a base that is not taken apart.</summary>
    private void AddExponent(Node factor, ComplexRational exponent)
    {
        if (factor.HasSeries)
        {
            factorsWithSeries.Add(factor.Pow(Node.Number(exponent)));
            return;
        }

        bool wasThere = exponents.Remove(factor, out ComplexRational earlier);
        ComplexRational total = earlier + exponent;

        bool hasCancelled = wasThere && (earlier.Real.Sign <= 0 || exponent.Real.Sign <= 0) && total.Real.Sign >= 0;
        if (hasCancelled)
        {
            dropped.RequireValue(factor);
            dropped.RequireNonzero(factor);
        }

        if (factor.AsRational is Rational number && total.IsReal)
        {
            // The exact part of a root goes into the coefficient. For the base -1 that is a power of i = (-1)^(1/2).
            bool isMinusOne = number == -1;
            int stepsPerUnit = isMinusOne ? 2 : 1;
            BigInteger steps = (total.Real * stepsPerUnit).Floor();
            if (TryAbsorb(isMinusOne ? Node.I.Value : factor.Value, steps))
                total -= new Rational(steps, stepsPerUnit);
        }

        // Roots that have met in an integer power, as in Sqrt[2 Pi]^2, let their base be taken apart. Long powers of
        // a number may have met in a short one.
        bool hasBecomeInteger = wasThere && total.IsInteger && (!earlier.IsInteger || factor.Head == Head.Number);
        if (hasBecomeInteger)
            Multiply(factor, total);
        else if (!total.IsZero)
            exponents[factor] = total;
    }
}
