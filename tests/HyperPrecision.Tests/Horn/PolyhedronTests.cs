using HyperPrecision.Horn;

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

            box.Intersect(faces).HasPoint().Should().Be(HasPointInBox(faces), $"trial {trial}");
        }
    }

    [Theory]
    [InlineData(100, 7)]
    [InlineData(7, 7)]
    [InlineData(6, null)]
    public void TheMaximum_IsAtALatticePoint_UnlessItPassesTheCeiling(int ceiling, int? expected) =>
        new Polyhedron(2, [HalfSpace.AtMost([2, 3], 15)]).Maximum([1, 1], ceiling).Should().Be(expected);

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
