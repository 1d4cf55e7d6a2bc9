using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary><c>z!! = 2^(z/2) (2/π)^q Γ(z/2 + 1)</c>, with <c>q = (1 - cos πz)/4</c>, as in Mathematica.</summary>
internal static class DoubleFactorials
{
    /// <param name="z">The argument.</param>
    /// <param name="congruent">A simplified formula that differs from it by an even integer.</param>
    public static Node Of(Node z, Node congruent)
    {
        // For an integer, q is 0 or 1/2. These forms are then rational.
        if (congruent.AsInteger is BigInteger n)
        {
            Node half = n.IsEven ? z / 2 : (z + 1) / 2;
            Node rising = n.IsEven ? Node.Call(Head.Factorial, half) : Node.Call(Head.Pochhammer, Node.Half, half);
            return Node.Number(2).Pow(half) * rising;
        }

        Node pi = Node.Call(Head.Pi);
        Node q = (1 - Node.Call(Head.Cos, pi * congruent)) / 4;
        return Node.Number(2).Pow(z / 2) * (2 / pi).Pow(q) * Definitions.Gamma(z / 2 + 1);
    }
}
