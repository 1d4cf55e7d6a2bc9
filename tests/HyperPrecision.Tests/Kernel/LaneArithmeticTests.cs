using System.Numerics;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Kernel;

public class LaneArithmeticTests
{
    private const int Points = LaneNumber.Lanes - 1;

    // The last length passes the number of limbs between two carries.
    public static TheoryData<int, bool> Sizes { get; } =
        new()
        {
            { 10, true },
            { 22, false },
            { 100, true },
            { 100, false },
            { 256, true },
            { 1000, false },
            { 50_000, false },
        };

    [Theory, MemberData(nameof(Sizes))]
    public void Dot_WithoutRounding_IsExact(int bits, bool isReal)
    {
        var random = new Random(bits);
        using var lanes = new LaneArithmetic(Points);
        for (int round = 0; round < Rounds(bits); round++)
        {
            var (products, expected, _) = DrawDot(lanes, random, bits, isReal);
            Values(lanes.Dot(products, LaneArithmetic.Exact)).Should().Equal(expected);
        }
    }

    [Theory, MemberData(nameof(Sizes))]
    public void Dot_IsAccurateRelativeToItsLargestProduct(int bits, bool isReal)
    {
        var random = new Random(bits);
        using var lanes = new LaneArithmetic(Points);
        for (int round = 0; round < Rounds(bits); round++)
        {
            var (products, expected, largest) = DrawDot(lanes, random, bits, isReal);
            var result = lanes.Dot(products, bits, lanes.Variable(bits));
            Values(result)
                .Zip(expected)
                .Max(pair => (pair.First - pair.Second).Log2)
                .Should()
                .BeLessThan(largest - bits + 6 + Math.Log2(bits) / 2);
        }
    }

    [Theory, MemberData(nameof(Sizes))]
    public void Divide_IsAccurate_AlsoWhenTheLanesDifferInSize(int bits, bool isReal)
    {
        var random = new Random(bits);
        using var lanes = new LaneArithmetic(Points);
        for (int round = 0; round < Rounds(bits); round++)
        {
            BigComplex[] quotients = Draw(random, bits, isReal);
            BigComplex[] divisors =
            [
                .. Draw(random, round % 2 == 0 ? bits : 30, isReal)
                    .Select(d => d.ScaleB(round % 3 == 2 ? random.Next(60) : 0)),
            ];
            var result = lanes.Divide(
                lanes.From([.. quotients.Zip(divisors, (q, d) => q * d)]),
                lanes.From(divisors),
                bits + 200
            );
            Values(result)
                .Zip(quotients)
                .Max(pair => (pair.First - pair.Second).Log2)
                .Should()
                .BeLessThan(quotients.Max(q => q.Log2) - bits - 60);
        }
    }

    [Fact]
    public void Divide_ByALaneThatIsZero_Throws()
    {
        using var lanes = new LaneArithmetic(Points);
        lanes
            .Invoking(l => l.Divide(l.One, l.From(BigComplex.One, BigComplex.Zero), 50))
            .Should()
            .Throw<DivideByZeroException>();
    }

    [Theory, MemberData(nameof(Sizes))]
    public void EveryVectorWidth_GivesTheBitsOfThePlainTwin(int bits, bool isReal)
    {
        BigComplex[] Run(LimbKernel kernel)
        {
            using var lanes = new LaneArithmetic(Points, kernel);
            var (products, _, _) = DrawDot(lanes, new Random(bits), bits, isReal);
            var result = lanes.Divide(lanes.Dot(products, bits), products[0].Left, bits);
            return [.. Enumerable.Range(0, LaneNumber.Lanes).Select(lane => LaneArithmetic.ValueOf(result, lane))];
        }

        BigComplex[] twin = Run(new LimbKernel<SingleLane>());
        Run(new LimbKernel<PortableLanes>()).Should().Equal(twin);
        Run(LimbKernel.Fastest).Should().Equal(twin);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(Points)]
    public void Shadows_FollowTheErrorOfAnUnstableRecurrence(int firstShadow)
    {
        // x_n = 3^-n solves x_(n+1) = (10/3) x_n - x_(n-1), whose other solution is 3^n.
        using var lanes = new LaneArithmetic(firstShadow);
        var factor = lanes.Divide(lanes.FromInteger(10), lanes.FromInteger(3), 200);
        var (previous, current) = (lanes.One, lanes.Divide(lanes.One, lanes.FromInteger(3), 200));
        for (int n = 1; n < 50; n++)
            (previous, current) = (current, lanes.Dot([new(factor, current), new(lanes.MinusOne, previous)], 200));

        double error = (
            LaneArithmetic.ValueOf(current, 0) - BigComplex.FromRational(new Rational(1, 3).Pow(50), 400)
        ).Log2;
        error.Should().BeGreaterThan(-160);
        lanes.Log2ShadowDistance(current).Should().BeInRange(error, error + 12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1L << 21)]
    [InlineData(long.MaxValue)]
    [InlineData(long.MinValue)]
    public void FromInteger_IsExact(long value)
    {
        using var lanes = new LaneArithmetic(Points);
        Values(lanes.FromInteger(value))
            .Should()
            .AllBeEquivalentTo((BigComplex)new BigFloat(value, 0), options => options.ComparingByValue<BigComplex>());
    }

    private static int Rounds(int bits) => bits > 10_000 ? 1 : 30;

    private static BigComplex[] Values(LaneNumber number) =>
        [.. Enumerable.Range(0, Points).Select(lane => LaneArithmetic.ValueOf(number, lane))];

    private static (Product[] Products, BigComplex[] Sum, double Log2Largest) DrawDot(
        LaneArithmetic lanes,
        Random random,
        int bits,
        bool isReal
    )
    {
        var pairs = Enumerable
            .Range(0, random.Next(1, bits > 10_000 ? 3 : 40))
            .Select(_ => (A: Draw(random, bits, isReal), B: Draw(random, random.Next(bits / 2, bits + 1), isReal)))
            .ToArray();
        return (
            [.. pairs.Select(pair => new Product(lanes.From(pair.A), lanes.From(pair.B)))],
            [
                .. Enumerable
                    .Range(0, Points)
                    .Select(lane => pairs.Aggregate(BigComplex.Zero, (sum, pair) => sum + pair.A[lane] * pair.B[lane])),
            ],
            pairs.Max(pair => pair.A.Max(a => a.Log2) + pair.B.Max(b => b.Log2))
        );
    }

    private static BigComplex[] Draw(Random random, int bits, bool isReal)
    {
        int exponent = random.Next(-50, 50) - bits;
        BigFloat Part()
        {
            var bytes = new byte[bits / 8 + 1];
            random.NextBytes(bytes);
            return new(new BigInteger(bytes) | 1, exponent);
        }
        return [.. Enumerable.Range(0, Points).Select(_ => new BigComplex(Part(), isReal ? default : Part()))];
    }
}
