using HyperPrecision.Horn;

namespace HyperPrecision.Summation;

/// <summary>
/// How fast the terms of a series fall, by Stirling's formula (Horn's theorem). For <c>m = N d</c> with <c>Σ d_i = 1</c> and
/// <c>k = slopes · d</c>, <c>ln|term| / N ≈ Σ ±k ln|k| + Σ d_i ln(|x_i|/d_i) + (growth · d)(ln N - 1)</c>. Directions are sampled on a grid.
/// </summary>
internal sealed class TermDecay
{
    private const int MostVariables = 3;

    private readonly (double Rate, double Growth)[] directions;

    private TermDecay((double, double)[] directions) => this.directions = directions;

    /// <summary>Null unless the point is inside the domain of convergence, by a margin that covers the gaps in the grid.</summary>
    public static TermDecay? IfWellInside(SeriesAtPoint series, int[] growth)
    {
        int n = growth.Length;
        if (n > MostVariables || Array.Exists(growth, entry => entry > 0))
            return null;
        double[] logs = [.. series.Arguments.Select(x => x.Value.Log2 * Math.Log(2))];
        int resolution = n switch
        {
            1 => 1,
            2 => 16,
            _ => 10,
        };
        double margin = Math.Log(n == 1 ? 0.97 : 0.4);
        List<(double, double)> directions = [];
        foreach (int[] m in Compositions(n, resolution))
        {
            double Entropy(long k) => k == 0 ? 0 : k * Math.Log(Math.Abs(k) / (double)resolution);
            (double rate, int factorialGrowth) = (0, 0);
            foreach (HornFactor factor in series.Factors)
            {
                if (factor.Shape.Kind == FactorKind.Pochhammer)
                    rate += factor.Shape.Sign * Entropy(factor.Shape.At(m));
            }
            for (int i = 0; i < n; i++)
                (rate, factorialGrowth) = (rate + m[i] * logs[i] - Entropy(m[i]), factorialGrowth + m[i] * growth[i]);
            if (factorialGrowth == 0 && rate / resolution > margin)
                return null;
            directions.Add((rate / resolution, factorialGrowth / (double)resolution));
        }
        return new([.. directions]);
    }

    /// <summary>The number of terms of total degree at most <paramref name="degree"/>.</summary>
    public static double TermsUpTo(double degree, int dimension) =>
        Enumerable.Range(1, dimension).Aggregate(1.0, (count, k) => count * (degree + k) / k);

    /// <summary>Terms can dip and grow again until every index has passed the parameters.</summary>
    public static double LeastDegree(SeriesAtPoint series) =>
        3 + 2 * series.Factors.Select(factor => Math.Pow(2, factor.Base.Constant.Log2)).DefaultIfEmpty().Max();

    /// <summary>Roughly the degree at which the terms are below <c>2^-bits</c>, apart from powers of the degree.</summary>
    public double DegreeFor(int bits)
    {
        double degree = 4;
        while (
            degree < 1e12
            && Array.Exists(directions, d =>
                degree * (d.Rate + d.Growth * (Math.Log(degree) - 1)) > -bits * Math.Log(2)
            )
        )
            degree *= 1.2;
        return degree;
    }

    private static IEnumerable<int[]> Compositions(int parts, int sum) =>
        parts == 1
            ?
            [
                [sum],
            ]
            : Enumerable
                .Range(0, sum + 1)
                .SelectMany(first => Compositions(parts - 1, sum - first).Select(rest => (int[])[first, .. rest]));
}
