using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>The operands of a function move by <c>Amplitude · Steps</c>. The first step that is not 0 is 1.</summary>
internal sealed record Direction(ComplexRational[] Steps, LazySeries Amplitude);

/// <summary>
/// How far the operands of a function have moved from η = 0, as <c>Σ φ_j(η) v_j</c> with few exact directions
/// <c>v_j</c>. Parameters that move together share a direction, which keeps the relations between them. Each argument
/// has one of its own. The directions are found power by power, by Gaussian elimination, so a later one has an
/// amplitude that starts as late as possible.
/// </summary>
/// <param name="moving">The series of the parameters, then those of the arguments.</param>
/// <param name="parameterCount">How many of them are parameters.</param>
/// <param name="length">The number of all operands. Those beyond the moving ones rest.</param>
/// <param name="simplifier">Simplifies the amplitudes.</param>
internal sealed class Displacement(LazySeries[] moving, int parameterCount, int length, Simplifier simplifier)
{
    private readonly List<Direction> directions = [];

    /// <summary>For each direction, the terms of its amplitude at each power.</summary>
    private readonly List<Dictionary<int, Node>> amplitudes = [];

    private int knownThrough;

    /// <summary>All directions that take part up to a power. Their amplitudes are known that far.</summary>
    public IReadOnlyList<Direction> Through(int power)
    {
        while (knownThrough < power)
        {
            knownThrough++;
            AddPower(knownThrough);
        }
        return directions;
    }

    private static int Pivot(ComplexRational[] steps) => Array.FindIndex(steps, step => !step.IsZero);

    private void AddPower(int power)
    {
        // The parameters move by a sum of exact vectors, each times a formula.
        OrderedDictionary<Node, ComplexRational[]> vectors = [];
        for (int i = 0; i < parameterCount; i++)
        {
            foreach (Node term in moving[i][power].Split(Head.Plus))
            {
                (ComplexRational constant, Node others) = ExactValues.SplitOffConstant(term);
                vectors.TryAdd(others, new ComplexRational[length]);
                vectors[others][i] += constant;
            }
        }
        foreach ((Node formula, ComplexRational[] vector) in vectors)
            Add(vector, formula, power);

        for (int i = parameterCount; i < moving.Length; i++)
        {
            if (moving[i][power].IsZero)
                continue;

            var unit = new ComplexRational[length];
            unit[i] = ComplexRational.One;
            Add(unit, moving[i][power], power);
        }
    }

    /// <summary>Adds <c>vector · formula · η^power</c>. What the known directions leave of it is a new one.</summary>
    private void Add(ComplexRational[] vector, Node formula, int power)
    {
        for (int j = 0; Pivot(vector) >= 0; j++)
        {
            if (j == directions.Count)
                AddDirection(vector, power);

            ComplexRational[] steps = directions[j].Steps;
            ComplexRational multiple = vector[Pivot(steps)];
            if (multiple.IsZero)
                continue;

            vector = [.. vector.Zip(steps, (entry, step) => entry - multiple * step)];
            amplitudes[j][power] = amplitudes[j].GetValueOrDefault(power, Node.Zero) + Node.Number(multiple) * formula;
        }
    }

    private void AddDirection(ComplexRational[] vector, int power)
    {
        ComplexRational pivot = vector[Pivot(vector)];
        Dictionary<int, Node> terms = [];
        var amplitude = new LazySeries(simplifier, power, k => terms.GetValueOrDefault(k, Node.Zero));

        amplitudes.Add(terms);
        directions.Add(new(Array.ConvertAll(vector, entry => entry / pivot), amplitude));
    }
}
