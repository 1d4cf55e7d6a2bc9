using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The exact values of functions. They also make leading coefficients exact, so that 1/Sin[Pi (1 + eps)] is seen to have a pole.
internal sealed partial class Simplifier
{
    /// <summary>Gamma functions whose arguments differ by an integer up to this are computed once.</summary>
    private const int LongestGammaShift = 16;

    private static readonly Node Pi = Node.Call(Head.Pi);

    private static Node Part(Head head, Node z)
    {
        if (z is not { Head: Head.Number, Value.Degree: <= RationalFunction.MaxDegree / 2 })
            return Node.Call(head, z);
        RationalFunction turned = head == Head.Re ? z.Value : z.Value * new RationalFunction(-ComplexRational.I);
        return Node.Number((turned + turned.Conjugate()) * Node.Half.Value);
    }

    /// <summary>Takes the quarter periods out of the argument of Exp, Sin, Cos, Sinh or Cosh.</summary>
    private Node Periodic(Head head, Node z)
    {
        bool isCircular = head is Head.Sin or Head.Cos;
        if (z.IsZero)
            return head is Head.Sin or Head.Sinh ? Node.Zero : Node.One;
        ComplexRational quarter = (isCircular ? ComplexRational.One : ComplexRational.I) / 2;
        ComplexRational multipleOfPi = z.Split(Head.Plus)
            .Select(Split)
            .FirstOrDefault(term => term.Others.Equals(Pi))
            .Coefficient?.AtZero
            ?? 0;
        BigInteger count = ((multipleOfPi / quarter).Real + new Rational(1, 2)).Floor();
        if (count.IsZero)
            return Node.Call(head, z);

        // A quarter period turns sin into cos into -sin, and sinh into i cosh into -sinh.
        int turns = (int)(count & 3);
        Head shifted =
            turns % 2 == 0
                ? head
                : head switch
                {
                    Head.Sin => Head.Cos,
                    Head.Cos => Head.Sin,
                    Head.Sinh => Head.Cosh,
                    Head.Cosh => Head.Sinh,
                    _ => head,
                };
        ComplexRational factor =
            !isCircular ? ComplexRational.I.Pow(turns)
            : (turns + (head == Head.Cos ? 1 : 0)) % 4 < 2 ? 1
            : -1;
        return Simplify(Node.Number(factor) * Node.Call(shifted, z - Node.Number(quarter * count) * Pi));
    }

    private Node Logarithm(Node operand)
    {
        Node z = Simplify(operand);
        if (z.IsZero)
            throw new UndefinedException($"Log[{operand}] is infinite: its argument is 0.");
        if (IsBelowTheCut(operand, z))
            return Simplify(-Node.Call(Head.Log, Node.One / z));
        return z.Equals(Node.One) ? Node.Zero : Node.Call(Head.Log, z);
    }

    /// <summary>Multiplies by <c>(operand^exponent)^power</c>.</summary>
    private void CollectPower(Node operand, Node exponent, BigInteger power, PowerProduct product)
    {
        if (exponent.AsInteger is BigInteger n && !n.IsZero)
        {
            Collect(operand, power * n, product);
            return;
        }

        Node z = Simplify(operand);
        if (operand.Head == Head.E)
            product.Multiply(Simplify(Node.Call(Head.Exp, exponent)), power);
        else if (exponent.IsZero)
            product.Multiply(z.HasSeries ? Node.Zero * z + Node.One : Node.One, 1);
        else if (z.IsZero)
            product.Multiply(PowerOfZero(exponent), power);
        else if (IsBelowTheCut(operand, z))
            CollectPower(Simplify(Node.One / z), Simplify(-exponent), power, product);
        else if (!z.Equals(Node.One))
        {
            // z^(c + rest) = z^c z^rest, and z^c may be exact.
            ComplexRational constant = exponent.Head == Head.Number ? exponent.Value.AtZero ?? 0 : 0;
            Node rest = Simplify(exponent - Node.Number(constant));
            product.Multiply(z, constant * power);
            if (!rest.IsZero)
                product.Multiply(Node.Call(Head.Power, z, rest), power);
        }
    }

    private Node PowerOfZero(Node exponent) =>
        Simplify(Node.Call(Head.Re, exponent)) is var real
        && (
            real.Head == Head.Number
                ? real.Value.AtZero?.Real.Sign > 0
                : !real.HasEpsilon && leadingCoefficient(real).Re.Sign > 0
        )
            ? Node.Zero
            : throw new UndefinedException(
                $"0^({exponent}) has no value. A power of 0 needs an exponent whose real part is positive at eps = 0."
            );

    private void CollectGamma(Node z, BigInteger power, PowerProduct product)
    {
        if (z.AsInteger is BigInteger n)
        {
            if (n <= 0 && power > 0)
                throw new UndefinedException(
                    $"Gamma[{z}] is infinite. Add eps to its argument to expand around the pole."
                );
            if (n <= 0)
                product.Multiply(Node.Zero, 1);
            else
                product.Multiply(Node.Number(Definitions.Rising(1, n - 1, job)), power);
            return;
        }

        // Γ(z) = Γ(z - k) (z - k)_k, with the real part of z - k in (0, 1].
        BigInteger shift = z is { Head: Head.Number, Value: { IsLinear: true } line }
            ? line.Coefficient(0).Real.Ceiling() - 1
            : 0;
        if (!shift.IsZero && BigInteger.Abs(shift) <= LongestGammaShift)
        {
            z = Simplify(z - Node.Number(shift));
            Collect(Node.Call(Head.Pochhammer, z, Node.Number(shift)), power, product);
        }
        product.Multiply(Node.Call(Head.Gamma, z), power);
    }

    /// <summary>
    /// Whether <c>I0</c> takes the operand, whose limit is <c>z</c>, below the negative axis. Then <c>1/z</c> is above it,
    /// where the principal value holds; and off the axis <c>log z = -log(1/z)</c> as well, so a near miss does no harm.
    /// </summary>
    private bool IsBelowTheCut(Node operand, Node z) =>
        operand.HasI0
        && leadingCoefficient(z) is { Re.Sign: < 0, IsReal: true }
        && leadingCoefficient(Simplify(Node.Call(Head.Im, infinitesimal.Derivative(operand)))).Re.Sign < 0;
}
