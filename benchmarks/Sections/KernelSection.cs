using System.Numerics;
using HyperPrecision.Benchmarks.Measuring;
using HyperPrecision.Benchmarks.Peers;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>The multiply-add of the vector kernel against its scalar twin and against Arb.</summary>
internal static class KernelSection
{
    private const int Terms = 16;

    /// <summary>The last lane shadows the first.</summary>
    private const int Points = LaneNumber.Lanes - 1;

    /// <summary>What the roundings of all the terms may add up to, in bits.</summary>
    private const int Slack = 6;

    public static void Run(Report report)
    {
        report.Section(
            "Kernel",
            $"""
            One real multiply-add in a dot product of {Terms} terms with random operands of full length, rounding included, by
            BenchmarkDotNet. Our times are per lane. The kernel advances {LaneNumber.Lanes} lanes at once: up to {Points} carry values of ε, and the
            rest estimate the rounding error. The peer is `arb_approx_dot` of {Arb.Version}. The targets are for 512-bit vectors.
            """
        );
        report.Table("bits", "kernel", "scalar twin", "speed-up", "target", "Arb", "speed-up", "target");
        foreach (int bits in (int[])[256, 1024])
        {
            var random = new Random(bits);
            Operands[] lanes =
            [
                .. Enumerable.Range(0, Points).Select(_ => new Operands(Draw(random, bits), Draw(random, bits))),
            ];
            double kernel = report.Measure($"kernel, {bits} bits", () => OnLanes(LimbKernel.Fastest, lanes, bits));
            double twin = report.Measure($"scalar twin, {bits} bits", () =>
                OnLanes(new LimbKernel<SingleLane>(), lanes, bits)
            );
            double arb = report.Measure($"arb_approx_dot, {bits} bits", () => InArb(lanes[0], bits));
            string twinTarget = bits == 256 ? report.AtLeast(twin / kernel, 4, Times) : "";
            report.Row(
                $"{bits:N0}",
                Time(kernel),
                Time(twin),
                Times(twin / kernel),
                twinTarget,
                Time(arb),
                Times(arb / kernel),
                report.AtLeast(arb / kernel, 3, Times)
            );
        }
    }

    private static double OnLanes(LimbKernel kernel, Operands[] lanes, int bits)
    {
        using var arithmetic = new LaneArithmetic(firstShadow: Points, kernel);
        Product[] products =
        [
            .. Enumerable
                .Range(0, Terms)
                .Select(k => new Product(
                    arithmetic.From([.. lanes.Select(lane => lane.Left[k])]),
                    arithmetic.From([.. lanes.Select(lane => lane.Right[k])])
                )),
        ];
        LaneNumber sum = arithmetic.Variable(bits);
        return Harness.Seconds(() => arithmetic.Dot(products, bits, sum), Check) / (Terms * LaneNumber.Lanes);

        void Check(LaneNumber result)
        {
            for (int lane = 0; lane < Points; lane++)
                lanes[lane].Check(LaneArithmetic.ValueOf(result, lane), bits);
        }
    }

    private static double InArb(Operands operands, int bits)
    {
        using var balls = new ArbVector(
            [0, .. operands.Left.Concat(operands.Right).Select(value => value.ToRational())],
            bits
        );
        return Harness.Seconds(Dot, result => operands.Check(result.Midpoint(0, bits), bits)) / Terms;

        // A step of 2 passes over the imaginary parts.
        ArbVector Dot()
        {
            Arb.arb_approx_dot(
                balls[0],
                initial: 0,
                subtract: 0,
                balls[1],
                leftStep: 2,
                balls[1 + Terms],
                rightStep: 2,
                Terms,
                bits
            );
            return balls;
        }
    }

    /// <summary>Numbers of either sign with a modulus between 1 and 2, whose first and last bits are set.</summary>
    private static BigComplex[] Draw(Random random, int bits) =>
        [
            .. Enumerable
                .Range(0, Terms)
                .Select(_ =>
                {
                    byte[] bytes = new byte[bits / 8];
                    random.NextBytes(bytes);
                    BigInteger mantissa = new BigInteger(bytes, isUnsigned: true) | (BigInteger.One << (bits - 1)) | 1;
                    return (BigComplex)new BigFloat(random.Next(2) == 0 ? mantissa : -mantissa, 1 - bits);
                }),
        ];

    private sealed record Operands(BigComplex[] Left, BigComplex[] Right)
    {
        public void Check(BigComplex sum, int bits)
        {
            BigComplex exact = Left.Zip(Right, (left, right) => left * right).Aggregate((left, right) => left + right);
            Reference.Require((sum - exact).Log2 < Slack - bits, $"the dot product is {sum}, and should be {exact}.");
        }
    }
}
