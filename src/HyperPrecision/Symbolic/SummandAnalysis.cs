using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Turns a sum into Horn series. The analysis is structural: it asks the <see cref="Simplifier"/> only which slopes and
/// bases are exact, and takes free symbols to be generic.
/// </summary>
/// <remarks>
/// Each kind of factor has a rule, which does one of three things:
/// <list type="bullet">
/// <item>it absorbs the factor into the <see cref="HornTerm"/> in the making, and returns null;</item>
/// <item>it returns an equal formula of simpler factors, which are analysed next;</item>
/// <item>it splits the sum into pieces that are analysed afresh, and returns null.</item>
/// </list>
/// </remarks>
internal sealed partial class SummandAnalysis
{
    /// <summary>A sum whose first terms must be peeled off one by one could otherwise split without end.</summary>
    private const int MostPieces = 1000;

    private readonly Summand summand;
    private readonly Simplifier simplifier;

    // The term is the product of the factors that are done, the one at hand and those that are pending.
    private readonly List<Factor> done = [];
    private readonly Stack<Factor> pending = new();

    // The Horn term in the making. The prefactor and each argument are lists of their factors.
    private readonly List<Node> prefactor = [];
    private readonly List<(FactorShape Shape, Node Base)> factors = [];
    private readonly List<Node>[] arguments;

    /// <summary>Once set, these take the place of the summand. No pieces at all mean that every term is zero.</summary>
    private IEnumerable<Summand>? pieces;

    /// <summary>Whether the pieces could diverge in ways that cancel in their sum.</summary>
    private bool piecesMayCancel = true;

    /// <summary>A Gamma function that is infinite in the first term: an error, unless the sum is split.</summary>
    private Node? pole;

    private SummandAnalysis(Summand summand, Simplifier simplifier)
    {
        this.summand = summand;
        this.simplifier = simplifier;
        arguments = Array.ConvertAll(summand.Indices, _ => new List<Node>());
        PushFactors(summand.Term, power: 1);
    }

    private Limits Limits => simplifier.Job.Limits;

    /// <summary>
    /// The Horn series that add up to a Sum or a named function, in the arguments as they are written. That serves for
    /// differential systems, but their rays need not give the value of the sum.
    /// </summary>
    /// <exception cref="UnsupportedException">A factor is not of Horn type.</exception>
    /// <exception cref="UndefinedException">A Gamma function in the first term is infinite.</exception>
    public static List<HornTerm> Terms(Node sum, Simplifier simplifier)
    {
        List<HornTerm> terms = Analyse(sum, RayChoice.Settled, simplifier).Terms;
        if (terms.Exists(term => term.PickedPowers.Length > 0))
        {
            throw new UnsupportedException(
                $"{sum} is a logarithmic series, and no Horn series. It can be expanded, but has no system of its own."
            );
        }
        return terms.FindAll(term => !term.IsWrittenAsZero);
    }

    /// <summary>The Horn series whose values along their rays add up to that of a Sum or a named function.</summary>
    /// <exception cref="UnsupportedException">A factor is not of Horn type, or no ray is known to serve.</exception>
    /// <exception cref="UndefinedException">A Gamma function in the first term is infinite.</exception>
    public static SplitSum ForValue(Node sum, Simplifier simplifier)
    {
        // A bare series has no order of summation, and a path through waypoints is the caller's own choice.
        bool isSettled = IsBareSeries(sum) || simplifier.Job.Options.Contour.Waypoints.Count > 0;
        return Analyse(sum, isSettled ? RayChoice.Settled : RayChoice.Open, simplifier);
    }

    private static bool IsBareSeries(Node sum)
    {
        Node term = sum;
        while (term.Head == Head.Sum && term.UpperLimit.IsLimitOfBareSeries)
            term = term.Term;
        return !HoldsSum(term);
    }

    private static bool HoldsSum(Node node)
    {
        LimitChecks.CheckStack();
        return node.Head is Head.Sum or Head.Named || (node.HasSymbols && node.Operands.Any(HoldsSum));
    }

    private static SplitSum Analyse(Node sum, RayChoice ray, Simplifier simplifier)
    {
        Limits limits = simplifier.Job.Limits;
        if (sum.Head == Head.Named)
            return new([HornTerm.OfCall(sum, limits)], MayCancel: false);

        List<HornTerm> terms = [];
        var empty = new Summand(Node.One, []) { Ray = ray };
        Queue<Summand> waiting = new([empty.Including(sum)]);
        bool mayCancel = false;
        int pieceCount = 0;
        long sizeOfPieces = 0;
        while (waiting.TryDequeue(out Summand? next))
        {
            var analysis = new SummandAnalysis(next, simplifier) { MayCancelWithOthers = mayCancel };
            analysis.Run();
            if (analysis.pieces is null)
            {
                terms.Add(analysis.ToTerm());
                continue;
            }

            mayCancel |= analysis.piecesMayCancel;
            foreach (Summand piece in analysis.pieces)
            {
                pieceCount++;
                if (pieceCount > MostPieces)
                    throw TooManyPieces(sum);

                sizeOfPieces += Math.Min(piece.Term.Size, int.MaxValue);
                limits.CheckSize(sizeOfPieces);
                waiting.Enqueue(piece);
            }
        }

        return new(terms, mayCancel);
    }

    private static LimitException TooManyPieces(Node sum) =>
        new(Invariant($"{sum} splits into more than {MostPieces} series. Write it as fewer and simpler sums."));

    private static UnsupportedException NotHorn(Node factor, string reason) =>
        new(
            $"The factor {factor} of a summand, whose indices are shifted to start at 0, is not of Horn type: {reason}."
        );

    /// <summary>Applies the rules until every factor is absorbed or the sum is split.</summary>
    private void Run()
    {
        Limits.CheckVariables(summand.Indices.Length);
        while (pieces is null && pending.TryPop(out Factor factor))
        {
            simplifier.Job.ThrowIfCancelled();
            Node? rewritten = ApplyRule(factor.Base, factor.Power);
            if (rewritten is null)
                done.Add(factor);
            else
                PushFactors(rewritten, factor.Power);
        }

        if (pieces is null)
            MoveIntoSupport();
        if (pieces is null)
            AbsorbLogarithms();
        if (pieces is null)
            PlaceOnRay();
    }

    /// <summary>Makes the factors of <c>node^power</c> the next to be analysed, from left to right.</summary>
    private void PushFactors(Node node, int power)
    {
        foreach (Factor factor in summand.Factors(node, simplifier, power).Reverse())
            pending.Push(factor);
    }

    private HornTerm ToTerm()
    {
        Debug.Assert(pieces is null && pending.Count == 0);
        if (pole is not null)
        {
            throw new UndefinedException(
                $"A term of the series is infinite, because of {pole}. "
                    + "Start the sum later, or add eps to that argument."
            );
        }

        for (int index = 0; index < arguments.Length; index++)
            MultiplyByFactorial(index);

        FactorShape[] shapes = [.. factors.Select(factor => factor.Shape)];
        Node[] bases = [.. factors.Select(factor => factor.Base)];
        var term = new HornTerm(Node.Times(prefactor), shapes, bases, Array.ConvertAll(arguments, Node.Times))
        {
            PickedPowers = [.. pickedPowers],
        };
        return RegulatedIfNeeded(term);
    }

    /// <summary>A Horn term implies <c>1/m!</c>. So its factors lose a <c>(1)_m</c> below, or gain one above.</summary>
    private void MultiplyByFactorial(int index)
    {
        int[] slopes = new int[arguments.Length];
        slopes[index] = 1;
        var below = new FactorShape(FactorKind.Pochhammer, slopes, InDenominator: true);

        bool hasCancelled = factors.Remove((below, Node.One));
        if (!hasCancelled)
            factors.Add((below with { InDenominator = false }, Node.One));
    }

    /// <summary>Treats <c>factor^power</c>. Returns what the factor is to be rewritten as, or else null.</summary>
    private Node? ApplyRule(Node factor, int power)
    {
        if (factor.Head == Head.UnitStep)
            return UnitStep(factor);
        if (!summand.DependsOnIndices(factor))
        {
            prefactor.Add(factor.Pow(power));
            return null;
        }

        return factor.Head switch
        {
            Head.Symbol or Head.Plus => SumOfTerms(factor, power),
            Head.Gamma => Gamma(factor, power),
            Head.Factorial => Definitions.Of(factor),
            Head.Special when factor is { Name: "Beta", Operands: [var a, var b] } => Definitions.BetaByGamma(a, b),
            Head.Factorial2 => DoubleFactorial(factor),
            Head.Product => Product(factor),
            Head.Special when IsLogarithmic(factor) => Logarithmic(factor, power),
            Head.Pochhammer => Pochhammer(factor, power),
            Head.Binomial => Binomial(factor),
            Head.Power when !summand.DependsOnIndices(factor[0]) => Exponential(factor, factor[0], factor[1], power),
            Head.Power when simplifier.Simplify(factor[1]).IsZero => ZerothPower(factor),
            Head.Power or Head.Sqrt => throw NotHorn(factor, "a base that holds an index needs an integer exponent"),
            Head.Exp => Exponential(factor, Node.Call(Head.E), factor[0], power),
            Head.Sum or Head.Named when power > 0 => InnerSum(factor, power),
            _ => throw NotHorn(
                factor,
                "an index may stand in Pochhammer, Gamma, Binomial, a factorial, Product, PolyGamma, HarmonicNumber, "
                    + "an exponent or a rational function"
            ),
        };
    }

    /// <summary><c>z^(c + s·m) = z^c Π (z^s_i)^m_i</c> holds for principal powers, whatever the slopes are.</summary>
    private Node? Exponential(Node factor, Node z, Node exponent, int power)
    {
        if (summand.AsLinear(exponent) is not LinearForm form)
            throw NotHorn(factor, "its exponent is not linear in the indices");

        if (!form.Constant.IsZero)
            prefactor.Add(z.Pow(form.Constant).Pow(power));
        for (int i = 0; i < arguments.Length; i++)
        {
            if (!form.Slopes[i].IsZero)
                arguments[i].Add(z.Pow(form.Slopes[i]).Pow(power));
            if (power > 0 && simplifier.Simplify(form.Slopes[i]).AsRational?.Sign < 0)
                dividesByZero |= simplifier.Simplify(z).IsZero;
        }

        return null;
    }

    /// <summary><c>z^0 = 1 + 0 z</c>. The piece that is zero shows if z is infinite in some term.</summary>
    private Node? ZerothPower(Node factor)
    {
        Node others = Others(factor, 0);
        piecesMayCancel = false;
        return Split([summand with { Term = others }, summand with { Term = Node.Zero * factor[0] * others }]);
    }

    /// <summary>One copy of a Sum or a named function in the summand gives its indices to the series.</summary>
    private Node? InnerSum(Node sum, int power)
    {
        Summand outer = summand with { Term = Others(sum, power - 1) };
        Summand joined =
            sum.Head == Head.Sum ? outer.Including(sum) : outer.IncludingFunction(HornTerm.OfCall(sum, Limits));

        // This is still one series.
        piecesMayCancel = false;
        return Split([joined]);
    }

    /// <summary>Multiplies the Horn term by a power of <c>(base)_(slopes·m)</c> or <c>base + slopes·m</c>.</summary>
    private void Absorb(FactorKind kind, Node factorBase, IEnumerable<BigInteger> slopes, int power)
    {
        BigInteger[] wideSlopes = [.. slopes];
        if (Array.TrueForAll(wideSlopes, slope => slope.IsZero))
            return;

        // A Pochhammer symbol of slope s puts s linear factors into the ratio of neighbouring terms.
        BigInteger steepest = wideSlopes.Max(BigInteger.Abs);
        double weight = kind == FactorKind.Linear ? 1 : (double)steepest;
        int copies = Math.Abs(power);
        Limits.CheckFactors(factors.Count + copies * weight);
        if (steepest > int.MaxValue)
        {
            throw new LimitException(
                "The slopes of a linear factor, as coprime integers, are beyond two billion. Use simpler ones."
            );
        }

        int[] narrowSlopes = Array.ConvertAll(wideSlopes, slope => (int)slope);
        var shape = new FactorShape(kind, narrowSlopes, InDenominator: power < 0);
        factors.AddRange(Enumerable.Repeat((shape, factorBase), copies));
    }

    /// <summary>The term, with the given power of the factor at hand.</summary>
    private Node Others(Node factor, int power)
    {
        List<Node> parts = done.ConvertAll(part => part.ToNode());
        if (power != 0)
            parts.Add(factor.Pow(power));
        parts.AddRange(pending.Select(part => part.ToNode()));
        return Node.Times(parts);
    }

    /// <summary>Ends the analysis with the pieces of the sum. Returns null, as a rule that splits does.</summary>
    private Node? Split(IEnumerable<Summand> parts)
    {
        pieces = parts;
        return null;
    }
}
