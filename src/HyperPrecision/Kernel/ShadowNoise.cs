using System.Runtime.CompilerServices;

namespace HyperPrecision.Kernel;

/// <summary>Fixed tables of 256 limbs whose shadow lanes are between <c>4 B</c> and <c>16 B</c> in modulus, and whose other lanes are zero.</summary>
internal static unsafe class ShadowNoise
{
    private static readonly double[] SevenShadows = Table(firstShadow: 1);
    private static readonly double[] OneShadow = Table(firstShadow: LaneNumber.Lanes - 1);

    public static double* Limbs(int firstShadow) =>
        (double*)Unsafe.AsPointer(ref (firstShadow == 1 ? SevenShadows : OneShadow)[0]);

    private static double[] Table(int firstShadow)
    {
        double[] table = GC.AllocateArray<double>(256 * LaneNumber.Stride, pinned: true);
        ulong state = 1;
        for (int i = 0; i < table.Length; i++)
        {
            state = unchecked(state * 6364136223846793005 + 1442695040888963407);
            double uniform = (state >> 40) / (double)(1 << 23) - 1;
            if (i % LaneNumber.Lanes >= firstShadow)
                table[i] = Math.Round((Math.CopySign(4, uniform) + 12 * uniform) * LaneNumber.Radix);
        }
        return table;
    }
}
