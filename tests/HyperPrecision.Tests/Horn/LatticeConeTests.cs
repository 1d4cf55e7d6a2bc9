using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Horn;

/// <summary>The cones are compared with a plain list of the points (n, k) up to some n.</summary>
public class LatticeConeTests
{
    private const int LastN = 24;

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(1, 2, 0)]
    [InlineData(3, 1, 2)]
    [InlineData(3, 5, -4)]
    [InlineData(7, 4, 3)]
    public void TheEvenCones_HoldEachPointOnce(int slopeOfN, int slopeOfK, int constant)
    {
        // slopeOfK k ≤ slopeOfN n + constant
        HalfSpace face = HalfSpace.AtLeast([slopeOfN, -slopeOfK], -constant);
        IEnumerable<(int, int)> expected =
            from n in Enumerable.Range(0, LastN + 1)
            from k in Enumerable.Range(0, 4 * LastN)
            where slopeOfK * k <= slopeOfN * n + constant
            select (n, k);

        LatticeCone[] cones = [.. LatticeCone.Partition(2, [face], mostCones: 100)!.SelectMany(cone => cone.EvenIn(0))];

        cones.Should().OnlyContain(cone => cone.IsEvenIn(0));
        cones.SelectMany(cone => Points(cone.Origin, cone.Generators)).Order().Should().Equal(expected);
    }

    [Fact]
    public void TooManyCones_AreNone() =>
        LatticeCone.Partition(2, [HalfSpace.AtLeast([50, -1], 0)], mostCones: 10).Should().BeNull();

    private static IEnumerable<(int, int)> Points(BigInteger[] origin, BigInteger[][] generators)
    {
        if (origin[0] > LastN)
            return [];
        if (generators.Length == 0)
            return [((int)origin[0], (int)origin[1])];

        BigInteger[] next = [.. origin.Zip(generators[0], BigInteger.Add)];
        return [.. Points(origin, generators[1..]), .. Points(next, generators)];
    }
}
