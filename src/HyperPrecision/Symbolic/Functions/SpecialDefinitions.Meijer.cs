using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Meijer's G, as the sum of the residues on one side of its contour (Slater's theorem). Poles that coincide are moved
// apart by multiples of a small parameter, and the limit is taken.
internal sealed partial class SpecialDefinitions
{
    private Node? Meijer(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("MeijerG", [var upper, var lower, var z]) => MeijerG(Integrand.Of(upper, lower), z, 1),
            ("MeijerG", [var upper, var lower, var z, var r]) => IsPositive(r)
                ? MeijerG(Integrand.Of(upper, lower), z, 1 / r)
                : throw new UnsupportedException($"The last argument of MeijerG must be positive, not {r}."),
            _ => null,
        };

    /// <summary>G at <c>w = z^exponent</c>, where each power <c>w^b</c> is <c>z^(exponent b)</c>.</summary>
    private Node MeijerG(Integrand written, Node z, Node exponent)
    {
        Integrand g = Cancelled(written);
        RequireContour(g);

        // The series in w converge for p < q, and those in 1/w for p > q. For p = q the unit circle parts them.
        int excess = g.P - g.Q;
        bool isOutside = excess == 0 ? SignOfRealPart(Re(z).Pow(2) + Im(z).Pow(2) - 1) > 0 : excess > 0;
        if (isOutside)
        {
            g = g.Mirrored;
            exponent = -exponent;
        }

        if (IsZero(z))
            return AtOrigin(g, isOutside);

        Node eta = Node.NewSmallParameter();
        Node[] separated = Separated(g.B, eta);
        bool isFinite = StaysOffZero(z) && (excess != 0 || StaysOffZero(z.Pow(2 * exponent) - 1)) && !IsPinched(g);
        Node sum = Residues(g with { B = separated }, z, exponent);
        return WithoutPoleIf(isFinite, separated.SequenceEqual(g.B) ? sum : Node.Coefficient(sum, eta, power: 0));
    }

    /// <summary>The integrand without the Gamma functions that stand both above and below the line.</summary>
    private Integrand Cancelled(Integrand g)
    {
        (Node[] a, Node[] d) = WithoutCommon(g.A, g.D);
        (Node[] b, Node[] c) = WithoutCommon(g.B, g.C);
        return new(a, c, b, d);
    }

    private (Node[] Above, Node[] Below) WithoutCommon(Node[] above, Node[] below)
    {
        List<Node> kept = [];
        List<Node> unmatched = [.. below];
        foreach (Node parameter in above)
        {
            int match = unmatched.FindIndex(other => IsZero(other - parameter));
            if (match < 0)
                kept.Add(parameter);
            else
                unmatched.RemoveAt(match);
        }

        return ([.. kept], [.. unmatched]);
    }

    private void RequireContour(Integrand g)
    {
        if (g.Gaps.FirstOrDefault(gap => Integer(gap) > 0) is not Node gap)
            return;

        throw new UndefinedException(
            $"MeijerG does not exist: a - b = {simplifier.Simplify(gap)} is a positive integer, so no contour parts the "
                + "poles of Gamma[b + s] from those of Gamma[1 - a - s]. Add eps to one of the two."
        );
    }

    /// <summary>Whether poles from both sides may meet as ε tends to 0.</summary>
    private bool IsPinched(Integrand g) =>
        g.Gaps.Any(gap => NearestInteger(gap) > 0 && !StaysOffZero(gap - Number(NearestInteger(gap))));

    /// <summary>The k-th of the parameters that differ by integers is moved by <c>k η</c>.</summary>
    private Node[] Separated(Node[] b, Node eta)
    {
        Node[] separated = [.. b];
        for (int j = 1; j < b.Length; j++)
        {
            Node[] earlier = [.. b.Take(j).Where(other => Integer(b[j] - other) is not null)];
            if (earlier is [Node first, ..])
                separated[j] = first + Number(Integer(b[j] - first)!.Value) + earlier.Length * eta;
        }

        return separated;
    }

    /// <summary>Each family of poles starts with <c>w^b</c>, times logarithms if it coincides with another.</summary>
    private Node AtOrigin(Integrand g, bool isMirrored)
    {
        int[] remaining = [.. Enumerable.Range(0, g.B.Length).Where(h => !HasPositiveRealPart(g.B[h]))];
        if (!isMirrored && remaining.Length == 0)
            return 0;
        if (!isMirrored && remaining is [int only] && IsZero(g.B[only]))
            return Amplitude(g, only) / Node.Times(g.D.Select(d => Gamma(1 - d)));
        throw new UnsupportedException("MeijerG at 0 is known only if p <= q and its powers z^b tend to 0 or are 1.");
    }

    private Node Residues(Integrand g, Node z, Node exponent)
    {
        Node x = Parity(g.C.Length + g.B.Length) * z.Pow(exponent);
        List<Node> terms = [];
        for (int h = 0; h < g.B.Length; h++)
        {
            Node b = g.B[h];
            Node[] upper = [.. g.A.Concat(g.C).Select(a => 1 + b - a)];
            Node[] plain = [.. g.B.Where((_, j) => j != h).Select(other => 1 + b - other)];
            Node[] regularized = [.. g.D.Select(d => 1 + b - d)];

            // The series is regularized in all its lower parameters, so Γ takes that back for those from B.
            Node Series() =>
                Node.Times(plain.Select(Gamma)) * Regularized(Principal, upper, [.. plain, .. regularized], x);
            terms.Add(UnlessZero(Amplitude(g, h), () => z.Pow(exponent * b) * Series()));
        }

        return Node.Plus(terms);
    }

    /// <summary>The residue at the first pole of <c>Γ(b_h + s)</c>, without the power and the Gammas of D.</summary>
    private static Node Amplitude(Integrand g, int h)
    {
        Node b = g.B[h];
        IEnumerable<Node> others = g.B.Where((_, j) => j != h).Select(other => Gamma(other - b));
        IEnumerable<Node> opposite = g.A.Select(a => Gamma(1 + b - a));
        return Node.Times([.. others, .. opposite]) / Node.Times(g.C.Select(c => Gamma(c - b)));
    }

    /// <summary><c>Π Γ(B + s) Π Γ(1 - A - s)/(Π Γ(C + s) Π Γ(1 - D - s))</c>, which is integrated with <c>w^-s</c>.</summary>
    private sealed record Integrand(Node[] A, Node[] C, Node[] B, Node[] D)
    {
        public int P => A.Length + C.Length;

        public int Q => B.Length + D.Length;

        /// <summary>The integrand at <c>-s</c>, which goes with <c>1/w</c>.</summary>
        public Integrand Mirrored => new(Complements(B), Complements(D), Complements(A), Complements(C));

        /// <summary>Each <c>a - b</c>.</summary>
        public IEnumerable<Node> Gaps => A.SelectMany(_ => B, (a, b) => a - b);

        public static Integrand Of(Node upper, Node lower) =>
            new([.. upper[0].Operands], [.. upper[1].Operands], [.. lower[0].Operands], [.. lower[1].Operands]);

        private static Node[] Complements(Node[] parameters) => Array.ConvertAll(parameters, x => 1 - x);
    }
}
