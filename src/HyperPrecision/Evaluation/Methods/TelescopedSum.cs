using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>
/// A series with one index on or near its circle of convergence: the first <c>N</c> terms, and a
/// <see cref="TelescopedTail"/> of <c>J</c> steps. That leaves <c>Σ_m e_m Σ_(k≥N) t_k u_m(k)</c> with <c>m ≥ J</c>. As
/// <c>u_m(k)/u_m(N) ≤ u_J(k)/u_J(N)</c>, the tail of one more series, which falls fast, bounds all the inner sums.
/// </summary>
internal sealed class TelescopedSum(SeriesProblem problem, TermRatio series) : OneIndexMethod(problem, series)
{
    public override string Name => "the telescoped sum";

    /// <summary>About the largest modulus of a parameter.</summary>
    private double Largest => Math.Pow(2, Series.Upper.Concat(Series.Lower).Max(a => a.Constant.Log2)) + 1;

    public static TelescopedSum? IfApplies(SeriesProblem problem)
    {
        if (problem.IsPlainSum || problem.Ratio is not { Last: null } series || !problem.StaysInClosedDisc)
            return null;
        bool hasLimit = series.Argument != 1 || series.Excess.Constant.Real.Sign > 0;
        return hasLimit && series.Upper.Length > 0 ? new(problem, series) : null;
    }

    protected override Plan? Forecast(int powers, int bits, double budget)
    {
        // Step j gains about N |1 - z| / (j + the largest parameter).
        int steps = Steps(bits);
        double nearness = Series.Argument == 1 ? 1 : Math.Min(1, Math.Pow(2, (1 - Series.Argument).Log2));
        double start = Math.Max(Math.Pow(2, (double)bits / steps) * (Largest + steps) / nearness, SettledFrom(steps));
        if (!(start < int.MaxValue))
            return null;

        long terms = (long)start;
        double cost =
            Terms.Cost(terms, powers, bits) + Tuning.CostOfTelescoping(steps, Series.Upper.Length, powers, bits);
        if (cost > budget)
            return null;

        (TermBound next, TermBound peak) = Sizes.WalkTo(terms);
        TermRatio weighted = Series with { Upper = [.. Series.Upper, default], Lower = [.. Series.Lower, new(steps)] };
        double logRest = new TermSizes(weighted, EpsilonRing.Circle(Log2Circle)).LogTail(
            next,
            logCeiling: next.Log + steps,
            out _
        );
        return double.IsFinite(logRest) ? new(terms, logRest, peak, cost) : null;
    }

    protected override BallSeries Sum(Plan plan, int powers, int bits)
    {
        (BallSeries sum, BallSeries next) = Terms.Sum(plan.Terms, powers, bits, Problem.Job);
        (BallSeries factor, BallSeries[] residual) = TelescopedTail.Of(
            Series,
            plan.Terms,
            Steps(bits),
            powers,
            bits,
            Problem.Job
        );

        sum = BallSeries.Add(sum, BallSeries.Multiply(next, factor, bits), bits);
        foreach (BallSeries weight in residual)
            sum = BallSeries.Add(sum, BallSeries.Multiply(weight, Below(plan.LogRest, powers), bits), bits);
        return sum;
    }

    private int Steps(int bits) => (int)Math.Ceiling(bits / Tuning.BitsOfATelescopingStep(Largest + bits));

    /// <summary>
    /// About the index from which the terms are near their power law: each higher term <c>(Σ b^n - Σ a^n)/k^n</c> of
    /// the logarithm of the ratio is then below <c>steps/k</c>.
    /// </summary>
    private double SettledFrom(int steps)
    {
        const int HighestPower = 4;
        double index = 0;
        for (int n = 2; n <= HighestPower; n++)
        {
            Complex difference = 0;
            foreach ((Parameter a, Parameter b) in Series.Upper.Zip(Series.Lower))
                difference += Complex.Pow((Complex)b.Constant, n) - Complex.Pow((Complex)a.Constant, n);
            index = Math.Max(index, 2 * Math.Pow(difference.Magnitude / steps, 1.0 / (n - 1)));
        }
        return index;
    }
}
