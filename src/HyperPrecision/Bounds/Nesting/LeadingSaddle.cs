using System.Numerics;

namespace HyperPrecision.Bounds;

/// <summary>
/// Finds saddles of which one is sure to show in the terms of an outer sum, so that they can prove it to diverge. The
/// saddles are followed in doubles, in small steps: this is an estimate.
/// </summary>
/// <remarks>
/// <para>
/// The inner sums come to <c>a_m ~ Σ C_j ρ_j^m m^(p_j)</c>, over the <see cref="Saddle"/>s j. Some <c>C_j</c> are
/// zero. Multiply the inner arguments by t. For small t the largest terms have small inner indices, and the leading
/// saddle is that of a confluent series, whose <c>C_j</c> is known not to be zero.
/// </para>
/// <para>
/// As t grows, a <c>C_j</c> changes only on a Stokes line, where another saddle is present and has a larger
/// <c>|ρ|</c>. So the lead passes only to a saddle that overtakes the leader. The candidates are the first leader and
/// all that overtake a candidate. At <c>t = 1</c>, the terms grow at least like the weakest of them.
/// </para>
/// </remarks>
internal static class LeadingSaddle
{
    /// <summary>At the start, a saddle is this many e-folds closer to its limit than two limits are apart.</summary>
    private const double Depth = 5;

    /// <summary>The angle by which t is turned off the real axis, where saddles would collide.</summary>
    private const double Tilt = 1e-6;

    /// <summary>Separates equal arguments, which hold a saddle at infinity.</summary>
    private const double Nudge = 1e-7;

    /// <summary>The steps in <c>ln t</c>. One that has shrunk to the shortest is given up.</summary>
    private const double LongestStep = 0.25;
    private const double ShortestStep = 1e-12;

    /// <summary>Heights that differ by less than this may be equal.</summary>
    private const double Rounding = 1e-11;

    /// <summary>The candidates at the target. Null if they are not found.</summary>
    /// <param name="sum">The outer index, and inner ones whose sums are continuous in t up to 1.</param>
    /// <param name="last">All its <see cref="SaddlesNearTarget"/>.</param>
    /// <param name="job">The call.</param>
    public static List<Saddle>? Candidates(TermGrowth sum, Saddle[] last, Job job)
    {
        if (Retrace(sum, last, job) is not List<Saddle[]> history)
            return null;
        if (FirstLeaders(sum, history[0]) is not HashSet<int> candidates)
            return null;

        foreach ((Saddle[] earlier, Saddle[] later) in history.Zip(history.Skip(1)))
            AddOvertakers(candidates, earlier, later);

        Complex[] shiftBack = Array.ConvertAll(Shift(sum), Complex.Negate);
        Saddle? AtTarget(Saddle saddle) => saddle.MovedBy(saddle.Flat.LogScales(shiftBack, logT: 0));

        List<Saddle?> exact = [.. candidates.Order().Select(j => AtTarget(last[j]))];
        return exact.Contains(null) ? null : exact.ConvertAll(saddle => saddle!);
    }

    /// <summary>All saddles, at scales that are off the target by a little. Null if they are not found.</summary>
    public static Saddle[]? SaddlesNearTarget(TermGrowth sum, Job job)
    {
        List<List<Saddle>?>? generic = Flat.All(sum)?.ConvertAll(flat => Saddle.All(flat, job));
        if (generic is null || generic.Contains(null))
            return null;

        Complex[] logScales = [.. sum.LogScales.Zip(Shift(sum), Complex.Add)];
        Saddle?[] saddles = [.. generic.SelectMany(ofFlat => ofFlat!).Select(saddle => saddle.MovedTo(logScales))];
        return saddles.Contains(null) ? null : Array.ConvertAll(saddles, saddle => saddle!);
    }

    /// <summary>What is added to the logarithms of the scales all along the way.</summary>
    private static Complex[] Shift(TermGrowth sum) =>
        [0, .. sum.InnerPlaces.Select(place => new Complex(Nudge * Math.Sqrt(place), Tilt))];

    /// <summary>All saddles at the same values of t, from a small one up to the target. Null if one is lost.</summary>
    private static List<Saddle[]>? Retrace(TermGrowth sum, Saddle[] last, Job job)
    {
        Complex[] ofInnerIndices = [0, .. Enumerable.Repeat(Complex.One, sum.Indices.Length - 1)];
        Saddle? StepBack(Saddle saddle, double step)
        {
            Complex[] degrees = saddle.Flat.LogScales(ofInnerIndices, logT: 0);
            return saddle.Step([.. saddle.LogScales.Zip(degrees, (logScale, degree) => logScale - step * degree)]);
        }

        List<Saddle[]> history = [last];
        double start = StartingTime(sum);
        double step = LongestStep;
        for (double time = 0; time > start; )
        {
            job.ThrowIfCancelled();
            if (step < ShortestStep)
                return null;

            Saddle?[] earlier = Array.ConvertAll(history[^1], saddle => StepBack(saddle, step));
            if (earlier.Contains(null))
            {
                step /= 2;
                continue;
            }

            history.Add(earlier!);
            time -= step;
            step = Math.Min(LongestStep, 1.25 * step);
        }

        history.Reverse();
        return history;
    }

    /// <summary>A <c>ln t</c> at which each inner index has <c>n/m ~ (t y)^(1/κ)</c> small, for its pull κ.</summary>
    private static double StartingTime(TermGrowth sum)
    {
        double time = 0;
        foreach (int place in sum.InnerPlaces)
        {
            double logOfSlopes = sum.Forms.Sum(form => Math.Abs(form.Weight * form.Slopes[place]) * LogSteepest(form));
            double depth = Depth * Math.Max(1, sum.PullOn(place));
            time = Math.Min(time, -sum.LogScales[place].Real - logOfSlopes - depth);
        }

        return time;

        static double LogSteepest(TermGrowth.Form form) => Math.Log(form.Slopes.Max(Math.Abs));
    }

    /// <summary>
    /// The saddles that may lead for small t. The indices that the outer one pulls make a product of confluent series,
    /// which shows its largest exponential. The others stay small.
    /// </summary>
    private static HashSet<int>? FirstLeaders(TermGrowth sum, Saddle[] saddles)
    {
        int[] pulled = [.. sum.InnerPlaces.Where(place => sum.PullOn(place) > 0)];
        double steepest = sum.Forms.Max(form => form.Slopes.Max(Math.Abs));
        double nearAxis = Math.Exp(-Depth / 2) / steepest;

        bool IsNearAxis(int j) => saddles[j].Direction.Skip(1).All(entry => entry.Magnitude < nearAxis);
        bool IsExponential(int j) => saddles[j].Flat.Dimension == pulled.Length && pulled.All(saddles[j].Flat.Moves);

        int[] nearTheAxis = [.. Enumerable.Range(0, saddles.Length).Where(IsNearAxis)];
        int[] exponentials = Array.FindAll(nearTheAxis, IsExponential);

        // An index with the pull κ has κ exponentials.
        if (exponentials.Length != pulled.Aggregate(1L, (count, place) => count * sum.PullOn(place)))
            return null;

        double lead = exponentials.Max(j => saddles[j].Height);
        return [.. nearTheAxis.Where(j => saddles[j].Height >= lead - Rounding)];
    }

    /// <summary>Adds each saddle that may have risen past a candidate in one step.</summary>
    private static void AddOvertakers(HashSet<int> candidates, Saddle[] earlier, Saddle[] later)
    {
        // Within the step, a height is off its chord by less than the ends are off each other's tangents.
        double Bend(int j) => earlier[j].DistanceFromTangent(later[j]) + later[j].DistanceFromTangent(earlier[j]);

        Queue<int> waiting = new(candidates);
        while (waiting.TryDequeue(out int leader))
        {
            foreach (int j in Enumerable.Range(0, later.Length).Where(j => !candidates.Contains(j)))
            {
                double slack = Rounding + Bend(j) + Bend(leader);
                double before = earlier[j].Height - earlier[leader].Height;
                double after = later[j].Height - later[leader].Height;
                bool staysApart = Math.Min(before, after) > slack || Math.Max(before, after) < -slack;
                bool fallsBehind = after < before - slack;
                if (staysApart || fallsBehind)
                    continue;

                candidates.Add(j);
                waiting.Enqueue(j);
            }
        }
    }
}
