using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// A series that was expanded in ε, on a generic line through its parameters at ε = 0. The expansion holds only if the
/// series is holomorphic at its target. Its first Taylor coefficients need not show that: <c>2F1(ε, 3; 1; 1 - ε)</c>
/// has a pole, although the series is 1 at ε = 0. On this line, every term that the target can have is there.
/// </summary>
/// <param name="Formula">It is simplified, and linear in ε.</param>
/// <param name="ArgumentsMove">Whether the true arguments depend on ε, so that the target must not be singular.</param>
/// <param name="DecidesSides">See <see cref="ArgumentMotion.DecidesSides"/>.</param>
/// <param name="MayBeAFinitePart">Whether the poles of a finite part were cleared.</param>
internal sealed record NearbySeries(Node Formula, bool ArgumentsMove, bool DecidesSides, bool MayBeAFinitePart)
{
    /// <param name="jet">That of a series.</param>
    /// <param name="operands">Its operands.</param>
    /// <param name="centre">Their values at ε = 0, with the drifts that stand for the motion of the arguments.</param>
    /// <param name="motion">Null if the arguments rest.</param>
    /// <param name="simplifier">It has simplified them.</param>
    public static NearbySeries Of(
        Jet jet,
        IReadOnlyList<Node> operands,
        Node[] centre,
        ArgumentMotion? motion,
        Simplifier simplifier
    )
    {
        Node[] onLine = [.. centre];
        for (int i = 0; i < jet.ParameterCount; i++)
        {
            // Parameters that move alike go on doing so.
            Node shift = simplifier.Simplify(operands[i] - centre[i]);
            if (!SeriesNode.IsLinearInEpsilon(shift))
                shift = SmallParameters.MultipleOfEpsilon(simplifier.Rank(shift) + jet.Variations.Length);
            for (int j = 0; j < jet.Variations.Length; j++)
                shift += Node.Number(jet.Variations[j].Steps[i]) * SmallParameters.MultipleOfEpsilon(j);
            onLine[i] = simplifier.Simplify(centre[i] + shift);
        }

        // The line is that of the series itself, so it must leave the poles that the jet has cleared.
        for (int j = 0; j < jet.Cleared.Length; j++)
        {
            if (!simplifier.Simplify(jet.Cleared[j].Form(onLine)).IsZero)
                continue;

            int i = Array.FindIndex(jet.Cleared[j].Weights, weight => weight != 0);
            onLine[i] = simplifier.Simplify(onLine[i] + SmallParameters.MultipleOfEpsilon(jet.Variations.Length + j));
        }

        var byArguments = new Jet(jet.Function, [.. jet.Variations.Where(v => !jet.MovesParameters(v))], Cleared: []);
        return new(
            simplifier.Simplify(Node.Call(byArguments, onLine)),
            ArgumentsMove: motion is not null,
            DecidesSides: motion?.DecidesSides ?? true,
            MayBeAFinitePart: jet.FinitePartUse != FinitePartUse.None
        );
    }
}
