using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// The arguments of a series that move with ε. As ε falls to 0 they come in from some direction, which decides the side
/// of each singular point on the contour, just as <c>I0</c> does. So the Taylor coefficients at ε = 0 are taken with
/// drifts in that direction. <c>I0</c> itself is smaller than any power of ε.
/// </summary>
internal sealed class ArgumentMotion
{
    /// <summary>An argument that rests up to this power of ε is refused.</summary>
    private const int LatestMotion = 64;

    private readonly Expansion expansion;
    private readonly Simplifier simplifier;

    /// <param name="series">A series whose arguments have no pole in ε.</param>
    /// <param name="expansion">The one in ε.</param>
    /// <param name="simplifier">It has simplified the series.</param>
    public ArgumentMotion(Node series, Expansion expansion, Simplifier simplifier)
    {
        this.expansion = expansion;
        this.simplifier = simplifier;

        Node[] shifts = Array.ConvertAll(series.Arguments, x => simplifier.Simplify(x - expansion.Of(x)[0]));
        Node[] drifts = series.Drifts;
        bool hasI0 = Array.Exists(drifts, drift => !drift.IsZero);

        if (series.Arguments is [Node lone] && !expansion.Of(lone)[0].IsZero)
        {
            // The singular points move as 1/x, so all that matters is how x turns.
            Node start = expansion.Of(lone)[0];
            int turn = simplifier.Signs.OfImaginaryPart(simplifier.Simplify(lone / start));
            Drifts = [turn == 0 ? LeadingTerm(drifts[0]).Coefficient : simplifier.Simplify(turn * start)];
            DecidesSides = turn != 0 || !drifts[0].HasEpsilon || IsReal(simplifier.Simplify(drifts[0] / lone));
        }
        else if (Array.TrueForAll(series.Arguments, IsReal))
        {
            // Singular points on the real axis stay there, unless they start from one place or from an argument 0.
            Drifts = hasI0 ? LeadingVector(drifts) : Array.ConvertAll(shifts, s => AsDrift(LeadingTerm(s).Coefficient));
            DecidesSides = !hasI0 || StartTogether(drifts);
        }
        else
        {
            Drifts = Array.ConvertAll(LeadingVector(shifts), AsDrift);
            DecidesSides = !hasI0 && Array.TrueForAll(shifts, SeriesNode.IsLinearInEpsilon);
        }
    }

    /// <summary>The drift of each argument at ε = 0.</summary>
    public Node[] Drifts { get; }

    /// <summary>False if later powers of ε, or <c>I0</c>, may decide a side that these drifts leave open.</summary>
    public bool DecidesSides { get; }

    /// <summary>A shift <c>u δ</c> is <c>(u/i) I0</c>.</summary>
    private Node AsDrift(Node shift) => simplifier.Simplify(shift / Node.I);

    private bool IsReal(Node z) => simplifier.Signs.IsPlainlyReal(z) || simplifier.Signs.OfImaginaryPart(z) == 0;

    private bool StartTogether(Node[] formulas) =>
        formulas.Where(z => !z.IsZero).DistinctBy(z => LeadingTerm(z).Power).Count() <= 1;

    /// <summary>The coefficients of the lowest power of ε that any of the formulas has.</summary>
    private Node[] LeadingVector(Node[] formulas)
    {
        int power = formulas.Min(z => LeadingTerm(z).Power);
        return Array.ConvertAll(formulas, z => z.IsZero ? z : expansion.Of(z)[power]);
    }

    private (int Power, Node Coefficient) LeadingTerm(Node formula)
    {
        if (formula.IsZero)
            return (LatestMotion, formula);

        LazySeries series = expansion.Of(formula);
        for (int power = series.LowestPower; power < LatestMotion; power++)
        {
            if (!simplifier.Signs.IsZero(series[power]))
                return (power, series[power]);
        }

        throw new UnsupportedException(
            $"An argument of a series moves by {formula}, which is zero in every power of eps that was tried. "
                + "Simplify it."
        );
    }
}
