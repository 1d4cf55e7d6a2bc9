using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Horn;

public class PolyhedronTests
{
    private const int Side = 5;

    [Fact]
    public void InABox_TheSearchAgreesWithTryingEveryPoint()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            HalfSpace[] faces = [RandomFace(random), RandomFace(random), RandomFace(random)];
            var box = new Polyhedron(2, [HalfSpace.AtMost([1, 0], Side), HalfSpace.AtMost([0, 1], Side)]);

            box.Intersect(faces)
                .HasPoint()
                .Should()
                .Be(HasPointInBox(faces) ? Decision.Yes : Decision.No, $"trial {trial}");
        }
    }

    [Theory]
    [InlineData(100, 7)]
    [InlineData(7, 7)]
    [InlineData(6, null)]
    public void TheMaximum_IsAtALatticePoint_UnlessItPassesTheCeiling(int ceiling, int? expected) =>
        new Polyhedron(2, [HalfSpace.AtMost([2, 3], 15)]).Maximum([1, 1], ceiling).Should().Be(expected);

    [Fact]
    public void ALineThatMissesTheLattice_IsNotSaidToHaveAPoint()
    {
        // m = 2n and m = 2k + 1: the search meets one parity after the other, without end.
        var line = new Polyhedron(3, [.. Plane([1, -2, 0], 0), .. Plane([1, 0, -2], 1)]);

        line.HasPoint().Should().Be(Decision.Undecided);
    }

    [Fact]
    public void ARayWhoseLatticePointsAreFarApart_IsUnbounded()
    {
        var ray = new Polyhedron(2, Plane([30_011, -30_013], 0));

        ray.HasEndlessDirection(HalfSpace.AtLeast([1, 1], 1)).Should().BeTrue();
        ray.HasEndlessDirection(HalfSpace.AtLeast([-1, 1], 1)).Should().BeFalse();
    }

    private static HalfSpace[] Plane(int[] slopes, int value) =>
        [HalfSpace.AtLeast(slopes, value), HalfSpace.AtMost(slopes, value)];

    private static HalfSpace RandomFace(Random random) =>
        HalfSpace.AtLeast([random.Next(-4, 5), random.Next(-4, 5)], random.Next(-6, 7));

    private static bool HasPointInBox(HalfSpace[] faces)
    {
        for (int m = 0; m <= Side; m++)
        {
            for (int n = 0; n <= Side; n++)
            {
                if (Array.TrueForAll(faces, face => face.Slopes[0] * m + face.Slopes[1] * n >= face.Bound))
                    return true;
            }
        }
        return false;
    }
}
