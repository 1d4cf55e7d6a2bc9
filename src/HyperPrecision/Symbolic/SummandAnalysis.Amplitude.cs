using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The amplitude of inner sums: what they come to, to leading order, while other indices grow. For a large m,
// (a)_(p m + q n) is about (a)_(p m) (p m)^(q n), and a linear factor does not depend on n. So a factor that holds a
// large index only rescales the inner arguments.
internal sealed partial class SummandAnalysis
{
    /// <inheritdoc cref="Bounds.AmplitudeTest"/>
    private bool HasAmplitude(int[] large, int[] summed)
    {
        Node?[] scaled = Array.ConvertAll(summed, index => ArgumentBeside(large, index));
        if (Array.Exists(scaled, argument => argument is null))
            return false;

        List<(FactorShape Shape, Node Base)> own = [];
        foreach ((FactorShape shape, Node factorBase) in factors)
        {
            int[] slopes = Array.ConvertAll(summed, index => shape.Slopes[index]);
            if (FirstSlope(shape, large) == 0 && Array.Exists(slopes, slope => slope != 0))
                own.Add((shape with { Slopes = slopes }, AlongEpsilon(factorBase)));
        }

        // A Horn series implies 1/n!.
        for (int place = 0; place < summed.Length; place++)
            own.Add((new(FactorKind.Pochhammer, IndexVectors.Unit(summed.Length, place), false), Node.One));

        Node amplitude = SeriesNode.Create(
            [.. own.Select(factor => factor.Shape)],
            [.. own.Select(factor => factor.Base)],
            Array.ConvertAll(scaled, argument => AlongEpsilon(argument!)),
            summed.Select(_ => Node.Zero)
        );
        try
        {
            return simplifier.RoundedAtZero(amplitude) is not { IsZero: true };
        }
        catch (DivergentException)
        {
            return true;
        }
    }

    private static int FirstSlope(FactorShape shape, int[] indices) =>
        indices.Select(index => shape.Slopes[index]).FirstOrDefault(slope => slope != 0);

    /// <summary>The argument of an index as the large ones tend to infinity. Null if it does so too.</summary>
    private Node? ArgumentBeside(int[] large, int index)
    {
        List<Node> parts = [.. arguments[index]];
        int powerOfLarge = 0;
        foreach ((FactorShape shape, _) in factors)
        {
            int largeSlope = FirstSlope(shape, large);
            if (shape.Kind != FactorKind.Pochhammer || largeSlope == 0)
                continue;

            int power = shape.Sign * shape.Slopes[index];
            powerOfLarge += power;
            parts.Add(Node.Number(largeSlope).Pow(power));
        }

        if (powerOfLarge > 0)
            return null;
        return powerOfLarge < 0 ? Node.Zero : Node.Times(parts);
    }
}
