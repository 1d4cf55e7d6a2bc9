using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;

namespace HyperPrecision.Tests.Bounds;

public class SmallDeltaTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(64)]
    [InlineData(1_000_000_007)]
    public void TheBound_IsBelowTheLeastRoot_ButNotFarBelow(int n)
    {
        // δ^2 (n δ - 1)(δ + 5).
        GaussianInteger[] polynomial = [new(0), new(0), new(-5), new(5L * n - 1), new(n)];

        Rational delta = SmallDelta.BelowRootsOf([polynomial]);

        delta.Should().BeLessThan(new Rational(1, n)).And.BeGreaterThan(new Rational(1, 32L * n));
    }

    [Fact]
    public void ARootThatCrossesTheAxis_IsACollision()
    {
        // The root w = 1/2 + i δ (1 - 1000 δ) returns to the axis at δ = 1/1000.
        var polynomial = new DriftingPolynomial([
            [new(-1), new(2)],
            [new(0, -2), new(0)],
            [new(0, 2000), new(0)],
        ]);

        GaussianInteger[] collisions = polynomial.Collisions(new Job(new ExpandOptions()));

        GaussianInteger[] inThousandths =
        [
            .. collisions.Select((a, k) => a * BigInteger.Pow(1000, collisions.Length - k)),
        ];
        ExactPolynomial.HasRoot(inThousandths, 1).Should().BeTrue();
        SmallDelta.BelowRootsOf([collisions]).Should().BeLessThan(new Rational(1, 1000));
    }
}
