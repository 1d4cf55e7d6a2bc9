using HyperPrecision.Horn;

namespace HyperPrecision.Summation;

/// <summary>
/// How fast the terms of a series fall, by Stirling's formula (Horn's theorem). For indices <c>m = N d</c> in a
/// direction with <c>Σ d_i = 1</c>,
/// <code>
/// ln|term| / N ≈ rate + (growth · d)(ln N - 1),    rate = Σ ±k ln|k| + Σ d_i ln(|x_i|/d_i).
/// </code>
/// The first sum runs over the Pochhammer symbols, with <c>k = slopes · d</c>. This is an estimate and no bound: the
/// directions are sampled on a grid, and powers of <c>N</c> are left out.
/// </summary>
internal sealed class TermDecay
{
    /// <summary>With more indices than this, the grid and the sum itself grow too large.</summary>
    private const int MostVariables = 3;

    /// <summary>The largest ratio of neighbouring terms that counts as well inside, with one index.</summary>
    private const double LargestRatioOfOneIndex = 0.97;

    /// <summary>The same with several indices, where it must also cover the gaps in the grid.</summary>
    private const double LargestRatioOfSeveralIndices = 0.4;

    // The search for a degree starts low, rises by a factor at a time, and gives up where no sum could follow.
    private const double FirstDegree = 4;
    private const double DegreeFactor = 1.2;
    private const double HopelessDegree = 1e12;

    private readonly List<Direction> directions;

    private TermDecay(List<Direction> directions) => this.directions = directions;

    /// <summary>The decay, or null unless the point is well inside the domain of convergence.</summary>
    /// <param name="series">The series.</param>
    /// <param name="growth">For each index <c>m</c>, the power of <c>m!</c> with which the terms grow.</param>
    public static TermDecay? IfWellInside(SeriesAtPoint series, int[] growth)
    {
        int variables = growth.Length;
        bool growsFactorially = Array.Exists(growth, power => power > 0);
        if (variables > MostVariables || growsFactorially)
            return null;

        double[] logArguments = [.. series.Arguments.Select(x => x.Value.Log2 * Math.Log(2))];
        double largestRate = Math.Log(variables == 1 ? LargestRatioOfOneIndex : LargestRatioOfSeveralIndices);

        List<Direction> directions = [];
        foreach (int[] indices in Compositions(variables, GridDegree(variables)))
        {
            Direction direction = Direction.Through(indices, series, logArguments, growth);

            // Where a factorial makes the terms fall, they do so at any rate.
            if (direction.Growth == 0 && direction.Rate > largestRate)
                return null;
            directions.Add(direction);
        }
        return new TermDecay(directions);
    }

    /// <summary>The number of terms up to a total degree: <c>binomial(degree + dimension, dimension)</c>.</summary>
    public static double TermsUpTo(double degree, int dimension)
    {
        double count = 1;
        for (int k = 1; k <= dimension; k++)
            count = count * (degree + k) / k;
        return count;
    }

    /// <summary>
    /// An estimate of the degree before which small terms mean nothing: they can dip and grow again until every index
    /// has passed the parameters. It is twice the largest parameter, and a few degrees more.
    /// </summary>
    public static double LeastDegree(SeriesAtPoint series)
    {
        double largestParameter = 0;
        foreach (HornFactor factor in series.Factors)
            largestParameter = Math.Max(largestParameter, Math.Pow(2, factor.Base.Constant.Log2));
        return 3 + 2 * largestParameter;
    }

    /// <summary>Roughly the degree at which the terms are below <c>2^-bits</c>, apart from its powers.</summary>
    public double DegreeFor(int bits)
    {
        double logTarget = -bits * Math.Log(2);
        bool HasLargeTerm(double degree) => directions.Exists(direction => direction.LogTerm(degree) > logTarget);

        double degree = FirstDegree;
        while (degree < HopelessDegree && HasLargeTerm(degree))
            degree *= DegreeFactor;
        return degree;
    }

    /// <summary>The grid has the directions of all terms of this total degree: 1, 17 or 66 of them.</summary>
    private static int GridDegree(int variables) =>
        variables switch
        {
            1 => 1,
            2 => 16,
            _ => 10,
        };

    /// <summary>All ways to write a sum as that many parts of 0 or more.</summary>
    private static IEnumerable<int[]> Compositions(int parts, int sum)
    {
        if (parts == 1)
        {
            yield return [sum];
            yield break;
        }

        for (int first = 0; first <= sum; first++)
        {
            foreach (int[] rest in Compositions(parts - 1, sum - first))
                yield return [first, .. rest];
        }
    }

    /// <summary>The <c>rate</c> and <c>growth · d</c> of one direction <c>d</c>.</summary>
    private readonly record struct Direction(double Rate, double Growth)
    {
        /// <summary>The direction from the origin through the given indices.</summary>
        public static Direction Through(int[] indices, SeriesAtPoint series, double[] logArguments, int[] growth)
        {
            double degree = indices.Sum();
            double Entropy(long k) => k == 0 ? 0 : k * Math.Log(Math.Abs(k) / degree);

            // Both sums are taken at the indices, which makes them too large by a factor of the degree.
            double rate = 0;
            foreach (HornFactor factor in series.Factors)
            {
                if (factor.Shape.Kind == FactorKind.Pochhammer)
                    rate += factor.Shape.Sign * Entropy(factor.Shape.At(indices));
            }

            int factorialGrowth = 0;
            for (int i = 0; i < indices.Length; i++)
            {
                rate += indices[i] * logArguments[i];
                rate -= Entropy(indices[i]);
                factorialGrowth += indices[i] * growth[i];
            }
            return new Direction(rate / degree, factorialGrowth / degree);
        }

        /// <summary><c>ln|term|</c> at a total degree.</summary>
        public double LogTerm(double degree) => degree * (Rate + Growth * (Math.Log(degree) - 1));
    }
}
