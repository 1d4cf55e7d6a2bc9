using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Turns a sum into Horn series. Each factor of the summand is absorbed into a <see cref="HornTerm"/>, is rewritten as
/// simpler factors, or splits the sum into pieces that are analysed afresh. The analysis is structural: it asks the
/// <see cref="Simplifier"/> only which slopes and bases are exact, and takes free symbols to be generic.
/// </summary>
internal sealed partial class SummandAnalysis
{
    /// <summary>A sum whose first terms must be peeled off one by one could otherwise split without end.</summary>
    private const int MostPieces = 1000;

    private readonly Summand summand;
    private readonly Simplifier simplifier;

    /// <summary>The product of the factors that are pending and those that are done is the term.</summary>
    private readonly Stack<Factor> pending;
    private readonly List<Factor> done = [];

    private readonly List<Node> prefactor = [];
    private readonly List<(FactorShape Shape, Node Base)> factors = [];
    private readonly List<Node>[] arguments;

    /// <summary>Once set, these take the place of the summand. No pieces at all mean that every term is zero.</summary>
    private IEnumerable<Summand>? pieces;

    /// <summary>A Gamma function that is infinite in the first term. It is an error unless another factor ends the analysis.</summary>
    private Node? pole;

    private SummandAnalysis(Summand summand, Simplifier simplifier)
    {
        (this.summand, this.simplifier) = (summand, simplifier);
        pending = new(summand.Factors(summand.Term, simplifier).Reverse());
        arguments = Array.ConvertAll(summand.Indices, _ => new List<Node>());
    }

    private Limits Limits => simplifier.Job.Limits;

    /// <summary>The Horn series whose sum is the given Sum or named function. The first index is the outermost.</summary>
    /// <exception cref="UnsupportedException">A factor is not of Horn type.</exception>
    /// <exception cref="UndefinedException">A Gamma function in the first term is infinite.</exception>
    public static List<HornTerm> Terms(Node sum, Simplifier simplifier)
    {
        if (sum.Head == Head.Named)
            return [HornTerm.OfCall(sum, simplifier.Job.Limits)];
        List<HornTerm> terms = [];
        Queue<Summand> waiting = new([new Summand(Node.One, []).Including(sum)]);
        (int count, long size) = (0, 0);
        while (waiting.TryDequeue(out Summand? next))
        {
            var analysis = new SummandAnalysis(next, simplifier);
            if (analysis.Run() is HornTerm term)
                terms.Add(term);
            foreach (Summand piece in analysis.pieces ?? [])
            {
                if (++count > MostPieces)
                    throw new LimitException(
                        Invariant(
                            $"{sum} splits into more than {MostPieces} series. Write it as fewer and simpler sums."
                        )
                    );
                simplifier.Job.Limits.CheckSize(size += Math.Min(piece.Term.Size, int.MaxValue));
                waiting.Enqueue(piece);
            }
        }
        return terms;
    }

    private static UnsupportedException NotHorn(Node factor, string reason) =>
        new(
            $"The factor {factor} of a summand, whose indices are shifted to start at 0, is not of Horn type: {reason}."
        );

    private HornTerm? Run()
    {
        Limits.CheckVariables(summand.Indices.Length);
        while (pieces is null && pending.TryPop(out Factor factor))
        {
            simplifier.Job.ThrowIfCancelled();
            if (Analyse(factor.Base, factor.Power) is not Node rewritten)
                done.Add(factor);
            else
                foreach (Factor part in summand.Factors(rewritten, simplifier, factor.Power).Reverse())
                    pending.Push(part);
        }

        if (pieces is null)
            MoveIntoSupport();
        if (pieces is not null)
            return null;
        if (pole is not null)
            throw new UndefinedException(
                $"A term of the series is infinite, because of {pole}. Start the sum later, or add eps to that argument."
            );

        // The engine implies 1/m!.
        for (int i = 0; i < arguments.Length; i++)
        {
            var factorial = new FactorShape(
                FactorKind.Pochhammer,
                [.. arguments.Select((_, j) => j == i ? 1 : 0)],
                InDenominator: true
            );
            if (!factors.Remove((factorial, Node.One)))
                factors.Add((factorial with { InDenominator = false }, Node.One));
        }
        return new(
            Node.Times(prefactor),
            [.. factors.Select(factor => factor.Shape)],
            [.. factors.Select(factor => factor.Base)],
            Array.ConvertAll(arguments, Node.Times)
        );
    }

    /// <summary>Absorbs a power of a factor or sets <see cref="pieces"/>; or else returns what the factor is to be rewritten as.</summary>
    private Node? Analyse(Node factor, int power)
    {
        if (factor.Head == Head.UnitStep)
            return Step(factor);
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
            Head.Pochhammer => Pochhammer(factor, power),
            Head.Binomial => Binomial(factor),
            Head.Power when !summand.DependsOnIndices(factor[0]) => Exponential(factor, factor[0], factor[1], power),
            Head.Power or Head.Sqrt => throw NotHorn(factor, "a base that holds an index needs an integer exponent"),
            Head.Exp => Exponential(factor, Node.Call(Head.E), factor[0], power),
            Head.Named when power > 0 => HornTerm.OfCall(factor, Limits).ToFormula(),
            Head.Sum when power > 0 => Split([(summand with { Term = Others(factor, power - 1) }).Including(factor)]),
            _ => throw NotHorn(
                factor,
                "an index may stand in Pochhammer, Gamma, Binomial, a factorial, an exponent or a rational function"
            ),
        };
    }

    /// <summary><c>z^(c + s·m) = z^c Π (z^s_i)^m_i</c> holds for principal powers, whatever the slopes are.</summary>
    private Node? Exponential(Node factor, Node z, Node exponent, int power)
    {
        LinearForm form = summand.AsLinear(exponent)
            ?? throw NotHorn(factor, "its exponent is not linear in the indices");
        if (!form.Constant.IsZero)
            prefactor.Add(z.Pow(form.Constant).Pow(power));
        for (int i = 0; i < arguments.Length; i++)
        {
            if (!form.Slopes[i].IsZero)
                arguments[i].Add(z.Pow(form.Slopes[i]).Pow(power));
        }
        return null;
    }

    private Node? Absorb(FactorKind kind, Node factorBase, IEnumerable<BigInteger> slopes, int power)
    {
        BigInteger[] wide = [.. slopes];
        if (Array.TrueForAll(wide, slope => slope.IsZero))
            return null;
        Limits.CheckFactors(
            factors.Count + Math.Abs(power) * (kind == FactorKind.Linear ? 1 : (double)wide.Max(BigInteger.Abs))
        );
        if (wide.Max(BigInteger.Abs) > int.MaxValue)
            throw new LimitException(
                "The slopes of a linear factor, as coprime integers, are beyond two billion. Use simpler ones."
            );
        factors.AddRange(
            Enumerable.Repeat(
                (
                    new FactorShape(kind, Array.ConvertAll(wide, slope => (int)slope), InDenominator: power < 0),
                    factorBase
                ),
                Math.Abs(power)
            )
        );
        return null;
    }

    /// <summary>The term, with the given power of the factor at hand.</summary>
    private Node Others(Node factor, int power) =>
        Node.Times([
            .. done.Select(part => part.ToNode()),
            .. power == 0 ? [] : new[] { factor.Pow(power) },
            .. pending.Select(part => part.ToNode()),
        ]);

    private Node? Split(IEnumerable<Summand> parts)
    {
        pieces = parts;
        return null;
    }
}
