using HyperPrecision.Algebra;
using HyperPrecision.Continuation;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Tests.Continuation;

public class PropagatorTests
{
    /// <summary>
    /// <c>t g0' = g1</c> and <c>t g1' = 0</c> have the solutions <c>(1, 0)</c> and <c>(log t, 1)</c>, so a loop round 0
    /// takes the identity to the columns <c>(1, 0)</c> and <c>(2 π i, 1)</c>.
    /// </summary>
    [Fact]
    public void TheColumnsOfTheIdentity_BecomeTheMonodromyMatrix()
    {
        GaussianInteger[] one = [new(1)];
        var system = new PolynomialSystem([
            [one, [], [], one],
            [
                [],
                one,
                [],
                [],
            ],
        ]);
        BigComplex i = BigComplex.FromComplex(new(0, 1));
        var loop = new Leg([BigComplex.One, i, -BigComplex.One, -i, BigComplex.One], [BigComplex.Zero]);

        using var batch = new Batch([default], bits: 200, EngineInput.Job);
        LaneNumber[][] columns = [batch.Vector(2), batch.Vector(2)];
        batch.Lanes.FromInteger(1, columns[0][0]);
        batch.Lanes.FromInteger(1, columns[1][1]);
        new Propagator(system, batch).Follow(loop, new Place(BigComplex.One), columns);

        BigComplex twoPiI = BallFunctions.Pi(250).TimesI().ScaleB(1).Mid;
        BigComplex[] expected = [BigComplex.One, BigComplex.Zero, twoPiI, BigComplex.One];
        foreach ((LaneNumber entry, BigComplex value) in columns.SelectMany(column => column).Zip(expected))
            (LaneArithmetic.ValueOf(entry, 0) - value).Log2.Should().BeLessThan(-180);
    }
}
