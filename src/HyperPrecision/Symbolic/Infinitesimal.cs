using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// The limit of one formula as <c>I0 = iδ</c> tends to 0. The formula is first simplified with a symbol for
/// <c>I0</c>, as if δ were finite. Then each part is expanded into a <see cref="DeltaSeries"/>, with more terms where
/// the first ones cancel or leave the side of a cut open. ε is small and positive meanwhile, so δ is smaller than any
/// power of it.
/// </summary>
internal sealed partial class Infinitesimal(Simplifier simplifier)
{
    /// <summary>The coefficients swell with each term. What needs more terms than this is refused.</summary>
    private const int MostTerms = 8;

    /// <summary>A test at a finite δ takes one of about this size.</summary>
    private static readonly Rational SizeOfFiniteDelta = new(1, 1024);

    /// <summary>Stands for <c>I0</c> at a finite δ. No symbol of the input can have this name.</summary>
    private static readonly Node FiniteI0 = Node.Symbol(nameof(Head.I0));

    private readonly Dictionary<(Node Part, int Length), DeltaSeries> expansions = [];
    private readonly Dictionary<Node, bool> moves = [];

    /// <summary>
    /// The constants that the expansions take to be finite. A factor δ drops them from the limit, which is right only
    /// if they have a value.
    /// </summary>
    private readonly List<Node> premises = [];

    /// <summary>A logarithm or power that has no Puiseux series, and of which only a bound is carried along.</summary>
    private Node? singularPart;

    /// <summary>The formula with a symbol in the place of <c>I0</c>.</summary>
    public static Node WithSymbolForI0(Node formula)
    {
        if (!formula.HasI0)
            return formula;

        LimitChecks.CheckStack();
        return formula.Head == Head.I0 ? FiniteI0 : formula.WithOperands(formula.Operands.Select(WithSymbolForI0));
    }

    /// <summary>The simplified limit of a simplified formula at a finite δ.</summary>
    public Node Limit(Node formula)
    {
        DeltaSeries series = ThroughConstant(formula, length: 1);
        if (HasPole(series))
            throw new UndefinedException($"{formula} is infinite as I0 tends to 0. Add eps to expand around the pole.");
        if (!series.IsKnownThrough(0) && singularPart is not null)
            throw new UndefinedException($"{singularPart} has no value as I0 tends to 0.");
        if (!series.IsKnownThrough(0))
            throw NotFound($"The limit of {formula}");

        return WithPremises(series.Constant);
    }

    /// <summary>The floor of the real part of a simplified formula for small δ, if its limit is rational.</summary>
    public BigInteger? FloorOfRealPart(Node formula)
    {
        if (!Moves(formula))
            return formula.AsRational?.Floor();

        Node limit = Limit(formula);
        if (limit.AsInteger is not BigInteger integer)
            return limit.AsRational?.Floor();

        DeltaSeries shift = WithoutZeroLead(simplifier.Simplify(Node.Call(Head.Re, formula - limit)), length: 1);
        if (shift.Terms is [DeltaTerm leading, ..])
            return simplifier.Signs.Of(leading.Coefficient) > 0 ? integer : integer - 1;
        return shift.IsExact ? integer : null;
    }

    /// <summary>Whether a simplified formula depends on δ.</summary>
    public bool Moves(Node part)
    {
        if (!part.HasSymbols)
            return false;
        if (moves.TryGetValue(part, out bool known))
            return known;

        LimitChecks.CheckStack();
        bool doesMove = part.Equals(FiniteI0) || part.Operands.Any(Moves);
        moves[part] = doesMove;
        return doesMove;
    }

    /// <summary>The expansion of a part that must have a leading term, such as a divisor.</summary>
    public DeltaSeries FromLeadingTerm(Node part, int length = 1)
    {
        DeltaSeries series = WithoutZeroLead(part, length);
        if (series.Terms.Length > 0)
            return series;

        if (series.IsExact)
            throw new UndefinedException($"The divisor, base or argument of a logarithm {part} is zero for every I0.");
        throw NotFound($"The leading term of {part}");
    }

    private static UnsupportedException NotFound(string what) =>
        new(
            $"{what} does not follow from the orders in I0 that are carried: too many cancel, or it takes a "
                + "derivative of Gamma or of a series. Keep I0 only where it chooses the side of a cut."
        );

    /// <summary>
    /// Numbers for a test of a part at a finite δ. They are drawn, so that the part is not special there.
    /// </summary>
    private static HashStream DrawnFor(Node part)
    {
        const int LongestText = 1 << 16;
        return new Fingerprint("finite delta").Add(Printer.Print(part, maxLength: LongestText)).Words();
    }

    /// <summary>The simplified value of a part at one δ.</summary>
    private Node At(Node delta, Node part) =>
        simplifier.Simplify(Substitution.Apply(part, FiniteI0.Name, Node.I * delta));

    private bool Vanishes(DeltaTerm term) => simplifier.Signs.IsZero(term.Coefficient);

    private bool HasPole(DeltaSeries series) => Array.Exists(series.Terms, term => term.Power < 0 && !Vanishes(term));

    /// <summary>The expansion with ever more terms, until they are enough or the most that are allowed.</summary>
    private DeltaSeries Deepened(Node part, int length, Func<DeltaSeries, bool> isEnough)
    {
        DeltaSeries series = Expand(part, length);
        while (!series.IsExact && length < MostTerms && !isEnough(series))
        {
            length *= 2;
            series = Expand(part, length);
        }

        return series;
    }

    /// <summary>The expansion from its first term that is not zero. It has no terms if none is found.</summary>
    private DeltaSeries WithoutZeroLead(Node part, int length)
    {
        DeltaSeries series = Deepened(part, length, series => !Array.TrueForAll(series.Terms, Vanishes));
        return series with { Terms = [.. series.Terms.SkipWhile(Vanishes)] };
    }

    private DeltaSeries ThroughConstant(Node part, int length) =>
        Deepened(part, length, series => series.IsKnownThrough(0) || HasPole(series));

    /// <summary>The operand of a function as its limit plus a shift that tends to 0.</summary>
    private (Node Limit, DeltaSeries Shift) LimitAndShift(Node operand, int length)
    {
        DeltaSeries series = ThroughConstant(operand, length);
        if (HasPole(series))
        {
            throw new UnsupportedException(
                $"The argument {operand} of a function is infinite as I0 tends to 0. Take that limit yourself."
            );
        }
        if (!series.IsKnownThrough(0))
            throw NotFound($"The limit of {operand}");

        return (series.Constant, series.Above(0));
    }

    private DeltaSeries Expand(Node part, int length)
    {
        if (expansions.TryGetValue((part, length), out DeltaSeries? known))
            return known;

        simplifier.Job.ThrowIfCancelled();
        LimitChecks.CheckStack();
        DeltaSeries series = Moves(part) ? ApplyRule(part, new(simplifier, length)) : Constant(part);
        expansions[(part, length)] = series;
        return series;
    }

    private DeltaSeries ApplyRule(Node part, DeltaArithmetic arithmetic)
    {
        DeltaSeries Expanded(Node operand) => Expand(operand, arithmetic.Length);

        return part.Head switch
        {
            Head.Symbol => DeltaSeries.Monomial(Node.I, 1),
            Head.Plus => arithmetic.Sum(part.Operands.Select(Expanded)),
            Head.Times => OfProduct(part, arithmetic),
            Head.Re or Head.Im => arithmetic.Map(Expanded(part[0]), coefficient => Node.Call(part.Head, coefficient)),
            Head.Exp or Head.Sin or Head.Cos or Head.Sinh or Head.Cosh => OfEntireFunction(part, arithmetic),
            Head.Power => OfPower(part, arithmetic),
            Head.Log => OfLogarithm(part, arithmetic),
            Head.Gamma => OfGamma(part[0], arithmetic),
            Head.Series => OfSeries(part, arithmetic),
            Head.Jet or Head.Primitive => OfJet(part),
            Head.Special => throw NotFound($"The limit of {part}"),
            _ => throw new InvalidOperationException($"{part} is not simplified."),
        };
    }

    private DeltaSeries Constant(Node value)
    {
        Node simple = simplifier.Simplify(value);
        premises.Add(simple);
        return DeltaSeries.Monomial(simple, 0);
    }

    private DeltaSeries OfProduct(Node product, DeltaArithmetic arithmetic)
    {
        ILookup<bool, Node> byMotion = product.Operands.ToLookup(Moves);
        DeltaSeries series = Constant(Node.Times(byMotion[false]));
        foreach (Node factor in byMotion[true].OrderBy(factor => factor.Head == Head.Series))
        {
            if (factor.Head == Head.Series && !series.IsZero && series.LowestPower > 0)
                RequireLimitBesideZero(factor);
            series = arithmetic.Product(series, Expand(factor, arithmetic.Length));
        }

        return series;
    }

    private DeltaSeries OfEntireFunction(Node call, DeltaArithmetic arithmetic)
    {
        (Node z, DeltaSeries shift) = LimitAndShift(call[0], arithmetic.Length);
        return arithmetic.Taylor(
            k => Expansion.EntireDerivative(call.Head, k, z) / Node.Call(Head.Factorial, k),
            shift
        );
    }

    /// <summary>
    /// The leading term alone: <c>Γ(z + u) ~ Γ(z)</c>, and at a pole <c>Γ(-n + u) ~ (-1)^n/(n! u)</c>.
    /// </summary>
    private DeltaSeries OfGamma(Node operand, DeltaArithmetic arithmetic)
    {
        Node z = LimitAndShift(operand, length: 1).Limit;
        bool isPole = z.AsInteger <= 0;
        Node leading = isPole
            ? Node.MinusOne.Pow(z) / Node.Call(Head.Factorial, -z) / (operand - z)
            : Definitions.Gamma(z);

        DeltaSeries nearlyOne = DeltaSeries.One with { Order = 0 };
        return arithmetic.Product(Expand(simplifier.Simplify(leading), arithmetic.Length), nearlyOne);
    }

    /// <summary>The limit alone. That of a series is taken only in its arguments.</summary>
    private DeltaSeries OfJet(Node call)
    {
        Node function = Jet.Of(call).Function.WithOperands(call.Operands);
        Node[] limits = [.. call.Operands.Select(operand => LimitAndShift(operand, length: 1).Limit)];
        if (function.Head == Head.Series)
        {
            if (Array.Exists(function.Bases, Moves))
                throw NotFound($"The limit of {call}");
            Drifts(function.Arguments).CopyTo(limits, limits.Length - function.Drifts.Length);
        }

        return Constant(call.WithOperands(limits)) with
        {
            Order = 0,
        };
    }

    /// <summary>Adds 0 times each premise that the limit has lost, so that a missing value comes to light.</summary>
    private Node WithPremises(Node limit)
    {
        HashSet<Node> present = [];
        Stack<Node> pending = new([limit]);
        while (pending.TryPop(out Node? part))
        {
            bool isNew = present.Add(part);
            foreach (Node operand in isNew ? part.Operands : [])
                pending.Push(operand);
        }

        IEnumerable<Node> terms = premises.SelectMany(premise => premise.Split(Head.Plus));
        IEnumerable<Node> factors = terms.SelectMany(term => term.Split(Head.Times)).Distinct();
        IEnumerable<Node> lost = factors.Where(factor => factor.Head != Head.Number && !present.Contains(factor));
        return simplifier.Simplify(Node.Plus([limit, .. lost.Select(factor => Node.Zero * factor)]));
    }
}
