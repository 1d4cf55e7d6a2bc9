using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>The transport of the differential system, which serves every series at every point.</summary>
internal sealed class TransportMethod(SeriesProblem problem) : ISeriesMethod
{
    public string Name => "the transport";

    public bool CanProve => true;

    public int LowestPower => Expansion.LowestPower;

    public double Growth => Expansion.Growth;

    public Singularities Singularities => Expansion.Singularities;

    /// <summary>The system is derived when it is first needed.</summary>
    private TransportExpansion Expansion => field ??= Prepare();

    /// <summary>The cost of a transport with small parameters and arguments, in terms of a direct sum.</summary>
    public static double LeastTerms(SeriesProblem problem, int bits)
    {
        // Other solutions of a confluent system can grow like the exponential of a ratio of the arguments.
        double terms = Tuning.CostOfTransport(problem.Dimension, bits) * Tuning.DerivationOverTypical(Order(problem));
        bool isConfluent = Array.Exists(problem.Support.Growth, growth => growth < 0);
        bool isStiff = isConfluent && problem.Scales.Log2Spread > Tuning.StiffSpreadBits;
        return isStiff ? Math.Max(terms, Tuning.MostSummedTerms) : terms;
    }

    public double Cost(Accuracy accuracy, double budget)
    {
        (int batches, int bits) = problem.Grid(accuracy);
        SeriesScales scales = problem.Scales;

        double terms = LeastTerms(problem, bits) + Tuning.TransportTermsPerVariation * scales.Variation;
        if (problem.Job.Options.RequireProof)
            terms += Tuning.TermsOfPlainPolygon(bits, scales.Log2Reach, scales.Parameters, scales.Exponential);
        return Math.Min(batches * terms * Tuning.CostOfLaneTerm(bits), double.MaxValue);
    }

    /// <summary>What following the growth and the oscillations of the solutions takes at best.</summary>
    public double SureCost(Accuracy accuracy) =>
        Tuning.SureTermsPerVariation * problem.Scales.Variation * problem.CostOfTerm(accuracy);

    public SeriesExpansion? TryExpand(Accuracy accuracy)
    {
        // Inside the domain of convergence, singular points of the system are none of the function's.
        bool converges = problem.Decay is not null;
        (BallSeries[] outputs, PathFacts facts) = Expansion.Expand(accuracy.Order, accuracy.Bits, converges);
        return new(outputs[0], converges ? facts & PathFacts.Estimated : facts);
    }

    /// <summary>About the order of the operators: the most factors on one side of a ratio of terms.</summary>
    private static int Order(SeriesProblem problem)
    {
        int FactorsOfRatio(int index) =>
            problem.Series.Factors.Sum(factor => factor.Shape.Ratio(factor.Shape.Slopes[index]).Length);

        return Enumerable.Range(0, problem.Dimension).Max(FactorsOfRatio) / 2;
    }

    private TransportExpansion Prepare()
    {
        Job job = problem.Job;
        Func<SeriesAtPoint, RaySystem> derive = job.Options.PreRestriction
            ? DeriveOnRay
            : RayRestriction.AfterDeriving(problem.Series, job);

        // Inside its domain of convergence a series is continuous, so I0 changes nothing.
        Drift? drift = problem.Decay is null ? problem.Drift : null;
        return new(problem.Series, problem.Support, derive, wholeBasis: false, drift, job);
    }

    private RaySystem DeriveOnRay(SeriesAtPoint point)
    {
        var shape = SeriesShape.OnRay(problem.Series, problem.Support, problem.Job.Limits);
        return RaySystem.Derive(point, shape, problem.Plans, problem.Job);
    }
}
