using HyperPrecision.Numbers.Lanes;
using HyperPrecision.Series;

namespace HyperPrecision.Transport;

/// <summary>The value of a series from its own terms, where it terminates or converges fast enough to beat the transport.</summary>
internal static class DirectSum
{
    public static bool IsCheaper(SeriesAtPoint series, TermSupport support, ExpandOptions options) => series is null && support is null && options is null;

    /// <summary>The number of terms of total degree at most <paramref name="degree"/>.</summary>
    public static double TermsUpTo(double degree, int dimension) => Enumerable.Range(1, dimension).Aggregate(1.0, (count, k) => count * (degree + k) / k);

    public static BatchValues Evaluate(SeriesAtPoint series, int[]? lastIndices, int? lastDegree, Batch batch)
    {
        var shells = new ShellSums(series, [new int[series.Arguments.Count]], batch.Lanes.One, batch, lastIndices);
        LaneNumber[] sum = shells.TrySum(0, lastDegree) ?? throw batch.Job.TooManyTerms();
        return new([batch.Read(sum[0])]);
    }
}
