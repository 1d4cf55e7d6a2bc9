using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The polylogarithm of any order, and Nielsen's.
internal sealed partial class SpecialDefinitions
{
    /// <summary><c>Li_-n(z) = Σ A(n, k) z^(k + 1)/(1 - z)^(n + 1)</c>, with the Eulerian numbers A.</summary>
    private static Node RationalPolyLog(int n, Node z)
    {
        // A(m, k) = (k + 1) A(m - 1, k) + (m - k) A(m - 1, k - 1), for k < m.
        var eulerian = new BigInteger[Math.Max(n, 1)];
        eulerian[0] = 1;
        for (int m = 2; m <= n; m++)
        {
            for (int k = m - 1; k > 0; k--)
                eulerian[k] = (k + 1) * eulerian[k] + (m - k) * eulerian[k - 1];
        }

        return Node.Plus(eulerian.Select((count, k) => Number(count) * z.Pow(k + 1))) / (1 - z).Pow(n + 1);
    }

    private Node? Polylogarithms(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("PolyLog", [var s, var z]) => PolyLog(s, z),
            ("PolyLog", [var n, var p, var z]) => Nielsen(n, p, z),
            _ => null,
        };

    private Node PolyLog(Node s, Node z)
    {
        if (IsZero(z))
            return 0;
        if (Integer(z) == 1)
        {
            bool isAtThePole = s.HasEpsilon && Centre(s - 1) is { IsZero: true };
            return isAtThePole || HasPositiveRealPart(s - 1) ? Zeta(s) : throw Infinite("PolyLog", s, z);
        }

        if (Integer(s) == 1)
            return -Log(1 - z);
        if (ShortCount(-s) is int degree)
            return RationalPolyLog(degree, z);
        if (Integer(z) == -1)
            return WithoutPoleIf(isFinite: true, (Number(2).Pow(1 - s) - 1) * Zeta(s));

        // The series of order n has a differential system of rank n, which a point well inside the unit circle spares.
        bool isInside = Near(z).Magnitude < Tuning.PolyLogRadius;
        if (ShortCount(s) is int n && (isInside || n <= Tuning.HighestPolyLogBySeries))
            return NielsenSeries(n - 1, 0, z);

        if (Centre(z) is { IsZero: true })
        {
            throw new UnsupportedException(
                $"PolyLog of the order {s} is not expanded around z = 0. Write the first terms of z + z^2/2^s + ..."
            );
        }

        bool isFinite = StaysOffZero(z) && StaysOffZero(1 - z);
        Node value = AcrossIntegers(s, order => Jonquiere(order, z), isFinite);
        return RealIf(AreReal(s) && IsPositive(1 - z), value);
    }

    /// <summary>
    /// Jonquière's formula, <c>Li_s(z) = Γ(1 - s) (2π)^(s - 1) Σ_± i^±(1 - s) ζ(1 - s, 1/2 ± log(-z)/(2πi))</c>.
    /// </summary>
    private Node Jonquiere(Node s, Node z)
    {
        // Right of the imaginary axis, log(-z) = log z ∓ iπ shows that one of the two points is exactly imaginary.
        Node turns = IsPositive(z) ? Half + Log(z) / (2 * Pi * I) : Log(-z) / (2 * Pi * I);
        Node above = Exp(I * Pi * (1 - s) / 2) * HurwitzZeta(1 - s, Half + turns);
        Node below = Exp(-I * Pi * (1 - s) / 2) * HurwitzZeta(1 - s, Half - turns);
        return Gamma(1 - s) * (2 * Pi).Pow(s - 1) * (above + below);
    }

    /// <summary><c>S_(n,p)(z)</c> is the coefficient of <c>η^(p - 1)</c> in <see cref="NielsenSeries"/>.</summary>
    private Node Nielsen(Node first, Node second, Node z)
    {
        if (ShortCount(first) is not int n || ShortCount(second - 1) is not int power)
        {
            throw new UnsupportedException(
                $"In PolyLog[n, p, z], n must be 0, 1, 2, ... and p must be 1, 2, 3, ..., not {first} and {second}."
            );
        }

        if (power == 0)
            return PolyLog(n + 1, z);
        if (n == 0)
            return (-Log(1 - z)).Pow(second) / Factorial(second);
        return Node.Coefficient(eta => NielsenSeries(n, eta, z), power);
    }

    /// <summary>
    /// <c>Σ (1 + η)_(k - 1) z^k/(k! k^n)</c> over <c>k ≥ 1</c>, which at η = 0 is <c>Li_(n+1)(z)</c>.
    /// </summary>
    private Node NielsenSeries(int n, Node eta, Node z) =>
        z * Principal([1 + eta, .. Enumerable.Repeat(Node.One, n + 1)], [.. Enumerable.Repeat<Node>(2, n + 1)], z);
}
