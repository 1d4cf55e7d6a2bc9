using System.Runtime.InteropServices;

namespace HyperPrecision.Horn;

/// <summary>The number <c>a + Offset</c>, where <c>a</c> is the base of a factor, above or below the line.</summary>
internal readonly record struct ShiftedBase(int Factor, long Offset, bool InDenominator);

/// <summary>The arithmetic in which the terms of a series are computed.</summary>
internal interface ITermArithmetic<T>
{
    /// <summary>The product of the factors.</summary>
    T Start(ReadOnlySpan<ShiftedBase> factors);

    /// <summary><c>term · x_variable / index</c>, times the factors.</summary>
    T Advance(T term, int variable, int index, ReadOnlySpan<ShiftedBase> factors);

    /// <summary>The term will not be read again.</summary>
    void Discard(T term) { }
}

/// <summary>
/// The terms of a series, one total degree at a time, each from a neighbour of the degree before. Factors that are
/// exactly zero are left out of the running products, so the walk crosses zero terms and reaches those beyond.
/// </summary>
internal sealed class TermWalk<T>
{
    /// <summary>
    /// No walk reaches the zero of an integer base with this many bits; shorter ones fit a <c>long</c>.
    /// </summary>
    private const int UnreachableBits = 62;

    private readonly SeriesAtPoint series;
    private readonly ITermArithmetic<T> arithmetic;
    private readonly int[] lastIndices;
    private readonly Job job;

    /// <summary>For each factor, the offset that makes its base zero, if a walk can reach one.</summary>
    private readonly long?[] zeroOffsets;

    /// <summary>The factors that lead from one term to the next. The list is reused for every term.</summary>
    private readonly List<ShiftedBase> ratio = [];

    /// <summary>The running products of the latest total degree, those of zero terms included.</summary>
    private List<(int[] Indices, T Value)> shell = [];

    /// <summary>Terms beyond <paramref name="lastIndices"/> are known to be zero.</summary>
    public TermWalk(SeriesAtPoint series, ITermArithmetic<T> arithmetic, Job job, int[]? lastIndices = null)
    {
        this.series = series;
        this.arithmetic = arithmetic;
        this.job = job;
        this.lastIndices = lastIndices ?? [.. series.Arguments.Select(_ => int.MaxValue)];
        zeroOffsets = [.. series.Factors.Select(factor => ZeroOffset(factor.Base))];
    }

    /// <summary>The number of terms computed so far.</summary>
    public long Count { get; private set; }

    private ReadOnlySpan<ShiftedBase> Ratio => CollectionsMarshal.AsSpan(ratio);

    /// <summary>
    /// The terms of the next total degree, from 0, without those that are zero. They are valid until the next call.
    /// </summary>
    public List<(int[] Indices, T Value)> NextShell()
    {
        shell = Count == 0 ? [FirstTerm()] : Successors();
        Count += shell.Count;
        job.CountTerms(shell.Count);
        return shell.FindAll(term => !Vanishes(term.Indices));
    }

    private static long? ZeroOffset(Parameter value)
    {
        bool isReachable = value.IsInteger && value.Constant.Real.Numerator.GetBitLength() < UnreachableBits;
        return isReachable ? -(long)value.Constant.Real.Numerator : null;
    }

    /// <summary>At <c>m = 0</c> every Pochhammer symbol is 1, and a linear factor is its base.</summary>
    private (int[], T) FirstTerm()
    {
        for (int f = 0; f < series.Factors.Count; f++)
        {
            if (series.Factors[f].Shape.Kind == FactorKind.Linear)
                Include(f, 0, series.Factors[f].Shape.InDenominator);
        }
        return (new int[series.Arguments.Count], arithmetic.Start(Ratio));
    }

    /// <summary>A term's parent has its last nonzero index lowered, so each term is reached once.</summary>
    private List<(int[], T)> Successors()
    {
        List<(int[], T)> next = new(2 * shell.Count);
        foreach ((int[] indices, T value) in shell)
        {
            job.ThrowIfCancelled();
            int lastNonzero = Math.Max(0, indices.AsSpan().LastIndexOfAnyExcept(0));
            for (int i = lastNonzero; i < indices.Length; i++)
            {
                if (indices[i] == lastIndices[i])
                    continue;

                int[] raised = [.. indices];
                raised[i]++;
                CollectRatio(indices, i);
                next.Add((raised, arithmetic.Advance(value, i, raised[i], Ratio)));
            }
            arithmetic.Discard(value);
        }
        return next;
    }

    /// <summary>Fills <see cref="ratio"/> for raising one of the indices by 1.</summary>
    private void CollectRatio(int[] indices, int variable)
    {
        ratio.Clear();
        for (int f = 0; f < zeroOffsets.Length; f++)
        {
            FactorShape shape = series.Factors[f].Shape;
            if (shape.Slopes[variable] == 0)
                continue;
            long k = shape.At(indices);
            foreach ((int offset, bool inDenominator) in shape.Ratio(shape.Slopes[variable]))
                Include(f, k + offset, inDenominator);
        }
    }

    private void Include(int factor, long offset, bool inDenominator)
    {
        if (offset != zeroOffsets[factor])
            ratio.Add(new(factor, offset, inDenominator));
    }

    private bool Vanishes(int[] indices)
    {
        for (int f = 0; f < zeroOffsets.Length; f++)
        {
            if (zeroOffsets[f] is null)
                continue;
            HornFactor factor = series.Factors[f];
            if (TermSupport.Vanishes(factor, factor.Shape.At(indices)))
                return true;
        }
        return false;
    }
}
