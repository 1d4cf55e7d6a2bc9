using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Powers and logarithms of z = c δ^p (1 + u), where u tends to 0. On the cut, the later terms of z choose the side.
internal sealed partial class Infinitesimal
{
    /// <summary><c>log δ</c> and <c>δ^ε</c> are <c>o(δ^q)</c> for every negative q. This one serves.</summary>
    private static readonly Rational JustBelowZero = new(-1, 1 << 20);

    /// <summary>The coefficient of <c>u^k</c> in <c>(1 + u)^w</c>.</summary>
    private static Node BinomialCoefficient(Node w, int k) =>
        Definitions.PochhammerByProduct(w + (1 - k), k) / Node.Call(Head.Factorial, k);

    /// <summary>The coefficient of <c>u^k</c> in <c>log(1 + u)</c>.</summary>
    private static Node LogarithmCoefficient(int k) => k == 0 ? Node.Zero : Node.MinusOne.Pow(k + 1) / k;

    /// <summary><c>z^w = c^w δ^(p w) (1 + u)^w</c>.</summary>
    private DeltaSeries OfPower(Node power, DeltaArithmetic arithmetic)
    {
        Node z = power[0];
        Node w = power[1];
        if (Moves(w))
            return OfMovingExponent(z, w, arithmetic.Length);
        if (w.AsInteger is BigInteger n && n >= 0)
            return arithmetic.Power(Expand(z, arithmetic.Length), n);

        premises.Add(w);

        // A positive power of what tends to 0 does so too, even if the leading term is not found.
        DeltaSeries series = WithoutZeroLead(z, arithmetic.Length);
        if (series.Terms.Length == 0 && series.IsKnownThrough(0) && simplifier.HasPositiveRealPart(w))
            return series with { Order = series.Order * (w.AsRational ?? 0) };

        ((Rational p, Node c), DeltaSeries u) = Factored(z, arithmetic);
        if (!p.IsZero && w.AsRational is null)
            return BoundOnPower(power, Node.Number(p) * w);

        // Below the cut, z^w = (1/z)^-w, and 1/z is above it, where the principal value holds.
        bool isBelow = w.AsInteger is null && IsBelowTheCut(z, c);
        Node powerOfC = isBelow ? simplifier.Simplify(Node.One / c).Pow(-w) : c.Pow(w);

        DeltaSeries leading = DeltaSeries.Monomial(simplifier.Simplify(powerOfC), p * (w.AsRational ?? 0));
        return arithmetic.Product(leading, arithmetic.Taylor(k => BinomialCoefficient(w, k), u));
    }

    /// <summary><c>z^w = z^v exp((w - v) log z)</c>. For v the constant term of w, <c>z^v</c> stays exact.</summary>
    private DeltaSeries OfMovingExponent(Node z, Node w, int length)
    {
        Node v = ThroughConstant(w, length).Constant;
        Node rest = Node.Call(Head.Exp, (w - v) * Node.Call(Head.Log, z));
        return Expand(z.Pow(v) * rest, length);
    }

    /// <summary>
    /// <c>δ^exponent</c> is <c>o(δ^q)</c> if <c>Re exponent &gt; q</c> at ε = 0. A drift needs q = 1, a limit needs
    /// q = 0, and a negative q still lets a factor δ win.
    /// </summary>
    private DeltaSeries BoundOnPower(Node power, Node exponent)
    {
        singularPart = power;
        foreach (Rational q in (Rational[])[1, 0, JustBelowZero])
        {
            if (simplifier.HasPositiveRealPart(exponent - Node.Number(q)))
                return DeltaSeries.Remainder(q);
        }

        throw new UndefinedException(
            $"{power} has no value as I0 tends to 0. "
                + "A power of 0 needs an exponent whose real part is positive at eps = 0."
        );
    }

    /// <summary><c>log z = log c + p log δ + log(1 + u)</c>.</summary>
    private DeltaSeries OfLogarithm(Node logarithm, DeltaArithmetic arithmetic)
    {
        Node z = logarithm[0];
        ((Rational p, Node c), DeltaSeries u) = Factored(z, arithmetic);
        if (!p.IsZero)
        {
            singularPart = logarithm;
            return DeltaSeries.Remainder(JustBelowZero);
        }

        Node logOfC = IsBelowTheCut(z, c) ? -Node.Call(Head.Log, Node.One / c) : Node.Call(Head.Log, c);
        DeltaSeries leading = DeltaSeries.Monomial(simplifier.Simplify(logOfC), 0);
        return arithmetic.Sum([leading, arithmetic.Taylor(LogarithmCoefficient, u)]);
    }

    /// <summary>The leading term <c>c δ^p</c> and the u of <c>z = c δ^p (1 + u)</c>.</summary>
    private (DeltaTerm Leading, DeltaSeries U) Factored(Node z, DeltaArithmetic arithmetic)
    {
        DeltaSeries series = FromLeadingTerm(z, arithmetic.Length);
        DeltaTerm leading = series.Terms[0];

        DeltaSeries reciprocal = DeltaSeries.Monomial(Node.One / leading.Coefficient, -leading.Power);
        return (leading, arithmetic.Product(series.Above(leading.Power), reciprocal));
    }

    /// <summary>
    /// Whether the leading coefficient c of z is negative, and the first term that is not real takes z below the axis.
    /// </summary>
    private bool IsBelowTheCut(Node z, Node c)
    {
        Signs signs = simplifier.Signs;
        if (!Moves(z) || !signs.StartsNearTheCut(c) || signs.OfImaginaryPart(c) != 0)
            return false;

        DeltaSeries series = Deepened(z, length: 1, series => SideOf(series) != 0);
        int side = SideOf(series);
        if (side != 0 || series.IsExact)
            return side < 0;

        // All known terms are real. A function that is real for every δ stays on the cut, and has its principal value.
        Node delta = Node.Number(SizeOfFiniteDelta * DrawnFor(z).NextFraction());
        if (!KeepsItsBranches(z, delta, seen: []) || signs.OfImaginaryPart(At(delta, z)) != 0)
            throw NotFound($"The side of the cut on which {z} lies");

        simplifier.Facts |= simplifier.Job.Estimate("the side of a cut that no carried power of I0 decides");
        return false;
    }

    /// <summary>
    /// Whether the base of each root and logarithm is still near its leading term at a finite δ. Past a branch point, a
    /// part can be real although it is not for smaller δ.
    /// </summary>
    private bool KeepsItsBranches(Node part, Node delta, HashSet<Node> seen)
    {
        if (!Moves(part) || seen.Contains(part))
            return true;

        LimitChecks.CheckStack();
        seen.Add(part);
        if (!part.Operands.All(operand => KeepsItsBranches(operand, delta, seen)))
            return false;

        bool hasCut = part.Head == Head.Log || (part.Head == Head.Power && part[1].AsInteger is null);
        if (!hasCut || !Moves(part[0]))
            return true;

        DeltaTerm leading = FromLeadingTerm(part[0]).Terms[0];
        Node ratio = At(delta, part[0]) / (leading.Coefficient * delta.Pow(Node.Number(leading.Power)));
        return simplifier.RoundedAtZero(ratio - Node.One) is ComplexRational change
            && (change.IsZero || change.Log2 < -1);
    }

    /// <summary>The sign of the first imaginary part that is not zero; 0 if there is none.</summary>
    private int SideOf(DeltaSeries series)
    {
        IEnumerable<int> signs = series.Terms.Select(term => simplifier.Signs.OfImaginaryPart(term.Coefficient));
        return signs.FirstOrDefault(sign => sign != 0);
    }
}
