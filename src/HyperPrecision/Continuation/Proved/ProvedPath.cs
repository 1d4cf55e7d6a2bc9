using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Taylor steps along a polygon, with a proved error. The steps are planned once, from the end backwards and in
/// doubles, and each learns how its errors reach the outputs. A batch then only adds up its residuals.
/// </summary>
internal sealed class ProvedPath : IProvedStage
{
    private readonly PolynomialSystem equations;
    private readonly List<int[]> blocks;
    private readonly int outputs;
    private readonly EpsilonDisc disc;
    private readonly Job job;
    private readonly List<ProvedStep> steps = [];

    /// <summary>At the start of the earliest step that has been planned.</summary>
    private Sensitivity sensitivity;

    /// <summary>Longer pieces are not tried, since the latest step needed more halvings than these.</summary>
    private int expectedHalvings;

    /// <param name="equations">The system.</param>
    /// <param name="centres">The vertices of the polygon. No singular point is as near to one as the next is.</param>
    /// <param name="outputs">How many of the first components are wanted.</param>
    /// <param name="disc">The values of ε. It may shrink.</param>
    /// <param name="job">The call.</param>
    /// <exception cref="UnsupportedException">A step has no bound.</exception>
    public ProvedPath(PolynomialSystem equations, List<BigComplex> centres, int outputs, EpsilonDisc disc, Job job)
    {
        this.equations = equations;
        this.outputs = outputs;
        this.disc = disc;
        this.job = job;
        blocks = equations.Blocks(term => term.IsLeft);
        sensitivity = Sensitivity.AtEnd(equations.Rank, outputs);

        using var system = new SystemOnDisc(equations, isRegular: true);
        for (int k = centres.Count - 1; k > 0; k--)
        {
            List<ProvedStep> pieces = [];
            Plan(system, centres[k - 1], centres[k], halvings: 0, pieces);
            steps.AddRange(pieces.Chunk(Tuning.MostPiecesOfProvedStep).Select(ProvedStep.Join));
            expectedHalvings = (int)Math.Log2(Math.Max(1, pieces.Count - 1));
        }
        steps.Reverse();
    }

    public int Steps => steps.Count;

    public Samples[] Carry(Samples[] vector, Batch batch)
    {
        Magnitude error = AtEnd(Array.ConvertAll(vector, component => component.Error));
        LaneNumber[] g = batch.Vector(vector.Length);
        for (int i = 0; i < g.Length; i++)
            error += AtStart[i] * batch.Round(batch.Lanes.From(vector[i].Values), into: g[i]);

        LaneSystem system = LaneSystem.Of(equations, batch).WithLeftSideTimesVariable();
        foreach (ProvedStep step in steps)
            error += step.Move(g, system, blocks, batch);
        return Array.ConvertAll(g[..outputs], value => new Samples(batch.Values(value), error));
    }

    public Magnitude[] Bound(Magnitude[] vector, EpsilonRing ring) => [.. Enumerable.Repeat(AtEnd(vector), outputs)];

    private Magnitude[] AtStart => field ??= sensitivity.Weights;

    /// <summary>The most that a vector with these bounds at the start gives an output.</summary>
    private Magnitude AtEnd(Magnitude[] vector) =>
        AtStart.Zip(vector, (weight, bound) => weight * bound).Aggregate((sum, term) => sum + term);

    /// <summary>Adds a piece that comes before those planned so far, or if it is too long, its two halves.</summary>
    private void Plan(SystemOnDisc system, BigComplex from, BigComplex to, int halvings, List<ProvedStep> pieces)
    {
        job.ThrowIfCancelled();
        if (steps.Count + pieces.Count > job.Limits.MaxTerms / Tuning.TermsOfProvedStep)
            throw job.TooManyTerms();

        if (halvings >= expectedHalvings && TryPlan(system, from, to) is ProvedStep piece)
        {
            pieces.Add(piece);
            return;
        }
        if (halvings == Tuning.MostProvedHalvings)
            throw Job.NoProof("a step of the transport where the system is too ill-conditioned for a bound in doubles");

        BigComplex middle = (from + to).ScaleB(-1);
        Plan(system, middle, to, halvings + 1, pieces);
        Plan(system, from, middle, halvings + 1, pieces);
    }

    private ProvedStep? TryPlan(SystemOnDisc system, BigComplex from, BigComplex to, bool mayShrinkDisc = true)
    {
        DiscSystem local = system.Around(from, to - from, disc, sensitivity.Units);
        if (local.TryBoundInverse() is not NormMatrix inverse)
        {
            disc.Shrink(Tuning.DiscBitsAfterFailure);
            return null;
        }

        (NormMatrix first, NormMatrix later) = local.BoundQuotient(inverse);
        if (StepGain.TryTimesExponential(sensitivity.Row, first + later) is not NormMatrix gain)
            return null;

        // The transition matrix is one more series whose residual reaches the outputs through these weights.
        NormMatrix weights = gain * inverse;
        NearTransition transition = local.Transition(weights, Tuning.TransitionTolerance);
        NormMatrix reach = sensitivity.Row + sensitivity.Row * NormMatrix.Of(transition.AtOne);
        double widthOfSlack = TypicalRatio(transition.Slack, reach);
        if (mayShrinkDisc && disc.Log2Radius is not null && widthOfSlack > Tuning.WidestTransition)
        {
            double excessBits = Math.Min(Math.Log2(widthOfSlack / Tuning.WidestTransition), Tuning.MostDiscBitsAtOnce);
            disc.Shrink((int)Math.Ceiling(excessBits));
            return TryPlan(system, from, to, mayShrinkDisc: false);
        }

        NormMatrix miss = transition.Cut + transition.Slack + sensitivity.Row * transition.Rounding;
        if (sensitivity.TryStepBack(transition.AtOne, miss, TypicalRatio(miss, reach)) is not Sensitivity earlier)
            return null;

        var piece = new ProvedStep(from, to, local.WeightsOfGivenRows(weights), sensitivity.Weights);
        sensitivity = earlier;
        return piece;
    }

    /// <summary>
    /// The median. A component that reaches the outputs only through ε has a ratio near 1 on any disc, and does no
    /// harm.
    /// </summary>
    private static double TypicalRatio(NormMatrix row, NormMatrix other) =>
        Enumerable.Range(0, row.Columns).Select(j => row[0, j] / other[0, j]).Order().ElementAt((row.Columns - 1) / 2);
}
