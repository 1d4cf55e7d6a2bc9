using System.Collections.Concurrent;
using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

// Constants, each cached by its number of bits.
internal static partial class BallFunctions
{
    private static readonly ConcurrentDictionary<int, Ball> PiCache = new();
    private static readonly ConcurrentDictionary<int, Ball> EulerGammaCache = new();
    private static readonly ConcurrentDictionary<int, Ball> LogTwoPiCache = new();

    public static Ball Pi(int bits, CancellationToken cancellation = default) =>
        Cached(PiCache, ComputePi, bits, cancellation);

    public static Ball EulerGamma(int bits, CancellationToken cancellation = default) =>
        Cached(EulerGammaCache, ComputeEulerGamma, bits, cancellation);

    public static Ball LogTwoPi(int bits, CancellationToken cancellation = default) =>
        Cached(LogTwoPiCache, ComputeLogTwoPi, bits, cancellation);

    // The entry is chosen by the request alone, so the result does not depend on what was asked before.
    private static Ball Cached(
        ConcurrentDictionary<int, Ball> cache,
        Func<int, CancellationToken, Ball> compute,
        int bits,
        CancellationToken cancellation
    )
    {
        // At most four precisions an octave, so a cache is a few times the size of its longest entry.
        int quarterOctave = 1 << (BitOperations.Log2((uint)bits) - 2);
        int spacing = Math.Max(64, quarterOctave);
        int cachedBits = ((bits + GuardBits) / spacing + 1) * spacing;
        return cache.GetOrAdd(cachedBits, compute, cancellation).Round(bits);
    }

    // Machin's formula: π = 16 arccot 5 - 4 arccot 239.
    private static Ball ComputePi(int bits, CancellationToken cancellation)
    {
        Ball arcCot5 = ArcCot(5, bits, cancellation);
        Ball arcCot239 = ArcCot(239, bits, cancellation);
        return Ball.Subtract(arcCot5.ScaleB(4), arcCot239.ScaleB(2), bits);
    }

    // Γ(1 + ε) = 1 - γ ε + ...
    private static Ball ComputeEulerGamma(int bits, CancellationToken cancellation) =>
        -SeriesFunctions.Gamma(a: 1, b: 1, order: 1, bits, cancellation)[1];

    private static Ball ComputeLogTwoPi(int bits, CancellationToken cancellation) =>
        Log(Pi(bits, cancellation).Twice(), bits, CutSide.Principal, cancellation);

    // n arccot n = Σ t_k, where t_k = (-1)^k/((2k + 1) n^2k). The tail alternates, so it is below its first term.
    private static Ball ArcCot(int n, int bits, CancellationToken cancellation)
    {
        int termCount = (int)(bits / (2 * Math.Log2(n))) + 2;
        Magnitude tail = Magnitude.PowerOfTwo(-bits);

        // With t_0 = 1, the whole sum is 1 + Sum/Below.
        TermRange terms = SplitArcCot(n, 1, termCount, bits, cancellation);
        Ball numerator = Ball.Add(terms.Sum, terms.Below, bits);
        Ball denominator = Ball.Multiply(terms.Below, Ball.FromInteger(n), bits);
        return Ball.Divide(numerator, denominator, bits).Widen(tail);
    }

    // Binary splitting of the terms from ≤ k < to, where t_k/t_(k-1) = (1 - 2k)/((2k + 1) n^2).
    private static TermRange SplitArcCot(int n, long from, long to, int bits, CancellationToken cancellation)
    {
        Debug.Assert(from < to);
        if (to - from == 1)
        {
            Ball above = Ball.FromInteger(1 - 2 * from);
            Ball below = Ball.FromInteger((2 * from + 1) * n * n);
            return new(above, below, Sum: above);
        }

        long middle = (from + to) / 2;
        TermRange left = SplitArcCot(n, from, middle, bits, cancellation);
        TermRange right = SplitArcCot(n, middle, to, bits, cancellation);
        cancellation.ThrowIfCancellationRequested();

        var sum = new BallSum(bits);
        sum.AddProduct(left.Sum, right.Below);
        sum.AddProduct(left.Above, right.Sum);
        return new(
            Above: Ball.Multiply(left.Above, right.Above, bits),
            Below: Ball.Multiply(left.Below, right.Below, bits),
            Sum: sum.ToBall()
        );
    }

    /// <summary>
    /// Consecutive terms, in units of the term before them: the last is <c>Above/Below</c>, and they add up to
    /// <c>Sum/Below</c>.
    /// </summary>
    private readonly record struct TermRange(Ball Above, Ball Below, Ball Sum);
}
