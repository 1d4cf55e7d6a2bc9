using HyperPrecision.Bounds;
using HyperPrecision.Epsilon;
using HyperPrecision.Horn;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>One series at one point, with what all methods know about it. Not thread-safe.</summary>
internal sealed class SeriesProblem
{
    private int? lowestPowerOfTerms;

    /// <summary>Rejects a series without a value.</summary>
    public SeriesProblem(SeriesAtPoint series, Job job, PlanCache plans)
    {
        Series = series.WithoutIdleIndices().Simplified();
        Job = job;
        Plans = plans;
        Support = new(Series);
        Scales = new(Series, Support.Growth);
        if (series.HasDrift)
            Drift = Drift.OfFunction(series.WithoutIdleIndices().SimplifiedWithDrift(), plans, job);

        Extent = FiniteExtent.IfSummable(Support, Dimension, job.Limits);
        TermRatio? ratio = Dimension == 1 ? TermRatio.Of(Series) : null;
        if (Extent is null && job.Options.Contour.Waypoints.Count == 0)
            Decay = ratio is null ? TermDecay.IfInside(Series, Support.Growth) : TermDecay.IfInside(Series, ratio);

        // Outside its domain of convergence a series may be discontinuous, and only the transport follows I0.
        bool mustBeTransported = Extent is null && (AsksForTransport || (Drift is not null && Decay is null));
        Ratio = mustBeTransported ? null : ratio;
    }

    /// <summary>The simplified series, at <c>I0 = 0</c>.</summary>
    public SeriesAtPoint Series { get; }

    public TermSupport Support { get; }

    public SeriesScales Scales { get; }

    public Job Job { get; }

    public PlanCache Plans { get; }

    /// <summary>Null if no argument holds <c>I0</c>.</summary>
    public Drift? Drift { get; }

    /// <summary>Null unless the series terminates, and is short enough to sum.</summary>
    public FiniteExtent? Extent { get; }

    /// <summary>
    /// Null unless the series has no extent, and is proved to converge at the point and along the whole contour.
    /// </summary>
    public TermDecay? Decay { get; }

    /// <summary>
    /// Null unless the series has one index, and neither the options nor <c>I0</c> call for the transport.
    /// </summary>
    public TermRatio? Ratio { get; }

    /// <summary>
    /// Whether <see cref="Ratio"/> has the radius of convergence 1, and the contour does not go beyond it.
    /// </summary>
    public bool StaysInClosedDisc =>
        Ratio is { IsBalanced: true } && Job.Options.Contour.Waypoints.Count == 0 && Ratio.Argument.Norm <= 1;

    public int Dimension => Series.Arguments.Count;

    /// <summary>Whether the value is the sum of the terms, so that no singular point has a say in it.</summary>
    public bool IsPlainSum => Extent is not null || Decay is not null;

    /// <summary>Whether the options name a way to transport. Only a series that terminates is then summed.</summary>
    public bool AsksForTransport => Job.Options.SummedBoundary || !Job.Options.PreRestriction;

    /// <summary>A lower bound on the power of ε in every term, and so in the value at any regular point.</summary>
    public int LowestPowerOfTerms => lowestPowerOfTerms ??= Support.LowestPower();

    /// <summary>The scale on which the terms vary with ε. Null if they do not.</summary>
    public double? Log2EpsilonScale =>
        Series.Domain.HasEpsilon ? Scales.Log2EpsilonScale(exponents: [], log2Nearness: 0) : null;

    /// <summary>How many coefficients an expansion computes: 1 without ε.</summary>
    public int Coefficients(Accuracy accuracy) =>
        Series.Domain.HasEpsilon ? Math.Max(accuracy.Order - LowestPowerOfTerms + 1, 1) : 1;

    /// <summary>The batches of a grid in ε that give the accuracy, and the bits of their values.</summary>
    public (int Batches, int Bits) Grid(Accuracy accuracy)
    {
        if (!Series.Domain.HasEpsilon)
            return (1, accuracy.Bits);

        GridSize size = GridSize.Cheapest(Coefficients(accuracy), accuracy.Bits);
        return (size.Points / Batch.Points, size.ValueBits);
    }

    /// <summary>
    /// The microseconds of one term of a power series, at all the values of ε that the accuracy needs.
    /// </summary>
    public double CostOfTerm(Accuracy accuracy)
    {
        (int batches, int bits) = Grid(accuracy);
        return batches * Tuning.CostOfLaneTerm(bits);
    }

    /// <summary>
    /// Whether work of so many microseconds may be begun. Short work always may, and its terms are counted as it goes.
    /// </summary>
    public bool IsAffordable(double cost, Accuracy accuracy) =>
        cost < Tuning.CostOfShortWork || cost / CostOfTerm(accuracy) <= Job.Limits.MaxTerms;

    /// <summary>The bits by which the solutions of the system of <see cref="Ratio"/> drift apart on the way.</summary>
    public double GrowthOfOtherSolutions()
    {
        bool hasSingularPoint = Ratio is { IsBalanced: true } && Ratio.Argument != 1;
        double log2Nearness = hasSingularPoint ? Math.Max(0, -(1 - Ratio!.Argument).Log2) : 0;
        return SolutionGrowth.AlongPath(Series, Scales, log2Nearness);
    }
}
