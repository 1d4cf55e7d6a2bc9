using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;
using static HyperPrecision.Kernel.LimbKernel;

namespace HyperPrecision.Kernel;

// Dot products. Only the columns that are kept are summed, and one guard column after them. Let L be the number of
// limbs in all left factors. The first column that is left out is at most L · 2^43, two places after the last limb. So
// a real or imaginary part is off by at most about (L + 1)/2 units of that limb, and by about √L/8 for random limbs.
internal sealed unsafe partial class LaneArithmetic
{
    /// <summary>
    /// The bits by which a sum of <c>n</c> products can pass the largest, beyond <c>⌊log2 n⌋</c>: one for that floor,
    /// one for the two terms of a complex product, one because a limb ends at <c>B/2</c>, and one to spare.
    /// </summary>
    private const int GrowthBits = 4;

    public LaneNumber Multiply(LaneNumber a, LaneNumber b, int bits, LaneNumber into = default) =>
        Dot([new(a, b)], bits, into);

    /// <summary>
    /// The sum of the products, in <paramref name="into"/>, which may be an operand, or else in a new number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneNumber Dot(ReadOnlySpan<Product> products, int bits, LaneNumber into = default)
    {
        unchecked
        {
            if (products.Length > productCapacity)
                GrowProducts(products.Length);

            // List the products that are not zero. Each product of parts is below 2^topBit, and the products of limbs
            // have the exponents from top down to bottom. The load is the number of limbs in the left factors.
            long topBit = ZeroBits;
            long top = ZeroBits;
            long bottom = -ZeroBits;
            long load = 0;
            bool isReal = true;
            LimbProduct* end = limbProducts;
            foreach (ref readonly Product product in products)
            {
                Header* a = product.Left.Head;
                Header* b = product.Right.Head;
                if (a->Length == 0 || b->Length == 0)
                    continue;

                long exponent = a->Exponent + b->Exponent;
                topBit = Branchless.Max(topBit, a->Bits + b->Bits);
                top = Branchless.Max(top, exponent);
                bottom = Branchless.Min(bottom, exponent - (a->Length + b->Length - 2));
                load += a->Length;
                isReal &= a->IsReal & b->IsReal;
                *end++ = new()
                {
                    A = (double*)a + FirstLimb,
                    B = (double*)b + FirstLimb,
                    Exponent = exponent,
                    LengthA = a->Length,
                    LengthB = b->Length,
                };
            }
            if (load == 0)
                return StoreZero(into);

            // An inexact sum has a guard column, since the products there reach into the last limb that is kept.
            long lastKept = Branchless.Min(top, LimbOf(topBit - bits));
            bool isExact = bottom >= lastKept;
            long lastSummed = isExact ? bottom : lastKept - 1;
            int count = (int)(top - lastSummed + 1);
            if (count > columnCapacity)
                GrowColumns(count);

            var sum = new Columns
            {
                Start = columns,
                Exponent = top,
                Count = count,
                IsReal = isReal,
            };
            double* noise = isExact ? ZeroLimb : NextNoise();
            if (load <= LimbsBetweenCarries)
                kernel.Accumulate(sum, limbProducts, (int)(end - limbProducts), noise, adds: false);
            else
                AccumulateInParts(sum, end, noise);

            long highestBit = topBit + BitOperations.Log2((uint)products.Length) + GrowthBits;
            int start = (int)Branchless.Max(-CarryColumns, top - LimbOf(highestBit));
            Debug.Assert(HoldIntegers(-CarryColumns, start, largest: 0, isReal), "No carry passes the highest bit.");
            return isExact ? StoreTrimmed(top, start, count, isReal, into) : Store(top, start, count - 1, isReal, into);
        }
    }

    /// <summary>Sums the listed products in parts of at most <see cref="LimbsBetweenCarries"/> limbs.</summary>
    private void AccumulateInParts(in Columns sum, LimbProduct* end, double* noise)
    {
        // The columns start as the noise alone, and each part is added to them and carried.
        kernel.Accumulate(sum, limbProducts, count: 0, noise, adds: false);

        LimbProduct* next = limbProducts;
        while (next < end)
        {
            int fitting = ProductsThatFit(next, end);
            if (fitting > 0)
            {
                kernel.Accumulate(sum, next, fitting, ZeroLimb, adds: true);
                next += fitting;
                continue;
            }

            // This left factor is too long by itself. Sum its leading limbs, and leave the others in the list.
            LimbProduct leading = *next with { LengthA = LimbsBetweenCarries };
            kernel.Accumulate(sum, &leading, count: 1, ZeroLimb, adds: true);
            next->A += LimbsBetweenCarries * Stride;
            next->Exponent -= LimbsBetweenCarries;
            next->LengthA -= LimbsBetweenCarries;
        }
    }

    /// <summary>How many products, from the first, can be summed without a carry.</summary>
    private static int ProductsThatFit(LimbProduct* first, LimbProduct* end)
    {
        int count = 0;
        int load = 0;
        for (LimbProduct* product = first; product < end; product++)
        {
            load += product->LengthA;
            if (load > LimbsBetweenCarries)
                break;
            count++;
        }
        return count;
    }
}
