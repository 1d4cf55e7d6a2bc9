using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>
/// A series in one index at a large argument, from its solutions at infinity (<see cref="PfqAtInfinity"/>). The cost
/// falls as the argument grows.
/// </summary>
internal sealed class InfinityMethod : ISeriesMethod
{
    private readonly SeriesProblem problem;
    private readonly PfqForm form;

    private InfinityMethod(SeriesProblem problem, PfqForm form)
    {
        this.problem = problem;
        this.form = form;
    }

    public string Name => "the expansion at infinity";

    public bool CanProve => true;

    public int LowestPower => problem.LowestPowerOfTerms;

    /// <summary>
    /// A solution that is smaller than any precision within the limits could show is not pursued. A result that it
    /// alone makes up is then 0, with the bound that was reached.
    /// </summary>
    public double Growth
    {
        get
        {
            double growth = SolutionGrowth.AlongPath(problem.Series, problem.Scales, log2Nearness: 0);
            return growth * DecimalNumber.DigitsPerBit <= problem.Job.Limits.MaxDigits ? growth : 0;
        }
    }

    /// <summary>Its expansions are divided by 10 to this power.</summary>
    public BigInteger Decades { get; private init; }

    private ComplexRational Z => form.Argument;

    private ExpandOptions Options => problem.Job.Options;

    /// <summary>
    /// Whether the contour goes round the branch point <c>t = 1/z</c> on a side that has to be chosen.
    /// </summary>
    private bool PassesBranchPoint =>
        form.Kappa == 0 && Z.Real > 1 && (Z.IsReal || Options.Contour == Contour.HalfCircle);

    public static InfinityMethod? IfApplies(SeriesProblem problem)
    {
        if (problem.Ratio is not TermRatio ratio || problem.AsksForTransport || !InfinityForecast.IsFar(ratio))
            return null;

        // An argument that is zero but drifts is another variable.
        if (problem.Drift is { Dimension: > 1 })
            return null;

        if (PfqForm.Of(ratio) is not PfqForm form)
            return null;
        return form.Kappa > 0 || StaysOnKnownSheet(form, problem.Job.Options) ? new(problem, form) : null;
    }

    /// <summary>The method for the value over a power of ten; null if the value itself is within the range.</summary>
    public InfinityMethod? ScaledIfBeyondRange()
    {
        BigInteger decades = form.Start > 0 ? 0 : PfqAtInfinity.DecadesOf(form);
        return decades.IsZero ? null : new(problem, form) { Decades = decades };
    }

    public double Cost(Accuracy accuracy, double budget) =>
        InfinityForecast.Of(form, accuracy.Order, accuracy.Bits, budget, problem.Job)?.Cost ?? double.PositiveInfinity;

    public SeriesExpansion? TryExpand(Accuracy accuracy)
    {
        int bits = accuracy.Bits + Tuning.RoundingGuardBits;
        (BallSeries value, BallSeries firstTerm) = FirstTerms(accuracy.Order + form.PoleOrder, bits);
        if (!firstTerm.Coefficients.IsEmpty)
        {
            if (TryPfq(accuracy.Order - firstTerm.LowestPower, accuracy.Bits) is not BallSeries pfq)
                return null;
            value = BallSeries.Add(value, BallSeries.Multiply(firstTerm, pfq, bits), bits);
        }

        BallSeries wanted = BallSeries.Create(LowestPower, accuracy.Order, power => value[power]);
        bool isReal = !problem.Series.Domain.HasI && !PassesBranchPoint;
        return new(isReal ? SeriesFunctions.Re(wanted) : wanted, Facts(wanted));
    }

    /// <summary>
    /// A polygon may wind round the branch point, and the half circle meets it where <c>Re z = 1</c>.
    /// </summary>
    private static bool StaysOnKnownSheet(PfqForm form, ExpandOptions options) =>
        options.Contour == Contour.Ray || (options.Contour == Contour.HalfCircle && form.Argument.Real != 1);

    /// <summary>The sum of the terms before <c>t_N</c>, and <c>t_N</c> from its leading power on.</summary>
    private (BallSeries Before, BallSeries FirstTerm) FirstTerms(int order, int bits)
    {
        int highest = Math.Max(order, LowestPower);
        ComplexRational[] SumThrough(int last) =>
            ExactSum.Coefficients(problem.Series, [form.Start], last, LowestPower, highest, problem.Job);
        BallSeries Rounded(IEnumerable<ComplexRational> exact) =>
            new(LowestPower, [.. exact.Select(z => Ball.FromRational(z, bits))]);

        ComplexRational[] before = SumThrough(form.Start - 1);
        IEnumerable<ComplexRational> firstTerm = SumThrough(form.Start).Zip(before, (with, without) => with - without);
        return (Rounded(before), Rounded(firstTerm).TrimExactZeros());
    }

    private BallSeries? TryPfq(int order, int bits)
    {
        Job job = problem.Job;
        if (InfinityForecast.Of(form, order, bits, double.PositiveInfinity, job) is not InfinityForecast forecast)
            return null;
        return new PfqAtInfinity(form, forecast, IsFromAbove(), Decades, job.Cancellation).TryEvaluate();
    }

    private bool IsFromAbove()
    {
        Debug.Assert(problem.Drift is null || form.Kappa > 0, "Beyond the disc, only the transport follows I0.");
        return PassesBranchPoint ? Options.IDelta == IDelta.PlusI : Z.Imaginary.Sign >= 0;
    }

    /// <summary>What the transport would meet. A confluent series has no singular point to pass.</summary>
    private PathFacts Facts(BallSeries value)
    {
        if (form.Kappa > 0)
            return PathFacts.None;
        if (Options.Contour != Contour.Ray)
            return PathFacts.LeftRealAxis;
        if (!PassesBranchPoint)
            return PathFacts.None;

        // For a real series the two sides give complex conjugates, which differ only if the value is complex.
        bool sideMatters = problem.Series.Domain.HasI || VisibleParts.HasImaginaryPart(value);
        return PathFacts.LeftRealAxis | (sideMatters ? PathFacts.PassedSingularPoint : PathFacts.None);
    }
}
