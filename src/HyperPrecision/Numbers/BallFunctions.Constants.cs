using System.Collections.Concurrent;
using System.Numerics;

namespace HyperPrecision.Numbers;

internal static partial class BallFunctions
{
    // At most four precisions an octave, so a cache is a few times the size of its longest entry.
    private static readonly ConcurrentDictionary<int, Ball> PiCache = new(),
        EulerGammaCache = new(),
        LogTwoPiCache = new();

    /// <summary>Machin's formula, <c>π = 16 arccot 5 - 4 arccot 239</c>.</summary>
    public static Ball Pi(int bits, CancellationToken cancellation = default) =>
        Cached(PiCache, bits, wide =>
            Ball.Subtract(ArcCot(5, wide, cancellation).ScaleB(4), ArcCot(239, wide, cancellation).ScaleB(2), wide)
        );

    /// <summary><c>γ = -Γ'(1)</c>.</summary>
    public static Ball EulerGamma(int bits, CancellationToken cancellation = default) =>
        Cached(EulerGammaCache, bits, wide => -SeriesFunctions.Gamma(1, 1, 1, wide, cancellation)[1]);

    public static Ball LogTwoPi(int bits, CancellationToken cancellation = default) =>
        Cached(LogTwoPiCache, bits, wide =>
            Log(Pi(wide, cancellation).ScaleB(1), wide, CutSide.Principal, cancellation)
        );

    // The entry is chosen by the request alone, so the result does not depend on what was asked before.
    private static Ball Cached(ConcurrentDictionary<int, Ball> cache, int bits, Func<int, Ball> compute)
    {
        int step = Math.Max(64, 1 << (BitOperations.Log2((uint)bits) - 2));
        return cache.GetOrAdd(((bits + GuardBits) / step + 1) * step, compute).Round(bits);
    }

    // arccot n = Σ (-1)^k/((2k + 1) n^(2k + 1)), whose tail is below its first term.
    private static Ball ArcCot(int n, int bits, CancellationToken cancellation)
    {
        int terms = (int)(bits / (2 * Math.Log2(n))) + 2;
        var (_, below, sum) = Split(1, terms);
        return Ball.Divide(Ball.Add(sum, below, bits), Ball.Multiply(below, Ball.FromInteger(n), bits), bits)
            .Widen(Magnitude.PowerOfTwo(-bits));

        // Binary splitting: Above/Below is the product of the term ratios in the range, Sum/Below the sum of its partial products.
        (Ball Above, Ball Below, Ball Sum) Split(long from, long to)
        {
            if (to - from == 1)
                return (
                    Ball.FromInteger(1 - 2 * from),
                    Ball.FromInteger((2 * from + 1) * n * n),
                    Ball.FromInteger(1 - 2 * from)
                );
            var (left, right) = (Split(from, (from + to) / 2), Split((from + to) / 2, to));
            cancellation.ThrowIfCancellationRequested();
            var total = new BallSum(bits);
            total.AddProduct(left.Sum, right.Below);
            total.AddProduct(left.Above, right.Sum);
            return (
                Ball.Multiply(left.Above, right.Above, bits),
                Ball.Multiply(left.Below, right.Below, bits),
                total.ToBall()
            );
        }
    }
}
