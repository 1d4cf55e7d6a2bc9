using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;

namespace HyperPrecision.Tests.Paths;

public class PlannedPathTests
{
    [Theory]
    [InlineData(-1, 2)]
    [InlineData(1, 0)]
    public void CloseRoots_AreToldRealOrComplex_Exactly(int sign, int realRoots)
    {
        // (3 t - 1)^2 ± 10^-80.
        BigInteger scale = BigInteger.Pow(10, 80);
        GaussianInteger[] polynomial = [new(scale + sign), new(-6 * scale), new(9 * scale)];

        List<Obstacle> roots = Obstacle.Locate([polynomial], realOnesAreAbove: true, EngineInput.Job).Single();

        roots.Should().HaveCount(2);
        roots.Count(root => root.IsOnSegment).Should().Be(realRoots);
    }

    [Fact]
    public void ARealRoot_OfAComplexPolynomial_IsFound()
    {
        // (3 t - 1)(t - 2 - i).
        GaussianInteger[] polynomial = [new(2, 1), new(-7, -3), new(3)];

        List<Obstacle> roots = Obstacle.Locate([polynomial], realOnesAreAbove: false, EngineInput.Job).Single();

        roots.Select(root => (root.IsOnSegment, root.IsAbove)).Should().BeEquivalentTo([(true, false), (false, true)]);
    }

    [Fact]
    public void TheSteps_PassEveryObstacleOnItsSide()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int count = random.Next(1, 9);
            Obstacle[] obstacles = [.. Enumerable.Range(0, count).Select(_ => RandomObstacle(random))];

            List<Complex> centres = CentresAround(obstacles);

            centres.Count.Should().BeLessThan(600, $"seed {seed}");
            foreach (Obstacle obstacle in obstacles)
            {
                double swept = AngleSweptBy(centres, obstacle.Position.ToComplex());
                swept.Should().BeApproximately(AngleSweptByRay(obstacle), 1e-3, $"seed {seed}");
            }
        }
    }

    /// <summary>A point near the segment: one in three on the axis, and the others down to 10^-8 off it.</summary>
    private static Obstacle RandomObstacle(Random random)
    {
        double x = 1.4 * random.NextDouble() - 0.2;
        bool isOnAxis = random.Next(3) == 0;
        double y = isOnAxis ? 0 : (random.NextDouble() - 0.5) * Math.Pow(10, -random.Next(9));
        bool isAbove = isOnAxis ? random.Next(2) == 0 : y > 0;
        return new Obstacle(BigComplex.FromComplex(new Complex(x, y)), isAbove);
    }

    /// <summary>The centres of the steps from a singular origin to 1.</summary>
    private static List<Complex> CentresAround(Obstacle[] obstacles)
    {
        BigComplex[] vertices = [.. Detour.Plan(obstacles, singularEnds: [BigComplex.Zero])];
        BigComplex[] singularPoints = [.. obstacles.Select(obstacle => obstacle.Position), BigComplex.Zero];
        var leg = new Leg(vertices, singularPoints);

        List<Complex> centres = [0];
        Place place = default;
        while (!leg.IsAtEnd(place))
        {
            place = leg.Advance(place, Math.Log2(Tuning.StepRatio));
            centres.Add(place.Centre.ToComplex());
        }
        return centres;
    }

    private static double AngleSweptBy(List<Complex> polygon, Complex point)
    {
        double angle = 0;
        for (int k = 1; k < polygon.Count; k++)
            angle += ((polygon[k] - point) / (polygon[k - 1] - point)).Phase;
        return angle;
    }

    /// <summary>The ray passes a point above it anticlockwise.</summary>
    private static double AngleSweptByRay(Obstacle obstacle)
    {
        if (obstacle.IsOnSegment)
            return obstacle.IsAbove ? Math.PI : -Math.PI;
        return AngleSweptBy([0, 1], obstacle.Position.ToComplex());
    }
}
