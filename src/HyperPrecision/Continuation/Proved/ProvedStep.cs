using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>A Taylor step, and what its errors do to the outputs at the end of the path.</summary>
/// <param name="From">Its centre.</param>
/// <param name="To">Its end.</param>
/// <param name="OfResidual">An output changes by at most these weights times the residuals of the rows.</param>
/// <param name="OfResult">And by at most these times the errors of the components at its end.</param>
internal sealed record ProvedStep(BigComplex From, BigComplex To, Magnitude[] OfResidual, Magnitude[] OfResult)
{
    /// <summary>
    /// One step through neighbouring pieces of a segment, which are given from the last to the first. The residual of a
    /// piece is that of the whole, times its share of the length. That is at most 1.
    /// </summary>
    public static ProvedStep Join(ProvedStep[] pieces)
    {
        Magnitude[] ofResidual = Magnitudes.Sum(
            [.. pieces.Select(piece => piece.OfResidual)],
            pieces[0].OfResult.Length
        );
        return new(pieces[^1].From, pieces[0].To, ofResidual, pieces[0].OfResult);
    }

    /// <summary>Moves a vector, and returns a bound on what this step adds to the error of an output.</summary>
    /// <param name="g">The vector, which is overwritten.</param>
    /// <param name="system"><c>t P dg/dt = Q g</c>.</param>
    /// <param name="blocks">The diagonal blocks of <c>P</c>.</param>
    /// <param name="batch">The points and the precision.</param>
    public Magnitude Move(LaneNumber[] g, LaneSystem system, List<int[]> blocks, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        using var scope = lanes.Memory.Enter();
        LaneNumber step = lanes.From(To - From);
        LaneSystem local = system.Around(lanes.From(From), step, lanes).WithRightSideTimes(step, lanes);

        CheckedSeries series = new CheckedTaylorSeries(local, blocks, batch).Sum(g);

        Magnitude error = Magnitude.Zero;
        for (int i = 0; i < g.Length; i++)
            error += OfResidual[i] * series.Residual[i] + OfResult[i] * batch.Round(series.Sum[i], into: g[i]);
        return error;
    }
}
