using System.Numerics;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Tests.Kernel;

/// <summary>
/// Random limbs cancel, and leave a column far below <c>2^53</c>. These operands have every limb at its largest, with
/// signs that make the products add up. The expected values come from exact arithmetic on big integers.
/// </summary>
public class MaximalLimbTests
{
    /// <summary>The last lane is the shadow, which gets noise when a result is rounded.</summary>
    private const int Points = Lanes - 1;

    private const int Limit = LimbKernel.LimbsBetweenCarries;

    /// <summary>Without a carry this many limbs overflow even a real column, which takes one product of each.</summary>
    private const int OverflowingLoad = 2100;

    /// <summary>Each runs on any machine, in software where the instructions are missing.</summary>
    private static readonly LimbKernel[] EveryWidth =
    [
        new LimbKernel<SingleLane>(),
        new LimbKernel<PortableLanes>(),
        new LimbKernel<WideLanes>(),
    ];

    private static readonly Pattern Plus = new(LargestLimb, LargestLimb);
    private static readonly Pattern Alternating = new(LargestLimb, -LargestLimb);

    /// <summary>Sums of powers of two stay exact beyond <c>2^53</c>. Odd limbs make an overflow lose a bit.</summary>
    private static readonly Pattern Odd = new(LargestLimb - 1, LargestLimb - 1);
    private static readonly Pattern OddAlternating = new(LargestLimb - 1, 1 - LargestLimb);

    // The two operands, lane by lane. Both terms of a complex product have one sign, in its real or its imaginary part.
    private static readonly (Pattern Re, Pattern Im)[] Left =
    [
        (Plus, Plus),
        (-Plus, -Plus),
        (-Plus, Plus),
        (Alternating, Alternating),
        (Odd, Odd),
        (-Odd, Odd),
        (OddAlternating, -OddAlternating),
        (Plus, -Plus),
    ];

    private static readonly (Pattern Re, Pattern Im)[] Right =
    [
        (Plus, Plus),
        (-Plus, Plus),
        (Plus, Plus),
        (Alternating, Alternating),
        (Odd, Odd),
        (Odd, Odd),
        (OddAlternating, OddAlternating),
        (-Plus, Plus),
    ];

    /// <summary>The number of products, the limbs of each factor, and whether they are real.</summary>
    public static TheoryData<int, int, bool> Loads
    {
        get
        {
            TheoryData<int, int, bool> loads = [];
            foreach (bool isReal in new[] { true, false })
            {
                foreach (int load in new[] { 1, Limit - 1, Limit, Limit + 1, OverflowingLoad })
                {
                    loads.Add(1, load, isReal);
                    if (load > 1)
                        loads.Add(load, 1, isReal);
                }
                loads.Add(Limit / 5, 5, isReal);
                loads.Add(Limit / 5 + 1, 5, isReal);
                loads.Add(OverflowingLoad / 7, 7, isReal);
            }
            return loads;
        }
    }

    /// <summary>The limbs of the operands, and whether the dividend is real. Short divisors need no carry.</summary>
    public static TheoryData<int, bool> Lengths
    {
        get
        {
            TheoryData<int, bool> lengths = [];
            foreach (
                int length in new[] { 1, 4, 5, Limit / 2, Limit / 2 + 1, Limit + 1, 3 * Limit / 2, OverflowingLoad }
            )
            {
                lengths.Add(length, true);
                lengths.Add(length, false);
            }
            return lengths;
        }
    }

    [Theory, MemberData(nameof(Loads))]
    public void Dot_WithoutRounding_IsExact(int count, int length, bool isReal)
    {
        var left = new Operand(Left, length, isReal);
        var right = new Operand(Right, length, isReal);
        BigComplex[] expected = ExactDot(left, right, count);

        foreach (LimbKernel kernel in EveryWidth)
        {
            using var lanes = new LaneArithmetic(Points, kernel);
            LaneNumber sum = lanes.Dot(Repeat(left, right, count, lanes), LaneArithmetic.Exact);
            for (int lane = 0; lane < Lanes; lane++)
                (LaneArithmetic.ValueOf(sum, lane) - expected[lane]).IsZero.Should().BeTrue(Where(kernel, lane));
        }
    }

    [Theory, MemberData(nameof(Loads))]
    public void Dot_LosesAtMostHalfAUnitForEachLimb(int count, int length, bool isReal)
    {
        var left = new Operand(Left, length, isReal);
        var right = new Operand(Right, length, isReal);
        BigComplex[] expected = ExactDot(left, right, count);

        // The cut falls where the columns are fullest. The last unit is at most 2^-bits of the largest product.
        int bits = length * LimbBits;
        double log2Unit = 2 * length * LimbBits - bits;
        double unitsInEachPart = count * length / 2.0 + 1;
        double log2Allowed = log2Unit + Math.Log2(Math.Sqrt(2) * unitsInEachPart);

        foreach (LimbKernel kernel in EveryWidth)
        {
            using var lanes = new LaneArithmetic(Points, kernel);
            LaneNumber sum = lanes.Dot(Repeat(left, right, count, lanes), bits, lanes.Variable(bits));
            ShouldBeNear(sum, expected, log2Allowed, kernel);
        }
    }

    [Theory, MemberData(nameof(Lengths))]
    public void Divide_WithMaximalDigitsAndDivisor_IsRightToTheLastLimb(int length, bool isReal)
    {
        var quotient = new Operand(Left, length, isReal);
        var divisor = new Operand(Right, length, isReal: true);
        BigComplex[] dividend = ExactDot(quotient, divisor, count: 1);

        // Digits beyond the quotient's own read the columns that all of its digits have changed.
        int bits = 2 * length * LimbBits;
        double log2Unit = length * LimbBits - bits;

        foreach (LimbKernel kernel in EveryWidth)
        {
            using var lanes = new LaneArithmetic(Points, kernel);
            LaneNumber result = lanes.Divide(lanes.From(dividend), divisor.In(lanes), bits);
            ShouldBeNear(result, quotient.Values, log2Unit, kernel);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(Limit - 1)]
    [InlineData(Limit + 1)]
    public void Divide_OfMaximalComplexNumbers_LeavesASmallResidual(int length)
    {
        var dividend = new Operand(Left, length, isReal: false);
        var divisor = new Operand(Right, length, isReal: false);

        // x conj(d) is off by length/2 + 1 units in each part, and |d|² and the long division add less than that again.
        int bits = length * LimbBits;
        double log2Unit = 2 * length * LimbBits - bits;
        double log2Allowed = log2Unit + Math.Log2(2 * Math.Sqrt(2) * (length / 2.0 + 1));

        foreach (LimbKernel kernel in EveryWidth)
        {
            using var lanes = new LaneArithmetic(Points, kernel);
            LaneNumber result = lanes.Divide(dividend.In(lanes), divisor.In(lanes), bits);
            for (int lane = 0; lane < Points; lane++)
            {
                BigComplex d = divisor.Values[lane];
                BigComplex residual = LaneArithmetic.ValueOf(result, lane) * d - dividend.Values[lane];
                (residual.Log2 + d.Log2).Should().BeLessThan(log2Allowed, Where(kernel, lane));
            }
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void Divide_ByALaneNearTheLeastDivisor_IsRightToTheLastLimb(int side)
    {
        // Lane 0 fills the first limb. The others start in the second, just below or above what is taken unlifted.
        const int Length = 20;
        BigComplex[] tails = new Operand(Right, Length, isReal: true).Values;
        var secondLimb = (BigInteger)(LimbKernel.LeastDivisor * Radix) + side;
        BigComplex[] divisors = Array.ConvertAll(tails, tail => tail + new BigFloat(secondLimb, Length * LimbBits));
        divisors[0] = new BigFloat(1, (Length + 1) * LimbBits);

        var quotient = new Operand(Left, Length, isReal: false);
        BigComplex[] dividend = [.. quotient.Values.Zip(divisors, (q, d) => q * d)];
        const int Bits = 3 * Length * LimbBits;

        foreach (LimbKernel kernel in EveryWidth)
        {
            using var lanes = new LaneArithmetic(Points, kernel);
            LaneNumber result = lanes.Divide(lanes.From(dividend), lanes.From(divisors), Bits);
            ShouldBeNear(result, quotient.Values, Length * LimbBits - Bits, kernel);
        }
    }

    private static BigComplex[] ExactDot(Operand left, Operand right, int count) =>
        [.. left.Values.Zip(right.Values, (a, b) => a * b * new BigFloat(count, 0))];

    private static Product[] Repeat(Operand left, Operand right, int count, LaneArithmetic lanes) =>
        [.. Enumerable.Repeat(new Product(left.In(lanes), right.In(lanes)), count)];

    private static void ShouldBeNear(LaneNumber actual, BigComplex[] expected, double log2Allowed, LimbKernel kernel)
    {
        for (int lane = 0; lane < Points; lane++)
        {
            BigComplex error = LaneArithmetic.ValueOf(actual, lane) - expected[lane];
            error.Log2.Should().BeLessThan(log2Allowed, Where(kernel, lane));
        }
    }

    private static string Where(LimbKernel kernel, int lane) =>
        $"lane {lane} of {kernel.GetType().GenericTypeArguments[0].Name} must be right";

    /// <summary>The limbs at the even and at the odd places of a number.</summary>
    private sealed record Pattern(int AtEven, int AtOdd)
    {
        public static Pattern operator -(Pattern pattern) => new(-pattern.AtEven, -pattern.AtOdd);

        public int Limb(int place) => place % 2 == 0 ? AtEven : AtOdd;

        public BigFloat Value(int length)
        {
            BigInteger value = 0;
            for (int place = 0; place < length; place++)
                value = (value << LimbBits) + Limb(place);
            return new(value, 0);
        }
    }

    /// <summary>Eight integers below <c>B^length</c>, each with the limbs of its pattern.</summary>
    private sealed class Operand((Pattern Re, Pattern Im)[] patterns, int length, bool isReal)
    {
        public BigComplex[] Values { get; } =
            Array.ConvertAll(patterns, lane => new BigComplex(
                lane.Re.Value(length),
                isReal ? default : lane.Im.Value(length)
            ));

        /// <summary>Writes the limbs directly, since a conversion could carry <c>B/2</c> into <c>-B/2</c>.</summary>
        public unsafe LaneNumber In(LaneArithmetic lanes)
        {
            LaneNumber number = lanes.Memory.Number(length);
            number.Head->Exponent = length - 1;
            number.Head->Bits = length * LimbBits;
            number.Head->Length = length;
            number.Head->IsReal = isReal;

            var limbs = new Span<double>(number.Limbs, (length + Padding) * Stride);
            limbs.Clear();
            for (int place = 0; place < length; place++)
            {
                for (int lane = 0; lane < Lanes; lane++)
                {
                    limbs[place * Stride + lane] = patterns[lane].Re.Limb(place);
                    limbs[place * Stride + ToImaginary + lane] = isReal ? 0 : patterns[lane].Im.Limb(place);
                }
            }
            return number;
        }
    }
}
