using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Meijer's G, as the sum of the residues on one side of its contour (Slater's theorem). Poles that coincide are moved
// apart by multiples of a small parameter, and the limit is taken.
internal sealed partial class SpecialDefinitions
{
    /// <summary>The weights in <see cref="ByRaising"/> swell with each step.</summary>
    private const int MostRaisingSteps = 200;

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
        if (excess == 0 && IsRegularWhereSeriesAreSingular(g, AtRest(z), exponent) && !ConvergesAtOne(g))
        {
            return z.HasSymbols
                ? throw new UnsupportedException($"This MeijerG is known at {AtRest(z)}, but not as z moves there.")
                : ByRaising(g, z, exponent);
        }

        bool isOutside = excess == 0 ? IsOutsideUnitCircle(g, z, exponent) : excess > 0;
        if (isOutside)
        {
            g = g.Mirrored;
            exponent = -exponent;
        }

        if (IsZero(z))
            return AtOrigin(g, isOutside);
        if (g is { P: < 2, B.Length: 2, D: [] } && exponent.Equals(Node.One) && IsLarge(z))
            return ByTricomi(g, z);

        Node eta = Node.NewSmallParameter();
        Node[] separated = Separated(g.B, eta);
        bool isFinite = StaysOffZero(z) && (excess != 0 || StaysOffZero(z.Pow(2 * exponent) - 1)) && !IsPinched(g);
        Node sum = Residues(g with { B = separated }, z, exponent);
        Node value = WithoutPoleIf(isFinite, separated.SequenceEqual(g.B) ? sum : Node.Coefficient(sum, eta, power: 0));
        return g is { A: [], D: [] } && excess != 0 ? WithDecayOutside(value, z.Pow(exponent), g.Q - g.P) : value;
    }

    /// <summary>The cases with <c>m = q = 2</c>, whose two series cancel exponentially at a large z.</summary>
    private Node ByTricomi(Integrand g, Node z)
    {
        Node b = g.B[0];
        Node order = b - g.B[1];
        return g switch
        {
            { A: [Node a] } => Gamma(1 + b - a) * Gamma(1 + g.B[1] - a) * z.Pow(b) * TricomiU(1 + b - a, 1 + order, z),
            { C: [Node c] } => z.Pow(b) * Exp(-z) * TricomiU(c - g.B[1], 1 + order, z),
            _ => 2 * z.Pow(b - order / 2) * BesselK(order, 2 * Sqrt(z)),
        };
    }

    /// <summary>
    /// With <c>m = q</c> and <c>n = 0</c>, G falls off as <c>exp(-σ w^(1/σ))</c>, where <c>σ = q - p</c>, though its
    /// series need not grow. With that factor outside they show how much cancels, and so how deep to look for the
    /// value.
    /// </summary>
    private Node WithDecayOutside(Node value, Node w, int sigma)
    {
        double decay = sigma * Complex.Pow(Near(w), 1.0 / sigma).Real;
        if (!(decay > Tuning.LeastAsymptoticArgument))
            return value;

        Node scale = Exp(Number(new BigInteger(decay)));
        IEnumerable<Node> terms = simplifier.Simplify(value).Split(Head.Plus);
        return Node.Plus(terms.Select(term => scale * term)) / scale;
    }

    /// <summary>Where the integral converges, G does not jump on the circle, and a rough answer will do.</summary>
    private bool IsOutsideUnitCircle(Integrand g, Node z, Node exponent)
    {
        if (g.Sector > 0 && exponent.Equals(Node.One))
            return Near(z).Magnitude > 1;

        Node excess = Re(z).Pow(2) + Im(z).Pow(2) - 1;
        bool movesWithEta = !WithoutSmallParameters(z).Equals(z);
        if (movesWithEta && SignOfRealPart(excess) == 0)
            throw new UnsupportedException($"This MeijerG may jump at {z}, on the unit circle. Move the point.");
        return SideOfZero(excess) > 0;
    }

    /// <summary>
    /// For p = q, the series are singular at <c>w = (-1)^Sector</c>, which may lie inside the sector.
    /// </summary>
    private bool IsRegularWhereSeriesAreSingular(Integrand g, Node z, Node exponent) =>
        g.Sector >= 2 && Integer(z) == Parity(g.Sector).AsInteger && (Integer(z) == 1 || exponent.Equals(Node.One));

    private bool ConvergesAtOne(Integrand g) => !(RoughRealPart(g.ExponentAtOne) < new Rational(1, 4));

    /// <summary>
    /// G at such a point, from the <c>G_k</c> that have <c>a_1 + k</c> for <c>a_1</c>, whose series converge there if k
    /// is large enough. Each <see cref="Recurrence"/> moves the weight of one of them on to the next <c>p - 1</c>.
    /// </summary>
    private Node ByRaising(Integrand g, Node z, Node exponent)
    {
        BigInteger steps = 1 - NearestInteger(g.ExponentAtOne);
        if (steps > MostRaisingSteps)
            throw new LimitException($"The series of MeijerG diverge too fast at {z}. Move the point.");

        // The recurrence divides by the exponent, and on the way a_1 + k may pinch the contour.
        bool isDegenerate = Integer(g.ExponentAtOne) is not null || g.B.Any(b => Integer(g.A[0] - b) is not null);
        return WithoutPoleIf(!IsPinched(g), isDegenerate ? Node.Coefficient(Formula, power: 0) : Formula(0));

        Node Formula(Node eta)
        {
            Node[] weights = [1, .. Enumerable.Repeat(Node.Zero, (int)steps + g.P - 2)];
            for (int k = 0; k < steps; k++)
            {
                Node[] c = Recurrence(g.Raised(eta + k));
                for (int j = 1; j < g.P; j++)
                    weights[k + j] = simplifier.Simplify(weights[k + j] - weights[k] * c[j] / c[0]);
            }

            IEnumerable<int> convergent = Enumerable.Range((int)steps, g.P - 1);
            return Node.Plus(convergent.Select(k => weights[k] * MeijerG(g.Raised(eta + k), z, exponent)));
        }
    }

    /// <summary>
    /// The c of <c>Σ c_k G_k = 0</c>, for k from 0 to <c>p - 1</c>. The contour of the last, with the parameters a and
    /// b, may be moved by 1. So its integrand times <c>R = Π (b + s) - Π (a + s - 1)</c> has the integral 0. In
    /// <c>t = s + a_1 - 1</c>, a factor <c>(-1)^j t (t - 1) ... (t - j + 1)</c> lowers <c>a_1</c> by j, and Newton's
    /// differences write R with those.
    /// </summary>
    private static Node[] Recurrence(Integrand g)
    {
        Integrand last = g.Raised(g.P - 1);
        Node R(int t)
        {
            Node s = t + 1 - last.A[0];
            return Node.Times(last.B.Concat(last.D).Select(b => b + s))
                - Node.Times(last.A.Concat(last.C).Select(a => a + s - 1));
        }

        Node Lowering(int j) =>
            Node.Plus(Enumerable.Range(0, j + 1).Select(t => Parity(t) * R(t) / (Factorial(t) * Factorial(j - t))));

        // The leading coefficient of R is known, and must show its zero.
        return [Parity(g.P) * g.ExponentAtOne, .. Enumerable.Range(0, g.P - 1).Reverse().Select(Lowering)];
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
            $"MeijerG does not exist: a - b = {simplifier.Simplify(gap)} is a positive integer, so no "
                + "contour parts the "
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

    /// <summary>
    /// <c>Π Γ(B + s) Π Γ(1 - A - s)/(Π Γ(C + s) Π Γ(1 - D - s))</c>, which is integrated with <c>w^-s</c>.
    /// </summary>
    private sealed record Integrand(Node[] A, Node[] C, Node[] B, Node[] D)
    {
        public int P => A.Length + C.Length;

        public int Q => B.Length + D.Length;

        /// <summary>For p = q, the integral converges if <c>|arg w|</c> is below this many times π.</summary>
        public int Sector => A.Length + B.Length - P;

        /// <summary>For p = q, the exponent of each series at its singular point.</summary>
        public Node ExponentAtOne => Node.Plus([.. A, .. C]) - Node.Plus([.. B, .. D]) - 1;

        /// <summary>The integrand at <c>-s</c>, which goes with <c>1/w</c>.</summary>
        public Integrand Mirrored => new(Complements(B), Complements(D), Complements(A), Complements(C));

        /// <summary>Each <c>a - b</c>.</summary>
        public IEnumerable<Node> Gaps => A.SelectMany(_ => B, (a, b) => a - b);

        public static Integrand Of(Node upper, Node lower) =>
            new([.. upper[0].Operands], [.. upper[1].Operands], [.. lower[0].Operands], [.. lower[1].Operands]);

        public Integrand Raised(Node shift) => this with { A = [A[0] + shift, .. A[1..]] };

        private static Node[] Complements(Node[] parameters) => Array.ConvertAll(parameters, x => 1 - x);
    }
}
