using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

// Exact results in variables that grow.
internal sealed unsafe partial class LaneArithmetic
{
    /// <summary>
    /// The exact sum of a few products: in <paramref name="into"/> if it is sure to fit, and else in a new number from
    /// the given memory, which has room to spare.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneNumber DotExactly(ReadOnlySpan<Product> products, LaneNumber into, LaneMemory memory)
    {
        long top = ZeroBits;
        long bottom = -ZeroBits;
        foreach (ref readonly Product product in products)
        {
            Header* a = product.Left.Head;
            Header* b = product.Right.Head;
            if (a->Length == 0 || b->Length == 0)
                continue;
            top = Math.Max(top, a->Exponent + b->Exponent);
            bottom = Math.Min(bottom, a->Exponent + b->Exponent - (a->Length + b->Length - 2));
        }

        int limbs = (int)Math.Max(top - bottom + 1, 0) + LimbKernel.CarryColumns;
        if (limbs > into.Head->Capacity)
            into = memory.Number(limbs + limbs / 2);
        return Dot(products, Exact, into);
    }
}
