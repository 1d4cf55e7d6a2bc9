using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

/// <summary>Writes Pochhammer data as the Sum that they stand for: <c>Σ Π factors(m) Π x_i^(m_i)/m_i!</c>.</summary>
internal static class SeriesNotation
{
    /// <summary>The customary indices of a series in few variables. More are called m1, m2 and so on.</summary>
    private const string IndexLetters = "mnp";

    /// <summary>The Sum, over indices whose names occur nowhere else in it.</summary>
    public static Node AsSum(FactorShape[] shapes, Node[] bases, Node[] arguments)
    {
        Node[] indices = FreshIndices(arguments.Length, [.. bases, .. arguments]);

        List<Node> above = [];
        List<Node> below = [];
        foreach ((FactorShape shape, Node factorBase) in shapes.Zip(bases))
        {
            List<Node> side = shape.InDenominator ? below : above;
            side.Add(Factor(shape, factorBase, indices));
        }

        foreach ((Node argument, Node index) in arguments.Zip(indices))
        {
            above.Add(argument.Pow(index));
            below.Add(Node.Call(Head.Factorial, index));
        }

        return Node.InfiniteSum(Node.Times(above) / Node.Times(below), indices);
    }

    /// <summary>Indices whose names occur in none of the formulas.</summary>
    public static Node[] FreshIndices(int count, Node[] formulas)
    {
        HashSet<string> usedNames = [.. formulas.SelectMany(Substitution.FreeSymbols).Select(symbol => symbol.Name)];
        var indices = new Node[count];
        for (int i = 0; i < count; i++)
        {
            string customary = count <= IndexLetters.Length ? $"{IndexLetters[i]}" : $"m{i + 1}";
            string name = Substitution.FreshName(customary, usedNames.Contains);
            usedNames.Add(name);
            indices[i] = Node.Symbol(name);
        }

        return indices;
    }

    /// <summary>A factor at the given indices, whichever side of the line it is on.</summary>
    public static Node Factor(FactorShape shape, Node factorBase, Node[] indices)
    {
        Node k = Combination(shape.Slopes, indices);
        return shape.Kind == FactorKind.Linear ? factorBase + k : Node.Call(Head.Pochhammer, factorBase, k);
    }

    /// <summary><c>slopes · indices</c>, with the positive terms first, as in <c>n - m</c>.</summary>
    private static Node Combination(int[] slopes, Node[] indices)
    {
        List<Node> positive = [];
        List<Node> negative = [];
        foreach ((int slope, Node index) in slopes.Zip(indices))
        {
            if (slope == 1)
                positive.Add(index);
            else if (slope > 0)
                positive.Add(slope * index);
            else if (slope < 0)
                negative.Add(slope * index);
        }

        return Node.Plus([.. positive, .. negative]);
    }
}
