using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// A <see cref="Jet"/> as an exact combination of what the engine computes: expansions in ε along straight lines. Let
/// <c>g_n(u)</c> be the coefficient of <c>ε^n</c> in <c>g(z + ε u)</c>. It is a homogeneous polynomial of degree n in
/// u, so for <c>n = |α|</c> its differences of order α are constant, and for any offset o
/// <code>[s^α] g(z + Σ s_j v_j) = Σ_(β ≤ α) Π_j (-1)^(α_j - β_j)/(β_j! (α_j - β_j)!) · g_n(o + Σ β_j v_j).</code>
/// Nothing is truncated, so a jet is proved if those expansions are. A derivative by an argument needs no line: it is
/// again a Horn series.
/// </summary>
internal static class JetLines
{
    /// <summary>
    /// A formula for the jet, which is not simplified. Null if it needs lines, and ε is not free for them.
    /// </summary>
    public static Node? Of(Node call, Simplifier simplifier)
    {
        Jet jet = call.Jet;
        Variation[] variations = Array.FindAll(jet.Variations, jet.MovesParameters);
        bool isGeneric = call.HasEpsilon || call.HasSymbols;

        // A series by itself would report a finite part that is only a step on the way.
        bool mustStayAJet = isGeneric && jet.FinitePartUse == FinitePartUse.Intermediate;
        if (variations.Length == 0 && jet.Cleared.Length == 0 && !mustStayAJet)
            return AlongArguments(jet, [.. call.Operands], simplifier);
        if (isGeneric)
            return null;

        int degree = variations.Sum(variation => variation.Order);
        List<Line> lines = Differences(variations, call.Operands.Count, simplifier.Job.Limits);

        // On a line that keeps a parameter at a pole, f has no value.
        while (lines.Exists(line => StaysAtPole(line, call, degree)))
            lines = lines.ConvertAll(line => OffPoles(line, jet));

        return Node.Plus(Merged(lines, degree).Select(line => Term(call, line, degree, simplifier)));
    }

    /// <summary>The lines <c>Σ β_j v_j</c> with their weights.</summary>
    private static List<Line> Differences(Variation[] variations, int length, Limits limits)
    {
        List<Line> lines = [new(new ComplexRational[length], Weight: 1)];
        foreach ((ComplexRational[] steps, int order) in variations)
        {
            limits.CheckSize(lines.Count * (order + 1L) * length);
            List<Line> longer = [];

            // The weight of β = α is 1/α!, and each step down multiplies it by -β/(α - β + 1).
            ComplexRational weight = new Rational(1, Factorial(order));
            for (int beta = order; beta >= 0; beta--)
            {
                foreach (Line line in lines)
                    longer.Add(new([.. line.Slopes.Zip(steps, (u, v) => u + beta * v)], line.Weight * weight));
                weight *= new Rational(-beta, order - beta + 1);
            }
            lines = longer;
        }
        return lines;
    }

    private static BigInteger Factorial(int n) =>
        Enumerable.Range(1, n).Aggregate(BigInteger.One, (product, k) => product * k);

    /// <summary>A line on which nothing moves is left out, unless the degree is 0.</summary>
    private static bool StaysAtPole(Line line, Node call, int degree) =>
        (degree == 0 || !line.Rests) && Array.Exists(call.Jet.Cleared, pole => pole.SlopeAlong(line.Slopes).IsZero);

    /// <summary>The weights of a pole are 0, 1 or -1. So its form changes along distinct powers of 2.</summary>
    private static Line OffPoles(Line line, Jet jet)
    {
        ComplexRational[] slopes = [.. line.Slopes];
        ComplexRational step = ComplexRational.One;
        foreach (int operand in jet.Cleared.Select(pole => Array.FindIndex(pole.Weights, weight => weight != 0)))
        {
            slopes[operand] += step;
            step *= 2;
        }
        return line with { Slopes = slopes };
    }

    /// <summary>
    /// By <c>g_n(c u) = c^n g_n(u)</c>, each line gets 1 as its largest slope. Parallel lines then are one series, also
    /// for other jets.
    /// </summary>
    private static List<Line> Merged(List<Line> lines, int degree)
    {
        List<Line> merged = [];
        foreach (Line line in lines.Where(line => !line.Rests))
        {
            ComplexRational largest = line.Slopes.MaxBy(slope => slope.Norm);
            ComplexRational[] slopes = Array.ConvertAll(line.Slopes, slope => slope / largest);
            ComplexRational weight = line.Weight * largest.Pow(degree);

            int same = merged.FindIndex(other => other.Slopes.SequenceEqual(slopes));
            if (same < 0)
                merged.Add(new(slopes, weight));
            else
                merged[same] = new(slopes, merged[same].Weight + weight);
        }
        return merged.FindAll(line => !line.Weight.IsZero);
    }

    private static Node Term(Node call, Line line, int degree, Simplifier simplifier)
    {
        Node OnLine(Node z, ComplexRational slope) => simplifier.Simplify(z + Node.Number(slope) * Node.Epsilon);

        Node[] operands = [.. call.Operands.Zip(line.Slopes, OnLine)];
        IEnumerable<Node> clearing = call.Jet.Cleared.Select(pole => pole.Form(operands));
        Node g = simplifier.Simplify(Node.Times([.. clearing, AlongArguments(call.Jet, operands, simplifier)]));

        bool isExact = g.Head == Head.Number || !g.HasEpsilon;
        Node coefficient = isExact
            ? new Expansion(simplifier, Node.Epsilon).Of(g)[degree]
            : Node.EpsilonCoefficient(g, degree, call.Jet.FinitePartUse);
        return Node.Number(line.Weight) * coefficient;
    }

    /// <summary>
    /// The function, after the variations of its arguments. Of <c>F = Σ t(m) x^m/m!</c>, the Taylor coefficient
    /// <c>∂^j F/j!</c> is <c>Σ t(m + j) x^m/(m! j!)</c>.
    /// </summary>
    private static Node AlongArguments(Jet jet, Node[] operands, Simplifier simplifier)
    {
        Node function = jet.Function.WithOperands(operands);
        if (function.Head != Head.Series)
            return function;
        if (Array.TrueForAll(jet.Variations, jet.MovesParameters))
            return WithSortedBases(function, simplifier);

        Node[] arguments = function.Arguments;
        Node[] drifts = function.Drifts;
        Node[] indices = SeriesNotation.FreshIndices(arguments.Length, operands);
        var shifted = new Node[indices.Length];
        List<Node> factors = [];
        for (int i = 0; i < indices.Length; i++)
        {
            int j = jet.Variations.Sum(variation =>
                variation.Steps[jet.ParameterCount + i].IsZero ? 0 : variation.Order
            );
            Node x = drifts[i].IsZero ? arguments[i] : arguments[i] + drifts[i] * Node.Call(Head.I0);
            factors.Add(x.Pow(indices[i]) / Node.Call(Head.Factorial, indices[i]) / Node.Call(Head.Factorial, j));
            shifted[i] = indices[i] + j;
        }

        foreach ((FactorShape shape, Node factorBase) in function.Shapes.Zip(function.Bases))
            factors.Add(SeriesNotation.Factor(shape, factorBase, shifted).Pow(shape.Sign));
        return Node.InfiniteSum(Node.Times(factors), indices);
    }

    /// <summary>Factors of one shape commute. In a fixed order, lines that only exchange them are one series.</summary>
    private static Node WithSortedBases(Node series, Simplifier simplifier)
    {
        Node[] operands = [.. series.Operands];
        foreach (IEnumerable<int> alike in Enumerable.Range(0, series.Shapes.Length).GroupBy(i => series.Shapes[i]))
        {
            foreach ((int place, Node factorBase) in alike.Zip(alike.Select(i => series[i]).OrderBy(simplifier.Rank)))
                operands[place] = factorBase;
        }
        return series.WithOperands(operands);
    }

    /// <summary>The operands <c>z + ε · Slopes</c>.</summary>
    private sealed record Line(ComplexRational[] Slopes, ComplexRational Weight)
    {
        public bool Rests => Array.TrueForAll(Slopes, slope => slope.IsZero);
    }
}
