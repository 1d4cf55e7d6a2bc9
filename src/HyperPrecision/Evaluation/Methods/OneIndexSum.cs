using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The direct sum of a series with one index, as far as <see cref="TermSizes"/> proves that it must go.
/// </summary>
internal sealed class OneIndexSum(SeriesProblem problem, TermRatio series) : OneIndexMethod(problem, series)
{
    /// <summary>The truncations that have been found, by precision.</summary>
    private readonly Dictionary<int, Truncation> truncations = [];

    public override string Name => "the direct sum";

    public static OneIndexSum? IfApplies(SeriesProblem problem)
    {
        if (problem.Ratio is not TermRatio series)
            return null;
        bool applies = problem.IsPlainSum || series.Last is not null || problem.StaysInClosedDisc;
        return applies || MayDipOnRay(series, problem.Job.Options) ? new(problem, series) : null;
    }

    /// <summary>Whether <see cref="IntegralRemainder"/> may end a series that diverges.</summary>
    private static bool MayDipOnRay(TermRatio series, ExpandOptions options) =>
        series.IsBalanced
        && options.Contour == Contour.Ray
        && Array.Exists(series.Lower, b => b.Constant.Real > Tuning.LeastParameterForADip);

    protected override Plan? Forecast(int powers, int bits, double budget)
    {
        if (!truncations.TryGetValue(bits, out Truncation truncation))
        {
            long mostTerms = (long)Math.Min(budget / Tuning.LeastCostOfATerm, int.MaxValue);
            if (Sizes.Truncate(bits, mostTerms) is not Truncation found)
                return null;
            truncation = found;
            truncations[bits] = found;
        }
        return new(truncation.Terms, truncation.LogTail, truncation.Peak, Terms.Cost(truncation.Terms, powers, bits));
    }

    protected override BallSeries Sum(Plan plan, int powers, int bits)
    {
        BallSeries sum = Terms.Sum(plan.Terms, powers, bits, Problem.Job).Sum;
        return BallSeries.Add(sum, Below(plan.LogRest, powers), bits);
    }
}
