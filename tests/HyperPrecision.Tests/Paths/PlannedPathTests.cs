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
        List<Obstacle> roots = Obstacle
            .Locate(
                [
                    [new(scale + sign), new(-6 * scale), new(9 * scale)],
                ],
                realOnesAreAbove: true,
                EngineInput.Job
            )
            .Single();
        roots.Should().HaveCount(2);
        roots.Count(root => root.IsOnSegment).Should().Be(realRoots);
    }

    [Fact]
    public void ARealRoot_OfAComplexPolynomial_IsFound()
    {
        // (3 t - 1)(t - 2 - i).
        GaussianInteger[] polynomial = [new(2, 1), new(-7, -3), new(3)];
        Obstacle
            .Locate([polynomial], realOnesAreAbove: false, EngineInput.Job)
            .Single()
            .Select(root => (root.IsOnSegment, root.IsAbove))
            .Should()
            .BeEquivalentTo([(true, false), (false, true)]);
    }

    [Fact]
    public void TheSteps_PassEveryObstacleOnItsSide()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Obstacle[] obstacles =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 9))
                    .Select(_ =>
                    {
                        var z = new Complex(
                            1.4 * random.NextDouble() - 0.2,
                            random.Next(3) == 0 ? 0 : (random.NextDouble() - 0.5) * Math.Pow(10, -random.Next(9))
                        );
                        return new Obstacle(
                            BigComplex.FromComplex(z),
                            z.Imaginary == 0 ? random.Next(2) == 0 : z.Imaginary > 0
                        );
                    }),
            ];
            var leg = new Leg(
                [.. Detour.Plan(obstacles, [BigComplex.Zero])],
                [.. obstacles.Select(obstacle => obstacle.Position), BigComplex.Zero]
            );
            List<Complex> centres = [0];
            for (var place = default(Place); !leg.IsAtEnd(place); centres.Add(place.Centre.ToComplex()))
                place = leg.Advance(place, Math.Log2(Leg.StepRatio));

            centres.Count.Should().BeLessThan(600, $"seed {seed}");
            foreach (Obstacle obstacle in obstacles)
            {
                // The angle that the path sweeps around the point is that of the ray, which passes a point above it anticlockwise.
                Complex z = obstacle.Position.ToComplex();
                double swept = centres.Zip(centres.Skip(1), (from, to) => ((to - z) / (from - z)).Phase).Sum();
                double ofRay = obstacle.IsOnSegment ? (obstacle.IsAbove ? Math.PI : -Math.PI) : ((1 - z) / -z).Phase;
                swept.Should().BeApproximately(ofRay, 1e-3, $"seed {seed}");
            }
        }
    }
}
