using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Symbolic;

/// <summary>
/// The Laurent series of simplified formulas in one small parameter η, with formulas as its coefficients. All other
/// symbols are generic, and so is ε unless it is that parameter. The expansion is exact: what has no elementary
/// derivative becomes a <see cref="Jet"/>. A function on its cut keeps the side that it has at η = 0.
/// </summary>
/// <param name="simplifier">It has simplified the formulas.</param>
/// <param name="eta">A <see cref="Head.SmallParameter"/>, or <see cref="Node.Epsilon"/>.</param>
internal sealed partial class Expansion(Simplifier simplifier, Node eta)
{
    /// <summary>The search for a leading term ends after this many coefficients that vanish.</summary>
    private const int MostVanishingTerms = 32;

    /// <summary>A positive power up to this one is a product, and needs no leading term.</summary>
    private const int HighestPowerAsProduct = 16;

    private readonly Dictionary<Node, LazySeries> expansions = [];
    private readonly Dictionary<Node, bool> moves = [];

    private bool IsInEpsilon => eta.HasEpsilon;

    /// <summary>The k-th derivative of Exp, Sin, Cos, Sinh or Cosh.</summary>
    public static Node EntireDerivative(Head f, int k, Node z) =>
        f switch
        {
            Head.Sin or Head.Cos => Node.Call(f, z + k * Node.Half * Node.Call(Head.Pi)),
            Head.Sinh when int.IsOddInteger(k) => Node.Call(Head.Cosh, z),
            Head.Cosh when int.IsOddInteger(k) => Node.Call(Head.Sinh, z),
            _ => Node.Call(f, z),
        };

    /// <exception cref="UnsupportedException">The formula has no Laurent series, or none that can be found.</exception>
    public LazySeries Of(Node formula)
    {
        if (expansions.TryGetValue(formula, out LazySeries? known))
            return known;

        simplifier.Job.ThrowIfCancelled();
        LimitChecks.CheckStack();
        LazySeries series = Moves(formula) ? ApplyRule(formula) : Constant(formula);
        expansions[formula] = series;
        return series;
    }

    /// <summary>
    /// Whether a term is <c>η^w</c> times a Laurent series, and vanishes faster than a power of η. Its derivatives at 0
    /// are then zero up to that order, although it has a branch point.
    /// </summary>
    public bool VanishesBeyond(Node term, int power)
    {
        bool IsRoot(Node factor) => factor.Head == Head.Power && factor[0].Equals(eta) && factor[1].AsInteger is null;

        ILookup<bool, Node> byKind = term.Split(Head.Times).ToLookup(IsRoot);
        if (!byKind[true].Any())
            return false;

        Node w = Node.Plus(byKind[true].Select(root => root[1]));
        int lowestPower = Of(Node.Times(byKind[false])).LowestPower;
        RequireFiniteSeries();
        return simplifier.HasPositiveRealPart(w + lowestPower - power);
    }

    private bool Moves(Node part)
    {
        if (IsInEpsilon)
            return part.HasEpsilon;
        if (!part.HasSymbols)
            return false;
        if (moves.TryGetValue(part, out bool known))
            return known;

        LimitChecks.CheckStack();
        bool doesMove = part.Equals(eta) || part.Operands.Any(Moves);
        moves[part] = doesMove;
        return doesMove;
    }

    private LazySeries ApplyRule(Node part) =>
        part.Head switch
        {
            Head.SmallParameter => LazySeries.Monomial(simplifier, Node.One, 1),
            Head.Number => OfRationalFunction(part.Value),
            Head.Plus => LazySeries.Sum(simplifier, [.. part.Operands.Select(Of)]),
            Head.Times => OfProduct(part),
            Head.Re or Head.Im => Of(part[0]).Map(coefficient => Node.Call(part.Head, coefficient)),
            Head.Exp or Head.Sin or Head.Cos or Head.Sinh or Head.Cosh => OfEntireFunction(part),
            Head.Log => Logarithm(part[0], part),
            Head.Power when Moves(part[1]) => OfExponential(part),
            Head.Power => OfPower(part),
            Head.Gamma or Head.Series or Head.Primitive or Head.Jet => OfJet(part),
            Head.Regular => Of(part[0]).From(0),
            _ => throw new UnsupportedException($"The derivatives of {part} are not known."),
        };

    private LazySeries Constant(Node value) => LazySeries.Monomial(simplifier, value, 0);

    private LazySeries OfRationalFunction(RationalFunction value)
    {
        return new(simplifier, value.Power, power => Node.Number(Quotient(power - value.Power + 1)[^1]));

        ComplexRational[] Quotient(int count) =>
            DensePolynomial<ComplexRational>.SeriesQuotient(
                [.. value.Above],
                [.. value.Below],
                count,
                simplifier.Job.Cancellation
            );
    }

    private LazySeries OfProduct(Node product)
    {
        ILookup<bool, Node> byMotion = product.Operands.ToLookup(Moves);
        LazySeries[] factors = [.. byMotion[true].Select(Of)];
        LazySeries moving = factors.Aggregate((left, right) => left.Times(right));
        movingFactors.AddRange(factors);

        // A factor 0 is kept beside a series that may have no value, and stays beside its coefficients.
        Node constant = Node.Times(byMotion[false]);
        return moving.Map(coefficient => coefficient.IsZero ? coefficient : constant * coefficient);
    }

    private LazySeries OfEntireFunction(Node call)
    {
        LazySeries z = WithoutPole(Of(call[0]), call);
        return z.Into(k => EntireDerivative(call.Head, k, z[0]) / Node.Call(Head.Factorial, k));
    }

    /// <summary><c>log(z_0 + u) = log z_0 - Σ (-u/z_0)^k/k</c>.</summary>
    private LazySeries Logarithm(Node operand, Node call)
    {
        LazySeries z = FromLeadingTerm(operand);
        if (z.LowestPower != 0)
            throw BranchPoint(call);

        RejectStartBelowCut(operand, call);
        return z.Into(k => k == 0 ? Node.Call(Head.Log, z[0]) : -(-z[0]).Pow(-k) / k);
    }

    /// <summary><c>z^w = exp(g)</c>, with <c>g = w log z</c>.</summary>
    private LazySeries OfExponential(Node power)
    {
        LazySeries w = Of(power[1]);
        LazySeries g = WithoutPole(w.Times(Logarithm(power[0], power)), power);

        // As a power, the constant term may be exact.
        Node first = w.LowestPower >= 0 ? Of(power[0])[0].Pow(w[0]) : Node.Call(Head.Exp, g[0]);
        return g.Into(k => first / Node.Call(Head.Factorial, k));
    }

    /// <summary><c>(η^v (z_0 + u))^w = η^(v w) z_0^w Σ binomial(w, k) (u/z_0)^k</c>.</summary>
    private LazySeries OfPower(Node power)
    {
        Node w = power[1];
        BigInteger? integer = w.AsInteger;
        if (integer > 0 && integer <= HighestPowerAsProduct)
            return Of(power[0]).Pow((int)integer.Value);

        LazySeries whole = FromLeadingTerm(power[0]);
        int v = whole.LowestPower;
        if (v != 0 && integer is null)
            throw BranchPoint(power);
        if (integer is null)
            RejectStartBelowCut(power[0], power);

        LazySeries z = whole.Shift(-v);
        LazySeries unit = z.Into(k => z[0].Pow(w) * Node.Call(Head.Binomial, w, k) * z[0].Pow(-k));
        return v == 0 ? unit : unit.Shift(CheckedPower(v * integer!.Value, power));
    }

    private int CheckedPower(BigInteger power, Node part)
    {
        int highest = simplifier.Job.Limits.MaxOrder;
        if (BigInteger.Abs(power) > highest)
        {
            throw new LimitException(
                Invariant($"{part} has a zero or a pole of order above {highest}. Raise Limits.MaxOrder.")
            );
        }
        return (int)power;
    }

    private LazySeries FromLeadingTerm(Node part)
    {
        LazySeries series = Of(part);
        for (int power = series.LowestPower; power <= series.LowestPower + MostVanishingTerms; power++)
        {
            if (!simplifier.Signs.IsZero(series[power]))
                return series.From(power);
        }

        throw new UndefinedException(
            $"The divisor, base or argument of a logarithm {part} is zero in every power that was tried."
        );
    }

    /// <summary>The series of an operand of a call, without the negative powers, which must vanish.</summary>
    private LazySeries WithoutPole(LazySeries operand, Node call)
    {
        for (int power = operand.LowestPower; power < 0; power++)
        {
            if (!simplifier.Signs.IsZero(operand[power]))
                throw NoLaurentSeries(call, "one of its operands is infinite");
        }
        return operand.From(0);
    }

    private HyperPrecisionException BranchPoint(Node call) => NoLaurentSeries(call, "it has a branch point");

    private HyperPrecisionException NoLaurentSeries(Node call, string reason) =>
        IsInEpsilon
            ? new UnsupportedException($"{call} cannot be expanded in powers of eps: {reason} at eps = 0.")
            : new UndefinedException($"A derivative or a limit is taken of {call} at eta = 0, but {reason} there.");
}
