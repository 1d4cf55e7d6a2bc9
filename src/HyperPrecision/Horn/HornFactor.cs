namespace HyperPrecision.Horn;

internal enum FactorKind
{
    /// <summary><c>(a)_k = Γ(a + k)/Γ(a)</c>, for <c>k</c> of either sign.</summary>
    Pochhammer,

    /// <summary><c>a + k</c>.</summary>
    Linear,
}

/// <summary>How one factor of a summand depends on the indices <c>m</c>: through <c>k = Slopes · m</c>.</summary>
internal sealed record FactorShape(FactorKind Kind, int[] Slopes, bool InDenominator)
{
    /// <summary>The power of the factor: 1 above the line, -1 below.</summary>
    public int Sign => InDenominator ? -1 : 1;

    /// <summary><c>k = Slopes · m</c>.</summary>
    public long At(ReadOnlySpan<int> indices)
    {
        long k = 0;
        for (int i = 0; i < indices.Length; i++)
            k += (long)Slopes[i] * indices[i];
        return k;
    }

    /// <summary>
    /// The factor at <c>k + step</c> over the factor at <c>k</c>, as a product of numbers <c>a + k + Offset</c> above
    /// and below the line.
    /// </summary>
    public (int Offset, bool InDenominator)[] Ratio(int step)
    {
        // (a + k + step) / (a + k)
        if (Kind == FactorKind.Linear)
            return step == 0 ? [] : [(step, InDenominator), (0, !InDenominator)];

        // A step up multiplies (a)_k by (a + k) ... (a + k + step - 1).
        // A step down divides it by (a + k + step) ... (a + k - 1).
        int firstOffset = Math.Min(step, 0);
        bool divides = step < 0 ? !InDenominator : InDenominator;
        var ratio = new (int Offset, bool InDenominator)[Math.Abs(step)];
        for (int j = 0; j < ratio.Length; j++)
            ratio[j] = (firstOffset + j, divides);
        return ratio;
    }

    public bool Equals(FactorShape? other) =>
        other is not null
        && Kind == other.Kind
        && InDenominator == other.InDenominator
        && Slopes.AsSpan().SequenceEqual(other.Slopes);

    public override int GetHashCode() => Slopes.Aggregate(HashCode.Combine(Kind, InDenominator), HashCode.Combine);
}

/// <summary>One factor of a summand, with its base <c>a</c>. A power of a factor is that factor repeated.</summary>
internal sealed record HornFactor(FactorShape Shape, Parameter Base)
{
    /// <summary>Whether it is a factor <c>a + k</c> above the line with an integer <c>a</c>.</summary>
    public bool IsLinearWithZeros => Shape is { Kind: FactorKind.Linear, InDenominator: false } && Base.IsInteger;
}
