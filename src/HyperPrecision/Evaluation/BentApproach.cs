using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Arguments that approach their limits along a curve are given to the engine as the tangent <c>x + d I0</c>. At a
/// regular point that is harmless. At a singular one the limit can hang on what is left out:
/// <c>sqrt(1 - y)/(1 - x)</c> tends to 0 at <c>(1 + I0, 1)</c>, but to <c>i</c> at <c>(1 + I0, 1 + I0^2)</c>.
/// <para>
/// So the line is tilted, in each bent argument by itself and by a drawn amount. The series must have a limit along
/// each tilted line. If the tangent lies closer to the singular locus than that line does, a curve can run anywhere
/// between the two, and their limits must be equal. This is a test and no proof.
/// </para>
/// </summary>
/// <param name="series">The exact series along the tangent.</param>
/// <param name="evaluation">It has derived that series.</param>
internal sealed class BentApproach(Node series, FormulaEvaluation evaluation)
{
    private static UnsupportedException HangsOnLaterOrders =>
        new(
            "At this singular point, the limit of a series may hang on powers of I0 beyond the first in its "
                + "arguments, and those are not carried. Write each argument as its value plus a multiple of I0."
        );

    /// <summary>Throws if the limit along the tangent cannot stand for that along the curve.</summary>
    /// <param name="bent">The places of the bent arguments.</param>
    /// <param name="onTangent">The expansion of the series.</param>
    /// <param name="bits">The precision that it was asked for.</param>
    /// <returns>What the result has to say about the test.</returns>
    public PathFacts Check(int[] bent, BallSeries onTangent, int bits)
    {
        PathFacts facts = PathFacts.None;
        foreach (int place in Array.FindAll(bent, MayMatter))
        {
            // This also rejects a series that has a value only where the argument is exactly zero.
            Node tilted = Tilted(place);
            evaluation.Derive([tilted]);

            SeriesExpander expander = evaluation.Expander(tilted);
            if (expander.Singularities?.Contact is not { Order: > 0 } contact)
                continue;

            facts |= evaluation.Job.Estimate("the neglect of higher powers of I0 at a singular point");
            SeriesExpansion onTilted = Limit(expander, onTangent.Order, bits);
            facts |= onTilted.Facts & (PathFacts.FinitePart | PathFacts.AssumedZero);

            bool mustAgree = contact != evaluation.Expander(series).Singularities?.Contact;
            if (mustAgree && Differ(onTangent, onTilted.Coefficients, bits))
                throw HangsOnLaterOrders;
        }
        return facts;
    }

    private static SeriesExpansion Limit(SeriesExpander tilted, int order, int bits)
    {
        try
        {
            return tilted.Expand(order, bits);
        }
        catch (DivergentException)
        {
            throw HangsOnLaterOrders;
        }
    }

    private static bool Differ(BallSeries a, BallSeries b, int bits)
    {
        BallSeries difference = BallSeries.Subtract(a, b, bits);
        return difference.SkipWhile(coefficient => coefficient.ContainsZero).Coefficients.Length > 0;
    }

    /// <summary>False if the tangent already shows that the point is regular.</summary>
    private bool MayMatter(int place)
    {
        bool isLeftOut = series.Arguments[place].IsZero && series.Drifts[place].IsZero;
        if (isLeftOut)
            return true;

        Singularities? singularities = evaluation.Expander(series).Singularities;
        return singularities is not null && singularities.Contact != default(TargetContact);
    }

    /// <summary>The argument also moves along its own ray, which takes no real one off the axis.</summary>
    private Node Tilted(int place)
    {
        SeriesAtPoint data = SeriesNode.ToData(series);
        Argument x = data.Arguments[place];
        Rational size = new Fingerprint("tilt").Add(data).Add(place).Words().NextFraction();
        ComplexRational direction = x.Value.IsZero ? ComplexRational.I : ComplexRational.I * x.Value;

        Node[] drifts = series.Drifts;
        drifts[place] = Node.Number(x.Drift + direction * size);
        return SeriesNode.Create(series.Shapes, series.Bases, series.Arguments, drifts);
    }
}
