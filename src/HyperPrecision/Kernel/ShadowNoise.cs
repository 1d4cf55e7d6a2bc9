using System.Diagnostics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// Fixed tables of noise for the shadows of <see cref="LaneArithmetic"/>. An entry has the layout of a limb. Its shadow
/// lanes are integers between <c>4 B</c> and <c>16 B</c> in modulus, with either sign, and its other lanes are zero.
/// </summary>
internal static unsafe class ShadowNoise
{
    /// <summary>A table has <c>2^IndexBits</c> entries.</summary>
    private const int IndexBits = 8;

    // The moduli of the noise, in units of B.
    private const double Least = 4;
    private const double Most = 16;

    private static readonly double[] SevenShadows = Table(firstShadow: 1);
    private static readonly double[] OneShadow = Table(firstShadow: Lanes - 1);

    /// <summary>The table for shadows in the lanes from <paramref name="firstShadow"/> on. It never moves.</summary>
    public static double* Limbs(int firstShadow)
    {
        Debug.Assert(firstShadow is 1 or Lanes - 1);
        double[] table = firstShadow == 1 ? SevenShadows : OneShadow;
        return (double*)Unsafe.AsPointer(ref table[0]);
    }

    /// <summary>One step of a linear congruential generator modulo <c>2^64</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NextState(ulong state) => unchecked(state * 6364136223846793005 + 1442695040888963407);

    /// <summary>The entry that a state picks, by its high bits, which are the most random.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(ulong state) => unchecked((int)(state >> (64 - IndexBits)));

    private static double[] Table(int firstShadow)
    {
        double[] table = GC.AllocateArray<double>((1 << IndexBits) * Stride, pinned: true);
        ulong state = 1;
        for (int i = 0; i < table.Length; i++)
        {
            state = NextState(state);
            if (i % Lanes < firstShadow)
                continue;

            // The 24 high bits give a number in [-1, 1).
            double uniform = (state >> 40) / (double)(1 << 23) - 1;
            double noise = Math.CopySign(Least, uniform) + (Most - Least) * uniform;
            table[i] = Math.Round(noise * Radix);
        }
        return table;
    }
}
