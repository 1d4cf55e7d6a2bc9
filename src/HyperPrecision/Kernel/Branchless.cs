using System.Runtime.CompilerServices;

namespace HyperPrecision.Kernel;

/// <summary>
/// Maxima and minima without a branch, which the exponents of the hot loops would mispredict. <c>x &gt;&gt; 63</c> has
/// all bits set if <c>x</c> is negative, and none otherwise. Operands are far too small for a difference to overflow.
/// </summary>
internal static class Branchless
{
    /// <summary><c>max(x, 0)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long PositivePart(long x) => x & ~(x >> 63);

    /// <summary><c>min(x, 0)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long NegativePart(long x) => x & (x >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b) => unchecked(a - NegativePart(a - b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long a, long b) => unchecked(b + NegativePart(a - b));
}
