using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Sums of terms, and sums over an index.
internal sealed partial class Simplifier
{
    /// <summary>The nodes in all the terms of finite sums that have been written out.</summary>
    private long unrolledSize;

    /// <summary>The sums that were split into series whose divergences could cancel, each with its pieces.</summary>
    public List<(Node Sum, Node[] Pieces)> SplitSums { get; } = [];

    /// <summary>Whether a step so far rests on an estimate, or on a number that was taken for zero.</summary>
    public PathFacts Facts { get; set; }

    /// <summary>
    /// Whether a series was taken to be continuous in its bases after a test at one δ. At a regular point that is a
    /// theorem, and at a singular one it is no proof.
    /// </summary>
    public bool HasTestedContinuity { get; set; }

    /// <summary>Null unless the formula was refused before.</summary>
    public CloseReading? CloseReading { get; set; }

    /// <summary>A simplified term as its exact coefficient and the rest.</summary>
    public static (RationalFunction Coefficient, Node Others) SplitOffCoefficient(Node term)
    {
        if (term.Head == Head.Number)
            return (term.Value, Node.One);
        if (term.Head == Head.Times && term[0].Head == Head.Number)
            return (term[0].Value, Node.Times(term.Operands.Skip(1)));
        return (RationalFunction.One, term);
    }

    /// <summary>
    /// The floor of a multiple of the difference of the limits of a Sum; null unless that tends to a rational number.
    /// </summary>
    public BigInteger? FloorOfDistance(Node difference, BigInteger multiple) =>
        new Infinitesimal(this).FloorOfRealPart(Simplify(Node.Number(multiple) * difference));

    private static Node WithCoefficient(RationalFunction coefficient, Node others)
    {
        if (others.Equals(Node.One))
            return Node.Number(coefficient);
        if (coefficient.Equals(RationalFunction.One))
            return others;
        return Node.Times([Node.Number(coefficient), .. others.Split(Head.Times)]);
    }

    /// <summary>Whether the degree in ε of the sum of two coefficients is sure to stay within its limit.</summary>
    private static bool CanAdd(RationalFunction a, RationalFunction b) =>
        (long)a.Degree + b.Degree + Math.Abs(a.Power - b.Power) <= RationalFunction.MaxDegree;

    /// <summary>Collects like terms. A series may have no value, which must come to light: it stays apart.</summary>
    private Node Add(IEnumerable<Node> simpleTerms)
    {
        Dictionary<Node, RationalFunction> coefficients = [];
        List<Node> apart = [];
        foreach (Node term in simpleTerms.SelectMany(term => term.Split(Head.Plus)))
        {
            if (term.IsZero)
                continue;

            job.ThrowIfCancelled();
            if (term.HasSeries)
            {
                apart.Add(term);
                continue;
            }

            (RationalFunction coefficient, Node others) = SplitOffCoefficient(term);
            coefficients.Remove(others, out RationalFunction? earlier);
            if (earlier is not null)
            {
                RationalFunction? total = CanAdd(earlier, coefficient) ? earlier + coefficient : null;
                if (total is not null && job.Limits.AllowsNumber(total.Height))
                    coefficient = total;
                else
                    apart.Add(WithCoefficient(earlier, others));
            }

            if (coefficient.IsZero)
                Dropped.RequireValue(others);
            else
                coefficients[others] = coefficient;
        }

        IEnumerable<Node> collected = coefficients
            .OrderBy(term => Rank(term.Key))
            .Select(term => WithCoefficient(term.Value, term.Key));
        return Node.Plus([.. collected, .. apart]);
    }

    /// <summary>A short finite Sum is written out. Any other becomes Horn series.</summary>
    private Node Sum(Node sum)
    {
        if (sum.UpperLimit.Head == Head.Infinity)
            return SumOfSeries(sum);

        BigInteger? span = FloorOfDistance(sum.UpperLimit - sum.LowerLimit, multiple: 1);
        if (span is null || span >= Tuning.MostUnrolledTerms)
            return SumOfSeries(sum);

        int count = span < 0 ? 0 : (int)span + 1;
        return AsSeriesWithLongPrefactor(sum, count) ?? Add(Unrolled(sum, count));
    }

    /// <summary>A short Product as its factors, and a long one as Pochhammer symbols.</summary>
    private Node FactorsOf(Node product)
    {
        bool isInfinite = product.UpperLimit.Head == Head.Infinity;
        if (isInfinite || FloorOfDistance(product.UpperLimit - product.LowerLimit, multiple: 1) is not BigInteger span)
            throw new UnsupportedException($"The limits of {product} must be finite, and differ by a rational number.");

        BigInteger count = BigInteger.Max(span + 1, 0);
        if (count > Tuning.MostUnrolledTerms)
            return SummandAnalysis.ProductByPochhammer(product, Node.Number(count), this);
        return Node.Times(Unrolled(product, (int)count));
    }

    /// <summary>The simplified terms of a finite sum or product.</summary>
    private IEnumerable<Node> Unrolled(Node sum, int count)
    {
        long sizeBefore = unrolledSize;
        for (int k = 0; k < count; k++)
        {
            // The size of all terms is projected from the first ones, so that nested sums meet the limit at once.
            unrolledSize += Math.Min(sum.Term.Size + sum.LowerLimit.Size, int.MaxValue);
            long projectedSize = (unrolledSize - sizeBefore) * count / (k + 1);
            job.Limits.CheckSize(sizeBefore + projectedSize);

            yield return Simplify(Substitution.Apply(sum.Term, sum.Index.Name, sum.LowerLimit + k));
        }
    }

    /// <summary>A Sum or a named function, as a sum of <see cref="Head.Series"/> nodes with their prefactors.</summary>
    private Node SumOfSeries(Node sum)
    {
        SplitSum split = SummandAnalysis.ForValue(sum, this);
        Node[] pieces = [.. split.Terms.Select(PickedCoefficient)];
        if (split.MayCancel && pieces.Length > 1)
            SplitSums.Add((sum, pieces));

        // A Taylor coefficient is a limit of differences, so its series can cancel against itself.
        foreach ((HornTerm term, Node piece) in split.Terms.Zip(pieces))
        {
            if (term.MayDivergeAlone)
                SplitSums.Add((sum, [piece, piece]));
        }
        return Add(pieces);
    }

    private Node PickedCoefficient(HornTerm term)
    {
        Node value = Series(CloseReading?.WithHiddenNumbers(term) ?? term);
        foreach ((Node smallParameter, int power) in term.PickedPowers)
            value = Simplify(Node.Coefficient(value, smallParameter, power));
        return value;
    }

    private Node Series(HornTerm term)
    {
        Node prefactor = Simplify(term.Prefactor);
        if (term.Arguments.Length == 0)
            return prefactor;
        if (prefactor.IsZero)
        {
            RejectInfiniteTerms(term);
            return prefactor;
        }

        Node[] bases = Array.ConvertAll(term.Bases, Simplify);
        Node[] arguments = Array.ConvertAll(term.Arguments, Simplify);
        Node[] drifts = Drifts(term.Arguments);
        Node series = SeriesNode.Create(term.Shapes, bases, arguments, drifts);
        return prefactor.Equals(Node.One) ? series : Simplify(prefactor * series);
    }

    /// <summary>Zero times a series is zero even if it diverges, but not if one of its terms is infinite.</summary>
    private void RejectInfiniteTerms(HornTerm term)
    {
        // Only factors with integer bases have zeros and poles, and of an argument it matters only whether it is zero.
        List<HornFactor> factors = [];
        foreach ((FactorShape shape, Node factorBase) in term.Shapes.Zip(term.Bases))
        {
            if (Simplify(factorBase).AsConstant is { IsInteger: true } integer)
                factors.Add(new(shape, new Parameter(integer)));
        }

        Argument[] arguments = Array.ConvertAll(term.Arguments, x => new Argument(Simplify(x).IsZero ? 0 : 1));
        TermSupport.RejectInfiniteTerms(new SeriesAtPoint(factors, arguments).Simplified());
    }
}
