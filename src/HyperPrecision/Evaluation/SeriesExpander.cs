using HyperPrecision.Bounds;
using HyperPrecision.Epsilon;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>Laurent coefficients, each in a ball that holds it, and what happened on the way to them.</summary>
internal readonly record struct SeriesExpansion(BallSeries Coefficients, PathFacts Facts);

/// <summary>Expands one series at one point, by the cheapest route that applies: an exact sum, a direct sum or transport. Not thread-safe.</summary>
internal sealed class SeriesExpander
{
    /// <summary>A terminating series with more terms than this goes to the transport, if it can.</summary>
    private const int MostSummedTerms = 1 << 20;

    /// <summary>The work, in operations on short rationals, up to which a terminating series is summed exactly.</summary>
    private const double ExactBudget = 1e6;

    private readonly SeriesAtPoint series;
    private readonly TermSupport support;
    private readonly SeriesScales scales;
    private readonly Job job;
    private readonly PlanCache plans;

    /// <summary>Of a terminating series that is short enough to sum.</summary>
    private readonly (int[] LastIndices, int Degree, double Terms)? extent;

    /// <summary>Of a series that converges at the point, and along the whole contour.</summary>
    private readonly TermDecay? decay;
    private TransportExpansion? transport;
    private GridExpansion? directSum;

    /// <summary>Rejects a series without a value, and derives its system unless it may be summed.</summary>
    public SeriesExpander(SeriesAtPoint series, Job job, PlanCache? plans = null)
    {
        if (series.Arguments.Count > job.Limits.MaxVariables)
        {
            throw new LimitException(
                $"The series has {series.Arguments.Count} indices, more than {job.Limits.MaxVariables}. Raise Limits.MaxVariables."
            );
        }
        (this.series, this.job, this.plans) = (series.WithoutIdleIndices().Simplified(), job, plans ?? new());
        support = new(this.series);
        scales = new(this.series, support.Growth);
        extent = Extent();
        if (extent is null && job.Options.Contour.Waypoints.Count == 0)
            decay = TermDecay.IfWellInside(this.series, support.Growth);
        LowestPower = extent is null && decay is null ? Transport.LowestPower : support.LowestPower();
        if (-LowestPower > job.Limits.MaxOrder)
            throw new LimitException($"The series has a pole of order {-LowestPower} in eps. Raise Limits.MaxOrder.");
    }

    /// <summary>A lower bound on the leading power, nearly always attained.</summary>
    public int LowestPower { get; }

    private TransportExpansion Transport =>
        transport ??= new(
            series,
            support,
            job.Options.PreRestriction ? Derive : RayRestriction.AfterDeriving(series, job),
            wholeBasis: false,
            job
        );

    private GridExpansion DirectSum =>
        directSum ??= new(
            Sum,
            -LowestPower,
            series.Domain.HasEpsilon ? scales.Log2EpsilonScale([]) : null,
            expectedLoss: 0,
            scales.DeepestCancellation,
            job
        );

    /// <summary>Aims at radii of <c>2^-bits</c> times the typical size of the coefficients.</summary>
    public SeriesExpansion Expand(int order, int bits)
    {
        int top = Math.Max(order, LowestPower);
        int count = series.Domain.HasEpsilon ? top - LowestPower + 1 : 1;
        if (
            extent is var (lastIndices, degree, terms)
            && terms * count * (1 + Math.Pow((double)degree * scales.Height * count / 1500, 2)) <= ExactBudget
        )
        {
            ComplexRational[] exact = ExactSum.Coefficients(series, lastIndices, degree, LowestPower, top, job);
            return new(
                new BallSeries(LowestPower, Array.ConvertAll(exact, z => Ball.FromRational(z, bits + 16))).Truncate(
                    order
                ),
                PathFacts.None
            );
        }
        if (extent is not null || IsDirectSumCheaper(bits))
            return new(DirectSum.Expand(order, bits).Outputs[0], PathFacts.None);

        // Inside the domain of convergence, singular points of the system are none of the function's.
        (BallSeries[] outputs, PathFacts facts) = Transport.Expand(order, bits);
        return new(outputs[0], decay is null ? facts : PathFacts.None);
    }

    /// <summary>The cost of a transport, in terms of a direct sum, is mostly that of deriving the system; in one variable, that of a few steps.</summary>
    private bool IsDirectSumCheaper(int bits)
    {
        int n = series.Arguments.Count;
        double transportCost = n == 1 ? 600 + 8.0 * bits : 1000 * Math.Pow(4, n - 2);

        // Other solutions of a confluent system can grow like the exponential of a ratio of the arguments.
        if (Array.Exists(support.Growth, growth => growth < 0) && scales.Log2Spread > 10)
            transportCost = Math.Max(transportCost, MostSummedTerms);
        bool asksForTransport = job.Options.SummedBoundary || !job.Options.PreRestriction;
        return decay is not null
            && !asksForTransport
            && TermDecay.TermsUpTo(Math.Max(decay.DegreeFor(bits + 32), TermDecay.LeastDegree(series)), n)
                < transportCost;
    }

    private RaySystem Derive(SeriesAtPoint point) =>
        RaySystem.Derive(point, SeriesShape.Of(series, support, job.Limits), plans, job);

    private BatchValues Sum(Batch batch)
    {
        var shells = new ShellSums(
            series,
            [new int[series.Arguments.Count]],
            batch.Lanes.One,
            batch,
            extent?.LastIndices
        );
        LaneNumber[] sum = shells.TrySum(
            extent?.Degree ?? (long)TermDecay.LeastDegree(series),
            isComplete: extent is not null,
            mostShells: long.MaxValue
        )!;
        return new([batch.Read(sum[0])]);
    }

    private (int[], int, double)? Extent()
    {
        int n = series.Arguments.Count;
        bool mustBeSummed = n == 1 || Array.Exists(support.Growth, growth => growth > 0);
        int mostTerms = mustBeSummed ? (int)Math.Min(job.Limits.MaxTerms, 1 << 30) : MostSummedTerms;
        if (!support.IsFinite || support.LastDegree(mostTerms) is not int degree)
            return null;
        int[] lastIndices = [.. Enumerable.Range(0, n).Select(i => support.LastIndex(i, degree) ?? degree)];
        double terms = Math.Min(
            lastIndices.Aggregate(1.0, (product, last) => product * (last + 1)),
            TermDecay.TermsUpTo(degree, n)
        );
        return terms <= mostTerms ? (lastIndices, degree, terms) : null;
    }
}
