using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>The points <c>Start + t (Target - Start)</c>, with <c>t = 1 - η</c> if it is linear and <c>t = 1/(1 + η)</c> if not.</summary>
internal sealed record Segment(ComplexRational[] Start, ComplexRational[] Target, bool IsLinear)
{
    public bool StartsAtOrigin => Array.TrueForAll(Start, x => x.IsZero);

    public bool HasI => Start.Concat(Target).Any(x => !x.IsReal);

    /// <summary>The variables that are not zero all along.</summary>
    public int[] Moving => [.. Enumerable.Range(0, Start.Length).Where(i => !Start[i].IsZero || !Target[i].IsZero)];

    /// <summary>The variables in groups whose ratios stay fixed. The system needs to close only under the sum of the θ of each group.</summary>
    public int[][] Derivations =>
        [
            .. Enumerable
                .Range(0, Start.Length)
                .GroupBy(i => Start[i].IsZero ? (ComplexRational?)null : Target[i] / Start[i])
                .Select(group => group.ToArray()),
        ];

    /// <summary>Each variable as a function of η.</summary>
    public IEnumerable<FactoredFraction> Path =>
        Start.Zip(Target, (start, target) =>
            IsLinear || start == target
                ? new FactoredFraction(Linear(start - target, target), [])
                : new(Linear(start, target), [(Linear(1, 1), 1)])
        );

    public Segment Of(int[] variables) =>
        new(Array.ConvertAll(variables, i => Start[i]), Array.ConvertAll(variables, i => Target[i]), IsLinear);

    /// <summary>The line in <c>t</c>, or null at an unlucky prime.</summary>
    public Line? Reduce(PrimeField field) =>
        (field.TryReduceAll(Start), field.TryReduceAll(Target.Zip(Start, (to, from) => to - from)))
            is ({ } start, { } span)
            ? new(start, span)
            : null;

    private static SparsePolynomial Linear(ComplexRational slope, ComplexRational constant) =>
        SparsePolynomial.Of([([1], slope), ([0], constant)]);
}
