using System.Numerics;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Products, powers and Gamma functions. Their factors are collected in a PowerProduct.
internal sealed partial class Simplifier
{
    /// <summary>Whether the real part of a formula is known to be positive at ε = 0.</summary>
    public bool HasPositiveRealPart(Node z)
    {
        Node real = SmallParameters.AlongEpsilon(Simplify(Node.Call(Head.Re, z)), this);
        if (!real.HasEpsilon)
            return Signs.Of(real) > 0;
        return !real.HasSymbols && RoundedAtZero(real)?.Real.Sign > 0;
    }

    private Node Product(Node node)
    {
        var product = new PowerProduct(job.Limits, Rank, Dropped);
        Collect(node, BigInteger.One, product);
        Node result = product.ToNode();

        // An exact coefficient goes into a sum, so that 2 (1 - Sqrt[2]) + Sqrt[8] is seen to be 2.
        bool isPlainProduct = result.Head == Head.Times && !result.HasSeries;
        if (isPlainProduct && result.Operands is [{ Head: Head.Number } coefficient, { Head: Head.Plus } sum])
            return Add(sum.Operands.Select(term => Simplify(coefficient * term)));
        return result;
    }

    /// <summary>
    /// Multiplies by a power of a factor. The power is passed down to the parts, so that the reciprocal of a pole is
    /// zero.
    /// </summary>
    private void Collect(Node factor, BigInteger power, PowerProduct product)
    {
        job.ThrowIfCancelled();
        LimitChecks.CheckStack();
        job.Limits.CheckNumber(power.BitLength());

        if (Definitions.Of(factor, this) is Node definition)
        {
            Collect(definition, power, product);
        }
        else if (factor.Head == Head.Product)
        {
            Collect(FactorsOf(factor), power, product);
        }
        else if (factor.Head == Head.Factorial2)
        {
            Collect(DoubleFactorials.Of(factor[0], congruent: Simplify(factor[0])), power, product);
        }
        else if (factor.Head == Head.Times)
        {
            foreach (Node operand in factor.Operands)
                Collect(operand, power, product);
        }
        else if (factor.Head == Head.Power)
        {
            CollectPower(factor[0], Simplify(factor[1]), power, product);
        }
        else if (factor.Head == Head.Gamma)
        {
            CollectGamma(Simplify(factor[0]), power, product);
        }
        else
        {
            CollectWhole(factor, power, product);
        }
    }

    private void CollectWhole(Node factor, BigInteger power, PowerProduct product)
    {
        Node simple = Simplify(factor);
        if (simple.IsZero && power < 0)
        {
            throw new UndefinedException(
                $"Division by zero in {Node.One / factor}. Add eps to the divisor to expand around the pole."
            );
        }

        product.Multiply(simple, power);
    }

    /// <summary>Multiplies by <c>(operand^exponent)^power</c>. The exponent is simplified already.</summary>
    private void CollectPower(Node operand, Node exponent, BigInteger power, PowerProduct product)
    {
        if (exponent.AsInteger is BigInteger n && !n.IsZero)
        {
            Collect(operand, power * n, product);
            return;
        }

        Node z = Simplify(operand);
        if (operand.Head == Head.E)
        {
            product.Multiply(Simplify(Node.Call(Head.Exp, exponent)), power);
        }
        else if (exponent.IsZero)
        {
            product.Multiply(Simplify(Definitions.OneIfDefined(z)), 1);
        }
        else if (z.Equals(Node.One))
        {
            product.Multiply(Simplify(Definitions.OneIfDefined(exponent)), 1);
        }
        else if (z.IsZero)
        {
            CheckPowerOfZero(exponent);
            product.Multiply(Node.Zero, power);
        }
        else if (IsBelowTheCut(z))
        {
            // z^w = (1/z)^-w, and 1/z is above the cut.
            CollectPower(Simplify(Node.One / z), Simplify(-exponent), power, product);
        }
        else
        {
            CollectPrincipalPower(z, exponent, power, product);
        }
    }

    /// <summary><c>z^(c + rest) = z^c z^rest</c>, with the exponent c at ε = 0: <c>z^c</c> may be exact.</summary>
    private void CollectPrincipalPower(Node z, Node exponent, BigInteger power, PowerProduct product)
    {
        ComplexRational constant = ComplexRational.Zero;
        if (exponent.Head == Head.Number && exponent.Value.AtZero is ComplexRational atZero)
            constant = atZero;
        Node rest = Simplify(exponent - Node.Number(constant));

        product.Multiply(z, constant * power);
        if (!rest.IsZero)
            product.Multiply(Node.Call(Head.Power, z, rest), power);
    }

    /// <summary><c>0^w</c> is 0 if <c>Re w &gt; 0</c> at ε = 0, and has no value otherwise.</summary>
    private void CheckPowerOfZero(Node exponent)
    {
        if (!HasPositiveRealPart(new Infinitesimal(this).Limit(exponent)))
        {
            throw new UndefinedException(
                $"0^({exponent}) has no value. A power of 0 needs an exponent whose real part is positive at eps = 0."
            );
        }
    }

    /// <summary>Multiplies by <c>Γ(z)^power</c>, for a simplified z.</summary>
    private void CollectGamma(Node z, BigInteger power, PowerProduct product)
    {
        if (z.AsInteger is BigInteger n)
        {
            CollectGammaOfInteger(n, power, product);
            return;
        }

        // Γ(z) = Γ(z - k) (z - k)_k, with the real part of z - k in (0, 1].
        bool isLinear = z.Head == Head.Number && z.Value.IsLinear;
        BigInteger shift = isLinear ? z.Value.Coefficient(0).Real.Ceiling() - 1 : 0;
        if (!shift.IsZero && BigInteger.Abs(shift) <= Tuning.LongestSharedGammaShift)
        {
            z = Simplify(z - Node.Number(shift));
            Collect(Node.Call(Head.Pochhammer, z, Node.Number(shift)), power, product);
        }

        product.Multiply(Definitions.Gamma(z), power);
    }

    /// <summary><c>Γ(n) = (n - 1)!</c> for a positive n. The other integers are poles, where 1/Γ is zero.</summary>
    private void CollectGammaOfInteger(BigInteger n, BigInteger power, PowerProduct product)
    {
        if (n <= 0 && power > 0)
        {
            throw new UndefinedException(
                $"Gamma[{Node.Number(n)}] is infinite. Add eps to its argument to expand around the pole."
            );
        }

        if (n <= 0)
            product.Multiply(Node.Zero, 1);
        else if (Definitions.TryRising(1, n - 1, job) is ComplexRational factorial)
            product.Multiply(Node.Number(factorial), power);
        else
            CollectLongGamma(n, power, product);
    }
}
