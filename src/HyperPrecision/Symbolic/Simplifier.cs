using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Does all that can be done exactly. The result is a sum of products, each with one exact coefficient, in which equal
/// parts are one object and <c>I0</c> is gone. What remains for balls: Pi, EulerGamma, Power, Exp, Log, Sin, Cos, Sinh,
/// Cosh, Gamma, Re, Im and Series. Free symbols are carried along as generic numbers. Not thread-safe.
/// </summary>
/// <param name="job">The limits and the cancellation.</param>
/// <param name="leadingCoefficient">That of a simplified formula, roughly, with each part that cannot be told from zero set to zero.</param>
internal sealed partial class Simplifier(Job job, Func<Node, BigComplex> leadingCoefficient)
{
    /// <summary>A longer finite sum is left to the engine, as a series that terminates.</summary>
    private const int MostUnrolledTerms = 1000;

    private readonly Dictionary<Node, Node> known = [];
    private readonly Dictionary<Node, int> ranks = [];
    private readonly Infinitesimal infinitesimal = new(job.Limits);
    private long unrolledSize;

    public Job Job => job;

    public Node Simplify(Node node)
    {
        if (node.Head == Head.Number)
            return node;
        if (known.TryGetValue(node, out Node? simple))
            return simple;
        job.ThrowIfCancelled();
        LimitChecks.CheckStack();
        simple = node.Head switch
        {
            Head.Symbol when node.HasEpsilon => Node.Number(RationalFunction.Epsilon),
            Head.Symbol or Head.Pi or Head.EulerGamma or Head.Series => node,
            Head.I0 => Node.Zero,
            Head.E => Node.Call(Head.Exp, Node.One),
            Head.Infinity => throw new UnsupportedException("Infinity may stand only as the upper limit of a Sum."),
            Head.Plus => Add(node.Operands.Select(Simplify)),
            Head.Exp or Head.Sin or Head.Cos or Head.Sinh or Head.Cosh => Periodic(node.Head, Simplify(node[0])),
            Head.Log => Logarithm(node[0]),
            Head.Re or Head.Im => Part(node.Head, Simplify(node[0])),
            Head.Sum
                when node[3].Head != Head.Infinity
                    && Simplify(node[3] - node[2]).AsRational is Rational span
                    && span < MostUnrolledTerms => Add(Unrolled(node, span.Sign < 0 ? 0 : (int)span.Floor() + 1)),
            Head.Sum or Head.Named => Add(SummandAnalysis.Terms(node, this).Select(Series)),
            _ => Multiply(node),
        };
        if (!known.TryAdd(simple, simple))
            simple = known[simple];
        return known[node] = simple;
    }

    /// <summary>The simplified coefficient of <c>I0</c> in the argument of a series, which has a value at <c>I0 = 0</c>.</summary>
    public Node Drift(Node argument)
    {
        try
        {
            return argument.HasI0 ? Simplify(infinitesimal.Derivative(argument) / Node.I) : Node.Zero;
        }
        catch (UndefinedException)
        {
            throw new UnsupportedException(
                $"The argument {argument} is at a branch point, as a root is at a threshold, so it has no first order in I0. Write it as its value plus or minus I0."
            );
        }
    }

    /// <summary>The order of terms and factors: that in which they were first met, so that it is the same in every run.</summary>
    public int Rank(Node node) => ranks.TryAdd(node, ranks.Count) ? ranks.Count - 1 : ranks[node];

    /// <summary>A simplified term as its exact coefficient and the rest.</summary>
    private static (RationalFunction Coefficient, Node Others) Split(Node term) =>
        term switch
        {
            { Head: Head.Number } => (term.Value, Node.One),
            { Head: Head.Times } when term[0].Head == Head.Number => (term[0].Value, Node.Times(term.Operands.Skip(1))),
            _ => (RationalFunction.One, term),
        };

    private static Node Join(RationalFunction coefficient, Node others) =>
        others.Equals(Node.One) ? Node.Number(coefficient)
        : coefficient.Equals(RationalFunction.One) ? others
        : Node.Times([Node.Number(coefficient), .. others.Split(Head.Times)]);

    /// <summary>Collects like terms, except those with a series: it may have no value, which must come to light.</summary>
    private Node Add(IEnumerable<Node> simpleTerms)
    {
        Dictionary<Node, RationalFunction> like = [];
        List<Node> apart = [];
        foreach (Node term in simpleTerms.SelectMany(term => term.Split(Head.Plus)).Where(term => !term.IsZero))
        {
            job.ThrowIfCancelled();
            if (term.HasSeries)
            {
                apart.Add(term);
                continue;
            }

            (RationalFunction coefficient, Node others) = Split(term);
            if (like.Remove(others, out RationalFunction? earlier))
            {
                if (
                    (long)earlier.Degree + coefficient.Degree + Math.Abs(earlier.Power - coefficient.Power)
                    <= RationalFunction.MaxDegree
                )
                    coefficient += earlier;
                else
                    apart.Add(Join(earlier, others));
                job.Limits.CheckNumber(coefficient.Height);
            }
            if (!coefficient.IsZero)
                like[others] = coefficient;
        }
        return Node.Plus([
            .. like.OrderBy(term => Rank(term.Key)).Select(term => Join(term.Value, term.Key)),
            .. apart,
        ]);
    }

    /// <summary>An exact coefficient goes into a sum, so that <c>2 (1 - Sqrt[2]) + Sqrt[8]</c> is seen to be 2.</summary>
    private Node Multiply(Node node)
    {
        var product = new PowerProduct(job.Limits, Rank);
        Collect(node, BigInteger.One, product);
        Node result = product.ToNode();
        return
            result
                is {
                    Head: Head.Times,
                    HasSeries: false,
                    Operands: [{ Head: Head.Number } coefficient, { Head: Head.Plus } sum]
                }
            ? Add(sum.Operands.Select(term => Simplify(coefficient * term)))
            : result;
    }

    /// <summary>Multiplies by a power of a factor. The power is passed down to the parts, so that the reciprocal of a pole is zero.</summary>
    private void Collect(Node factor, BigInteger power, PowerProduct product)
    {
        job.ThrowIfCancelled();
        LimitChecks.CheckStack();
        job.Limits.CheckNumber(power.BitLength());
        if (Definitions.Of(factor, this) is Node definition)
        {
            Collect(definition, power, product);
        }
        else if (factor.Head == Head.Times)
        {
            foreach (Node operand in factor.Operands)
                Collect(operand, power, product);
        }
        else if (factor.Head == Head.Power)
        {
            CollectPower(factor[0], Simplify(factor[1]), power, product);
        }
        else if (factor.Head == Head.Gamma)
        {
            CollectGamma(Simplify(factor[0]), power, product);
        }
        else
        {
            Node simple = Simplify(factor);
            if (simple.IsZero && power < 0)
                throw new UndefinedException(
                    $"Division by zero in {Node.One / factor}. Add eps to the divisor to expand around the pole."
                );
            product.Multiply(simple, power);
        }
    }

    /// <summary>The simplified terms of a finite sum. Their size is projected from the first ones, so that nested sums meet the limit at once.</summary>
    private IEnumerable<Node> Unrolled(Node sum, int count)
    {
        long start = unrolledSize;
        for (int k = 0; k < count; k++)
        {
            unrolledSize += Math.Min(sum[0].Size + sum[2].Size, int.MaxValue);
            job.Limits.CheckSize(start + (unrolledSize - start) * count / (k + 1));
            yield return Simplify(Substitution.Apply(sum[0], sum[1].Name, sum[2] + k));
        }
    }

    private Node Series(HornTerm term)
    {
        Node prefactor = Simplify(term.Prefactor);
        if (term.Arguments.Length == 0 || prefactor.IsZero)
            return prefactor;
        IEnumerable<Node> drifts = term.Arguments.Select(Drift);
        Node series = SeriesNode.Create(
            term.Shapes,
            Array.ConvertAll(term.Bases, Simplify),
            Array.ConvertAll(term.Arguments, Simplify),
            drifts
        );
        return prefactor.Equals(Node.One) ? series : Simplify(prefactor * series);
    }
}
