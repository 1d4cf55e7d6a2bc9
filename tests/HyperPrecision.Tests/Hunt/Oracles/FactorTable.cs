namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// The values of a factor of a term, or bounds on them, for lengths of either sign. It is filled outwards on demand.
/// </summary>
/// <param name="atZero">The entry for the length 0.</param>
/// <param name="next">The entry for a length, from its neighbour towards 0 and that length.</param>
internal sealed class FactorTable<T>(T atZero, Func<T, int, T> next)
{
    private readonly List<T> upwards = [atZero];
    private readonly List<T> downwards = [atZero];

    public T this[int length]
    {
        get
        {
            List<T> entries = length < 0 ? downwards : upwards;
            while (entries.Count <= Math.Abs(length))
                entries.Add(next(entries[^1], Math.Sign(length) * entries.Count));
            return entries[Math.Abs(length)];
        }
    }

    /// <summary>
    /// By <c>(a)_k = (a)_(k-1) (a + k - 1)</c> upwards, and <c>(a)_k = (a)_(k+1) / (a + k)</c> downwards.
    /// </summary>
    /// <param name="factor">The factor, with the base <c>a</c>.</param>
    /// <param name="one">The empty product.</param>
    /// <param name="step">Gives <c>(a + j)^power</c> from <c>j</c> and the power ±1.</param>
    /// <param name="times">The product of two entries.</param>
    public static FactorTable<T> Of(Factor factor, T one, Func<int, int, T> step, Func<T, T, T> times)
    {
        if (factor.IsLinear)
            return new(step(0, factor.Sign), (_, k) => step(k, factor.Sign));
        return new(one, (before, k) => times(before, k > 0 ? step(k - 1, factor.Sign) : step(k, -factor.Sign)));
    }
}
