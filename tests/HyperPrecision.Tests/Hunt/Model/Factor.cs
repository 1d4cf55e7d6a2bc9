namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A factor of a term: <c>(Base)_k^Sign</c>, or <c>(Base + k)^Sign</c> if it is linear, with the length
/// <c>k = Slopes · m</c>. The sign is 1 above the line and -1 below it.
/// </summary>
internal sealed record Factor(int[] Slopes, int Sign, Parameter Base = default, bool IsLinear = false)
{
    /// <summary>Whether it is zero from some length on, and its length never falls.</summary>
    public bool Stops => !IsLinear && Sign > 0 && Base.IsPoleOfGamma && Slopes.Min() >= 0;

    /// <summary>
    /// Whether it may divide by <c>Base + j</c> for some integer <c>j</c> at which that is a multiple of ε.
    /// </summary>
    public bool MayHavePoleInEpsilon
    {
        get
        {
            if (!Base.DependsOnEpsilon || !Base.Constant.IsInteger)
                return false;
            return Slopes.Min() < 0 || (Sign < 0 && Base.Constant.Real.Sign <= 0);
        }
    }

    public static int[] UnitSlopes(int dimension, int index) =>
        [.. Enumerable.Range(0, dimension).Select(i => i == index ? 1 : 0)];

    public int Length(int[] m)
    {
        int length = 0;
        for (int i = 0; i < m.Length; i++)
            length += Slopes[i] * m[i];
        return length;
    }

    public bool HasShapeOf(Factor other) =>
        Sign == other.Sign && IsLinear == other.IsLinear && Slopes.SequenceEqual(other.Slopes);

    /// <summary>1 where a factor with an integer base is zero, -1 where it is infinite, and else 0.</summary>
    public int OrderOfZero(int[] m)
    {
        int start = (int)Base.Constant.Real.Numerator;
        int end = start + Length(m);
        if (IsLinear)
            return end == 0 ? Sign : 0;

        // The symbol is Γ(end)/Γ(start).
        return Sign * ((start <= 0 ? 1 : 0) - (end <= 0 ? 1 : 0));
    }
}
