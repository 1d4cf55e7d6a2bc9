using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using static HyperPrecision.Bounds.AbsoluteConvergence;

namespace HyperPrecision.Bounds;

/// <summary>What is known of a series that is summed innermost first.</summary>
/// <param name="RayIsRight">Whether the ray gives the sum, provided that this converges.</param>
/// <param name="Converges">Whether it converges.</param>
internal readonly record struct RayVerdict(bool RayIsRight, Decision Converges)
{
    /// <summary>Whether each of <see cref="NestedSeries.OnCones"/> has one value on all rays.</summary>
    public bool AnyRayServesEachCone { get; init; }

    /// <summary>Whether it rests on saddles that were followed in doubles.</summary>
    public bool IsEstimate { get; init; }
}

/// <summary>
/// Whether a sum over some inner indices is known not to be zero, to leading order as other indices grow. One that
/// diverges is not zero. The indices in neither list are 0.
/// </summary>
internal delegate bool AmplitudeTest(int[] large, int[] summed);

/// <summary>
/// Decides whether the continuation of a Horn series along its ray is the value of the sum as it is written, innermost
/// first. Where the inner sums cancel, the outer sum can converge at the target but not all the way there. The ray then
/// leaves the domain of convergence, and may come back on another branch.
/// </summary>
/// <remarks>
/// Nothing is at stake if the series converges absolutely, at least after summation by parts, or if one of its sums
/// diverges. Otherwise each sum, with the indices outside it fixed, must meet one of these conditions:
/// <list type="bullet">
/// <item>its inner sums hardly change its growth, or cannot cancel (proved);</item>
/// <item>its <see cref="OuterSingularities"/> do not lead the ray astray (an estimate).</item>
/// </list>
/// If the target is singular for a sum, the order of the limits must not matter either. It can where the target is
/// singular for an inner sum too, or where that cancels: <c>Σ_m Σ_n (n - 1)/n!</c> is 0, but <c>-e</c> along the ray.
/// </remarks>
internal sealed class RayCriterion
{
    /// <summary>The most merged inner arguments whose singular points are followed.</summary>
    private const int MostMergedArguments = 1024;

    /// <summary>Separates equal arguments, which hold a saddle at infinity, by far less than is near.</summary>
    private const double Nudge = 1e-7;

    private readonly NestedSeries series;
    private readonly AmplitudeTest hasAmplitude;
    private readonly Job job;

    /// <summary>The indices that take infinitely many values.</summary>
    private readonly int[] endless;
    private readonly TermGrowth growth;

    public RayCriterion(NestedSeries series, AmplitudeTest hasAmplitude, Job job)
    {
        this.series = series;
        this.hasAmplitude = hasAmplitude;
        this.job = job;
        int[] moving = [.. series.IndicesWithArguments];
        endless = Array.FindAll(moving, index => series.CanGrow(index, moving));
        growth = new(series, endless);
    }

    private bool GrowsFactorially => Array.Exists(endless, index => FactorialsAlong(index) > 0);

    public bool ConvergesAbsolutely()
    {
        if (GrowsFactorially)
            return false;

        // Couplings that damp keep the terms below the product of those on the axes, which are known exactly.
        var leading = new TermGrowth(series, Leading(endless));
        bool fallsOnAxes = leading.Couplings.All(form => form.Damps) && leading.Indices.All(series.FallsOnAxis);
        return fallsOnAxes || HoldsInside(leading);
    }

    /// <summary>
    /// Adds the reasons for the ray that hold only for a whole sum, and not for pieces that may cancel: a line of terms
    /// or a saddle outgrows the others.
    /// </summary>
    public RayVerdict JudgeWholeSum()
    {
        RayVerdict verdict = Judge();
        if (verdict.RayIsRight || endless.Length == 0)
            return verdict;
        if (new LeadingLine(series, endless[^1]).VouchesForRay())
            return verdict with { RayIsRight = true };
        if (GrowsFactorially)
            return verdict;

        foreach (int[] leading in EndlessSums())
        {
            var sum = new TermGrowth(series, TiedToOuter(new(series, leading)));
            if (new OuterTerms(series, sum, hasAmplitude, job).Diverge())
                return new(RayIsRight: true, Decision.No) { IsEstimate = !sum.HasTameInnerSums };
        }

        return verdict;
    }

    public RayVerdict Judge()
    {
        if (ConvergesAbsolutely())
            return new(RayIsRight: true, Decision.Yes);
        if (GrowsFactorially && ConvergesNowhere())
            return new(RayIsRight: true, Decision.No);

        List<RayCriterion>? cones = series.OnCones()?.ConvertAll(cone => new RayCriterion(cone, hasAmplitude, job));
        if (cones is not null && cones.TrueForAll(cone => cone.IsContinuousUpToTarget()))
            return new(RayIsRight: true, Decision.Undecided) { AnyRayServesEachCone = true };
        if (GrowsFactorially)
            return new(cones is not null && cones.TrueForAll(cone => cone.IsLikeOneSum()), Decision.Undecided);

        List<RayVerdict> verdicts = [];
        foreach (int[] leading in EndlessSums())
        {
            RayVerdict verdict = JudgeOneSum(leading);
            if (verdict.Converges == Decision.No)
                return verdict with { RayIsRight = true };
            verdicts.Add(verdict);
        }

        bool converges = verdicts.TrueForAll(verdict => verdict.Converges == Decision.Yes);
        return new(verdicts.TrueForAll(verdict => verdict.RayIsRight), converges ? Decision.Yes : Decision.Undecided)
        {
            IsEstimate = verdicts.Exists(verdict => verdict.IsEstimate),
        };
    }

    /// <summary>
    /// Inner indices that stand in all shared forms only as their sum act as one. At a saddle, index i is proportional
    /// to <c>y_i^(-1/w)</c>, for the weight w of its own factors. So the one index has <c>y^(-1/w) = Σ y_i^(-1/w)</c>,
    /// over any subset and any roots. Returns the logarithms of these y, or null if there is no such structure.
    /// </summary>
    private static List<Complex>? MergedInnerScales(TermGrowth sum)
    {
        List<TermGrowth.Form> shared = sum.Forms.FindAll(form => form.IsShared);
        if (!shared.TrueForAll(form => sum.InnerPlaces.All(place => form.Slopes[place] == form.Slopes[1])))
            return null;

        long weight = -shared.Sum(form => form.Weight * form.Slopes[1]);
        List<Complex> merged = [];
        foreach (Complex logY in sum.LogScales.Skip(1))
        {
            if (merged.Count * (Math.Abs(weight) + 1) > MostMergedArguments)
                return null;

            foreach (Complex earlier in merged.ToArray())
            {
                for (int root = 0; root < Math.Abs(weight); root++)
                {
                    // Where the two cancel, the margin keeps the logarithm finite.
                    Complex total = 1 + Complex.Exp((earlier - logY + new Complex(0, Math.Tau * root)) / weight);
                    merged.Add(earlier - weight * Complex.Log(total.Magnitude < Margin ? Margin : total));
                }
            }
            merged.Add(logY);
        }

        return merged;
    }

    private bool HasArgument(int index) => series.Indices[index].LogArgument is not null;

    private long FactorialsAlong(int index) => growth.FactorialsAlong(Array.IndexOf(endless, index));

    /// <summary>The written sums from the innermost on, each as its index and the leading ones inside it.</summary>
    private IEnumerable<int[]> EndlessSums()
    {
        foreach (int outer in endless.Reverse().Where(index => !series.Indices[index].IsOfFunction))
        {
            // With the indices outside it fixed, the sum may be finite, or an entire function of its argument.
            int[] leading = Leading(Array.FindAll(endless, index => index >= outer));
            if (leading.Contains(outer))
                yield return leading;
        }
    }

    /// <summary>Those of the indices that grow in the largest terms. A net factorial holds the others back.</summary>
    private int[] Leading(int[] indices)
    {
        int[] complete = Array.FindAll(indices, index => FactorialsAlong(index) == 0);
        return Array.FindAll(complete, index => series.CanGrow(index, complete));
    }

    /// <summary>
    /// Whether a series without stops is continuous while no argument exceeds its target in modulus. Then all rays have
    /// one limit, and by Abel's theorem it is that of the sums in any order in which they converge.
    /// </summary>
    private bool IsContinuousUpToTarget()
    {
        job.ThrowIfCancelled();
        return !GrowsFactorially && (HoldsAfterSummationByParts(growth) || ConvergesAbsolutely());
    }

    /// <summary>
    /// Whether a series without stops is continuous, or entire in all indices but one that is off its circle. Its
    /// singular point then moves straight inwards along the ray.
    /// </summary>
    private bool IsLikeOneSum()
    {
        if (IsContinuousUpToTarget())
            return true;
        return !GrowsFactorially && Leading(endless) is [int only] && growth.LogRatioOnAxis(only).Real > Margin;
    }

    private bool ConvergesNowhere()
    {
        var factorials = new BigInteger[series.Indices.Length];
        foreach (int index in endless)
            factorials[index] = FactorialsAlong(index);
        return series.Support.HasEndlessDirection(new HalfSpace(factorials, 1));
    }

    /// <summary>The verdict on the sum over the first of these indices. The others are summed inside it.</summary>
    private RayVerdict JudgeOneSum(int[] leading)
    {
        var all = new TermGrowth(series, leading);
        var sum = new TermGrowth(series, TiedToOuter(all));
        int outer = leading[0];
        Complex logRatio = sum.LogRatioOnAxis(0);
        bool isOuterSingular = TermGrowth.IsOne(logRatio, Margin);
        bool isInnerSingular = all.InnerPlaces.Any(place => TermGrowth.IsOne(all.LogRatioOnAxis(place), Margin));

        bool isTame = sum.HasTameInnerSums;
        bool cancelsAtSaddle = false;

        RayVerdict verdict;
        if (isTame || HasInnerSumsOfOneSign(sum))
        {
            // On the circle, the edge of a form that changes its sign may be singular as well.
            isOuterSingular |= Math.Abs(logRatio.Real) <= Margin && sum.Forms.Exists(form => form.ChangesSign);

            // Where inner terms of one sign rise with the outer index, the sum diverges on the circle of its axis.
            isOuterSingular &= isTame || !sum.Couplings.All(form => form.Weight > 0 && form.Slopes[0] > 0);
            bool diverges = logRatio.Real > Margin && series.CanGrow(outer, [outer]);
            verdict = new(RayIsRight: true, diverges ? Decision.No : Decision.Undecided);
        }
        else if (FollowSingularities(sum) is OuterSingularities[] runs)
        {
            isInnerSingular |= runs[0].HasFarOne;
            isOuterSingular = runs[0].OneEndsAtTarget || (isOuterSingular && !runs[0].AllEndOutside);
            cancelsAtSaddle = runs[0].OneCancelsAtTarget;
            verdict = VerdictOf(runs, HasInnerFunction(sum)) with { IsEstimate = true };
        }
        else
        {
            return default;
        }

        if (!verdict.RayIsRight || LimitsCommute())
            return verdict;

        int[] inner = [.. Enumerable.Range(outer + 1, series.Indices.Length - outer - 1).Where(HasArgument)];
        bool isRight;
        if (isOuterSingular && (isInnerSingular || inner.Any(IsFinite)))
            isRight = IsProductOfOuterAndInner(outer) && hasAmplitude([outer], inner);
        else if (isTame)
            isRight = !isOuterSingular || inner.Length == 0 || TermsTendToZero(outer) || hasAmplitude([outer], inner);
        else
            isRight = !cancelsAtSaddle && HasAmplitudeBesideCouplings(outer);
        return verdict with { RayIsRight = isRight };
    }

    /// <summary>Whether the outermost index shares no factor. Unless one sum is zero, their limits multiply.</summary>
    private bool IsProductOfOuterAndInner(int outer) =>
        outer == 0 && series.Factors.All(f => f.Shape.Slopes[0] == 0 || f.Shape.Slopes.Skip(1).All(s => s == 0));

    /// <summary>
    /// Whether the terms tend to 0 along an index on its circle, at least for some ε. The ray changes tame inner sums
    /// by a share <c>O(1 - t)</c> of their terms, and over some <c>1/(1 - t)</c> outer terms that then adds up to 0.
    /// </summary>
    private bool TermsTendToZero(int index) =>
        new TermGrowth(series, [index]).Forms.TrueForAll(form => form.Power < -Margin || !form.PowerOfEpsilon.IsZero);

    /// <summary>An inner index that no coupling holds stays small, and its sum multiplies all far terms.</summary>
    private bool HasAmplitudeBesideCouplings(int outer)
    {
        int[] free = [.. endless.Where((index, place) => index > outer && !IsCoupled(place))];
        int[] large = [.. endless.Where(index => index >= outer).Except(free)];
        return free.Length == 0 || hasAmplitude(large, free);

        bool IsCoupled(int place) => growth.Couplings.Any(form => form.Slopes[place] != 0);
    }

    private static RayVerdict VerdictOf(OuterSingularities[] runs, bool hasInnerFunction)
    {
        // At its singular point, a function's own value is a finite part. That lacks what a far saddle stands for.
        if (hasInnerFunction && runs[0].FarOneEndsInside)
            return default;

        bool isRayRight = !Array.Exists(runs, run => run.MayLeadAstray);
        if (runs[0].AllEndInside)
            return new(isRayRight, Decision.No);
        return new(isRayRight, runs[0].AllEndOutside ? Decision.Yes : Decision.Undecided);
    }

    /// <summary>The outer index, and those that a chain of forms ties to it. The others make a constant.</summary>
    private static int[] TiedToOuter(TermGrowth all)
    {
        List<int> tied = [0];
        for (int next = 0; next < tied.Count; next++)
        {
            foreach (TermGrowth.Form form in all.Forms.FindAll(form => form.Slopes[tied[next]] != 0))
                tied.AddRange([.. all.InnerPlaces.Where(place => form.Slopes[place] != 0).Except(tied)]);
        }

        return [.. tied.Order().Select(place => all.Indices[place])];
    }

    /// <summary>Whether an index takes several values, but finitely many once those outside it are fixed.</summary>
    private bool IsFinite(int index) =>
        HasArgument(index) && !series.CanGrow(index, Enumerable.Range(index, series.Indices.Length - index));

    private bool HasInnerFunction(TermGrowth sum) => sum.Indices.Any(index => series.Indices[index].IsOfFunction);

    /// <summary>Whether far inner terms have one sign. Then the sum converges absolutely, or not at all.</summary>
    private bool HasInnerSumsOfOneSign(TermGrowth sum)
    {
        var uncancelled = new TermGrowth(series with { Factors = [.. series.UncancelledFactors()] }, sum.Indices);
        return !uncancelled.Forms.Exists(form => form.ChangesSign)
            && sum.InnerPlaces.All(place => TermGrowth.IsPositive(sum.LogRatioOnAxis(place), Margin))
            && (!HasInnerFunction(sum) || HoldsInside(new(series, sum.Indices[1..])));
    }

    /// <summary>The sides on which singular points of the inner series may be passed.</summary>
    private int[] Sides(TermGrowth sum)
    {
        int side = job.Options.IDelta == IDelta.MinusI ? -1 : 1;
        bool isOneSide = job.Options.Contour != Contour.Ray || AreExactlyReal(sum.Indices[1..]);
        return isOneSide ? [side] : [side, -side];
    }

    private bool AreExactlyReal(int[] indices) => Array.TrueForAll(indices, i => series.Indices[i].IsExactlyReal);

    /// <summary>What the singular points of a sum do, for each side. Null if they cannot all be found.</summary>
    private OuterSingularities[]? FollowSingularities(TermGrowth sum)
    {
        TermGrowth reduced = sum;
        List<Complex[]> scales =
        [
            [.. sum.LogScales.Select((logScale, place) => logScale + Nudge * Math.Sqrt(place))],
        ];
        if (MergedInnerScales(sum) is { Count: > 1 } merged)
        {
            reduced = new(series, sum.Indices[..2]);
            scales = merged.ConvertAll<Complex[]>(logY => [sum.LogScales[0], logY]);

            // Any of the merged indices may start abruptly at 0, so the one that stands for them does.
            reduced.Forms.Find(form => form.Slopes[0] == 0)!.HasGammaAbove = true;
        }

        List<List<Saddle>?>? saddles = Flat.All(reduced)?.ConvertAll(flat => Saddle.All(flat, job));
        if (saddles is null || saddles.Contains(null))
            return null;

        bool isHalfCircle = job.Options.Contour == Contour.HalfCircle;
        bool countsTouching = !AreExactlyReal(sum.Indices);
        OuterSingularities[] runs = Array.ConvertAll(Sides(sum), side => new OuterSingularities(
            side,
            isHalfCircle,
            countsTouching
        ));
        foreach (Saddle saddle in saddles.SelectMany(ofFlat => ofFlat!))
        {
            foreach (Complex[] logScales in scales)
            {
                job.ThrowIfCancelled();
                foreach (OuterSingularities run in runs)
                    run.Follow(saddle, logScales);
            }
        }

        return runs;
    }

    /// <summary>
    /// Whether the limit along the ray is that of the sums in their order. It is if the series converges absolutely,
    /// and positive terms do if they have any limit. Where the inner sums have a fixed length, the ray only multiplies
    /// their terms by fixed powers of t, and it is enough that the terms tend to 0.
    /// </summary>
    private bool LimitsCommute()
    {
        bool hasPositiveFactors = series.UncancelledFactors().TrueForAll(IsPositive);
        bool hasPositiveArguments = Array.TrueForAll(series.Indices, index =>
            index.LogArgument is not Complex logArgument || logArgument.Imaginary == 0
        );
        return (hasPositiveFactors && hasPositiveArguments) || HoldsOnBoundary(series, growth, slack: 1);

        static bool IsPositive(HornFactor factor) =>
            factor.Base.Constant is { IsReal: true, Real.Sign: >= 0 } && factor.Shape.Slopes.Min() >= 0;
    }
}
