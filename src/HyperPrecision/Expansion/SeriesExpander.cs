using HyperPrecision.Numbers;
using HyperPrecision.Pfaffian;
using HyperPrecision.Series;
using HyperPrecision.Transport;

namespace HyperPrecision.Expansion;

/// <summary>Laurent coefficients, each in a ball that holds it, and what happened on the way to them.</summary>
internal readonly record struct SeriesExpansion(BallSeries Coefficients, PathFacts Facts);

/// <summary>Expands one series at one point, by the cheapest route that applies: an exact sum, a direct sum or transport. Not thread-safe.</summary>
internal sealed class SeriesExpander
{
    /// <summary>Terminating series beyond this degree go to the transport.</summary>
    private const int HighestSummedDegree = 1 << 20;

    /// <summary>The work, in terms of a few words each, up to which a terminating series is summed exactly.</summary>
    private const double ExactBudget = 1e6;

    private readonly SeriesAtPoint series;
    private readonly TermSupport support;
    private readonly Job job;
    private readonly (int[] Indices, int Degree, double Terms)? extent;
    private readonly TransportExpansion? transport;
    private GridExpansion? directSum;

    /// <summary>Does all that does not depend on the precision.</summary>
    public SeriesExpander(SeriesAtPoint series, Job job, PlanCache? plans = null)
    {
        if (series.Arguments.Count > job.Limits.MaxVariables)
        {
            throw new LimitException($"The series has {series.Arguments.Count} indices, more than {job.Limits.MaxVariables}. Raise Limits.MaxVariables.");
        }
        (this.series, this.job) = (series.Simplified(), job);
        support = new(this.series);
        extent = Extent();
        if (extent is null && !DirectSum.IsCheaper(this.series, support, job.Options))
        {
            SeriesShape shape = SeriesShape.Of(this.series, support, job.Limits);
            plans ??= new();
            transport = new(this.series, support, point => RaySystem.Derive(point, shape, plans, job), wholeBasis: false, job);
        }
        LowestPower = transport?.LowestPower ?? support.LowestPower();
        if (-LowestPower > job.Limits.MaxOrder) throw new LimitException($"The series has a pole of order {-LowestPower} in eps. Raise Limits.MaxOrder.");
    }

    /// <summary>A lower bound on the leading power, nearly always attained.</summary>
    public int LowestPower { get; }

    /// <summary>Aims at radii of <c>2^-bits</c> times the typical size of the coefficients.</summary>
    public SeriesExpansion Expand(int order, int bits)
    {
        if (transport is not null)
        {
            (BallSeries[] outputs, PathFacts facts) = transport.Expand(order, bits);
            return new(outputs[0], facts);
        }

        var scales = new SeriesScales(series, support.Growth);
        int top = Math.Max(order, LowestPower);
        int count = series.Domain.HasEpsilon ? top - LowestPower + 1 : 1;
        if (extent is var (indices, degree, terms) && terms * count * (1 + Math.Pow(degree * scales.Height * count / 1500.0, 2)) <= ExactBudget)
        {
            ComplexRational[] exact = ExactSum.Coefficients(series, indices, degree, LowestPower, top, job);
            return new(new BallSeries(LowestPower, Array.ConvertAll(exact, z => Ball.FromRational(z, bits + 16))).Truncate(order), PathFacts.None);
        }

        directSum ??= new(
            batch => DirectSum.Evaluate(series, extent?.Indices, extent?.Degree, batch),
            -LowestPower,
            series.Domain.HasEpsilon ? scales.Log2EpsilonScale([]) : null,
            expectedLoss: 0,
            scales.DeepestCancellation,
            job);
        return new(directSum.Expand(order, bits).Outputs[0], PathFacts.None);
    }

    /// <summary>The last indices, the last degree and a bound on the terms of a terminating series that is short enough to sum.</summary>
    private (int[], int, double)? Extent()
    {
        if (!support.IsFinite || support.LastDegree(HighestSummedDegree) is not int degree) return null;
        int[] indices = [.. series.Arguments.Select((_, i) => support.LastIndex(i, degree) ?? degree)];
        double inBox = indices.Aggregate(1.0, (product, last) => product * (last + 1));
        double terms = Math.Min(inBox, DirectSum.TermsUpTo(degree, indices.Length));
        bool needsSum = indices.Length == 1 || Array.Exists(support.Growth, growth => growth > 0);
        return terms <= (needsSum ? job.Limits.MaxTerms : ExactBudget) ? (indices, degree, terms) : null;
    }
}
