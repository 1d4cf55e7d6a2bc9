using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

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

    /// <summary>A solution that is absent is known to be so exactly, so no zero hides behind it.</summary>
    public double Growth => 0;

    /// <summary>Its expansions are divided by 10 to this power.</summary>
    public BigInteger Decades { get; private init; }

    private ComplexRational Z => form.Argument.Value;

    private ExpandOptions Options => problem.Job.Options;

    /// <summary>Whether the contour goes round the branch point <c>t = 1/z</c> on a side that has to be chosen.</summary>
    private bool PassesBranchPoint =>
        form.Kappa == 0 && Z.Real > 1 && (Z.IsReal || Options.Contour == Contour.HalfCircle);

    public static InfinityMethod? IfApplies(SeriesProblem problem)
    {
        if (problem.Dimension != 1 || problem.Extent is not null || problem.AsksForTransport)
            return null;
        if (PfqForm.Of(problem.Series) is not PfqForm form || !InfinityForecast.IsFar(form))
            return null;

        // An argument that is zero but drifts is another variable.
        if (problem.Drift is { Dimension: > 1 })
            return null;

        bool applies = form.Kappa == 0 ? StaysOnKnownSheet(form, problem.Job.Options) : HasDominantPart(form);
        return applies ? new(problem, form) : null;
    }

    /// <summary>The method for the value over a power of ten; null if the value itself is within the range.</summary>
    public InfinityMethod? ScaledIfBeyondRange()
    {
        BigInteger decades = PfqAtInfinity.DecadesOf(form);
        return decades.IsZero ? null : new(problem, form) { Decades = decades };
    }

    public double Cost(Accuracy accuracy, double budget) => Forecast(accuracy, budget)?.Cost ?? double.PositiveInfinity;

    public SeriesExpansion? TryExpand(Accuracy accuracy)
    {
        if (Forecast(accuracy, double.PositiveInfinity) is not InfinityForecast forecast)
            return null;

        Job job = problem.Job;
        var solutions = new PfqAtInfinity(
            form,
            forecast.Parameters,
            IsFromAbove(),
            forecast.Bits,
            forecast.MostTerms,
            job.Cancellation
        )
        {
            Decades = Decades,
        };
        if (solutions.TryEvaluate() is not BallSeries function)
            return null;

        BallSeries value = TimesFirstTerm(function, forecast.Bits);
        value = BallSeries.Create(LowestPower, accuracy.Order, power => value[power]);

        bool isReal = !problem.Series.Domain.HasI && !PassesBranchPoint;
        return new(isReal ? SeriesFunctions.Re(value) : value, Facts(value));
    }

    /// <summary>
    /// A polygon may wind round the branch point, and the half circle meets it where <c>Re z = 1</c>.
    /// </summary>
    private static bool StaysOnKnownSheet(PfqForm form, ExpandOptions options) =>
        options.Contour == Contour.Ray || (options.Contour == Contour.HalfCircle && form.Argument.Value.Real != 1);

    /// <summary>A series that ends at <c>ε = 0</c> has a leading term that the exponentials say nothing of.</summary>
    private static bool HasDominantPart(PfqForm form) =>
        PfqAtInfinity.HasAlgebraicPart(form) || !Array.Exists(form.Upper, PfqForm.IsPoleOfGamma);

    private InfinityForecast? Forecast(Accuracy accuracy, double budget)
    {
        int polesOfFirstTerm = form.FirstTerm.Count(factor =>
            factor.Shape.InDenominator && factor.Base.Constant.IsZero
        );
        return InfinityForecast.Of(form, accuracy.Order + polesOfFirstTerm, accuracy.Bits, budget, problem.Job);
    }

    private bool IsFromAbove()
    {
        if (!PassesBranchPoint)
            return Z.Imaginary.Sign >= 0;

        // On the ray, z + iδ d is off the cut by δ Re d.
        int sideOfDrift = Options.Contour == Contour.Ray ? form.Argument.Drift.Real.Sign : 0;
        return sideOfDrift == 0 ? Options.IDelta == IDelta.PlusI : sideOfDrift > 0;
    }

    private BallSeries TimesFirstTerm(BallSeries function, int bits)
    {
        foreach ((FactorShape shape, Parameter factorBase) in form.FirstTerm)
        {
            int order = function.Coefficients.Length + 1;
            var factor = BallSeries.FromPolynomial([factorBase.Constant, factorBase.Slope], order, bits);
            function = shape.InDenominator
                ? BallSeries.Divide(function, factor, bits)
                : BallSeries.Multiply(function, factor, bits);
        }
        return function;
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
        bool sidesMirror = problem.Drift is null && !problem.Series.Domain.HasI;
        bool sideMatters = !sidesMirror || VisibleParts.HasImaginaryPart(value);
        return PathFacts.LeftRealAxis | (sideMatters ? PathFacts.PassedSingularPoint : PathFacts.None);
    }
}
