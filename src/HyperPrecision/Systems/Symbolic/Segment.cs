using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// The points <c>Start + t (Target - Start)</c>, as functions of η, which is 0 at the target. A linear segment has
/// <c>t = 1 - η</c>, and any other has <c>t = 1/(1 + η)</c>.
/// </summary>
internal sealed record Segment(ComplexRational[] Start, ComplexRational[] Target, bool IsLinear)
{
    public bool StartsAtOrigin => Array.TrueForAll(Start, x => x.IsZero);

    public bool HasI => Start.Concat(Target).Any(x => !x.IsReal);

    /// <summary>The variables that are not zero all along.</summary>
    public int[] Moving => [.. Variables.Where(i => !Start[i].IsZero || !Target[i].IsZero)];

    /// <summary>
    /// The variables in groups whose ratios stay fixed. The system needs to close only under the sum of the θ of each
    /// group.
    /// </summary>
    public int[][] Derivations => [.. Variables.GroupBy(Growth).Select(group => group.ToArray())];

    /// <summary>Each variable as a function of η.</summary>
    public IEnumerable<FactoredFraction> Path => Variables.Select(InEta);

    private IEnumerable<int> Variables => Enumerable.Range(0, Start.Length);

    /// <summary>The segment in some of the variables.</summary>
    public Segment Of(int[] variables) =>
        new(Array.ConvertAll(variables, i => Start[i]), Array.ConvertAll(variables, i => Target[i]), IsLinear);

    /// <summary>The line in <c>t</c>, or null at an unlucky prime.</summary>
    public Line? Reduce(PrimeField field)
    {
        ulong[]? start = field.TryReduceAll(Start);
        ulong[]? direction = field.TryReduceAll(Target.Zip(Start, (to, from) => to - from));
        return start is null || direction is null ? null : new(start, direction);
    }

    /// <summary><c>t</c> and <c>dt/dη</c> at a value of η.</summary>
    public (ulong T, ulong Derivative) TAt(PrimeField field, ulong eta)
    {
        if (IsLinear)
            return (field.Subtract(field.One, eta), field.Negate(field.One));

        ulong t = field.Invert(field.Add(field.One, eta));
        return (t, field.Negate(field.Multiply(t, t)));
    }

    /// <summary>η and <c>dη/dt</c> at a value of <c>t</c>.</summary>
    public (ulong Eta, ulong Derivative) EtaAt(PrimeField field, ulong t)
    {
        if (IsLinear)
            return (field.Subtract(field.One, t), field.Negate(field.One));

        ulong inverse = field.Invert(t);
        return (field.Subtract(inverse, field.One), field.Negate(field.Multiply(inverse, inverse)));
    }

    /// <summary>The polynomial <c>slope · η + constant</c>.</summary>
    private static SparsePolynomial Linear(ComplexRational slope, ComplexRational constant) =>
        SparsePolynomial.Of([([1], slope), ([0], constant)]);

    /// <summary>The factor by which a variable grows from the start to the target; null if it starts at zero.</summary>
    private ComplexRational? Growth(int variable)
    {
        if (Start[variable].IsZero)
            return null;
        return Target[variable] / Start[variable];
    }

    /// <summary><c>(start - target) η + target</c> if linear, and else <c>(start η + target)/(η + 1)</c>.</summary>
    private FactoredFraction InEta(int variable)
    {
        ComplexRational start = Start[variable];
        ComplexRational target = Target[variable];
        if (IsLinear || start == target)
            return new(Linear(start - target, target), []);
        return new(Linear(start, target), [(Linear(1, 1), 1)]);
    }
}
