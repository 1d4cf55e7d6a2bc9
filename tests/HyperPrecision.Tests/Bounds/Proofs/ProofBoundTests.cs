using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Bounds;

/// <summary>
/// Each lemma of docs/proofs.md on an input for which it is nearly sharp, against a closed form. So a bound that has
/// lost one of its terms falls below the truth.
/// </summary>
public class ProofBoundTests
{
    private static readonly EpsilonDisc NoEpsilon = new(log2Radius: null);

    [Fact]
    public void AGeometricSum_IsBounded_UnlessItDiverges()
    {
        Matrix([1]).TryGeometricSum(Matrix([0.5]))![0, 0].Should().BeInRange(2, 4);
        Matrix([1]).TryGeometricSum(Matrix([1])).Should().BeNull();
        Matrix([1]).TryGeometricSum(Matrix([double.NaN])).Should().BeNull();
    }

    /// <summary><c>L = 1 - u/2</c>, whose constant term may be smaller by the radius.</summary>
    [Theory, InlineData(0), InlineData(0.125)]
    public void TheInverse_IsBoundedOnTheWholeDisc(double radius)
    {
        DiscSystem system = Scalar(Left(0, 1, radius), Left(1, -0.5));
        double truth = 1 / (0.5 - radius);
        system.TryBoundInverse()![0, 0].Should().BeInRange(truth, 1.5 * truth);
    }

    [Fact]
    public void ASingularPointWithinTheStep_LeavesNoBound() =>
        Scalar(Left(0, 1), Left(1, -1)).TryBoundInverse().Should().BeNull();

    /// <summary>
    /// <c>A = b/(1 - u/2)</c> has the first term <c>b</c>, and its other terms add up to <c>b</c> too.
    /// </summary>
    [Theory, InlineData(0), InlineData(0.5)]
    public void TheQuotient_IsBoundedOnTheWholeDisc(double radius)
    {
        DiscSystem system = Scalar(Left(0, 1), Left(1, -0.5), Right(0, 3, radius));
        (NormMatrix first, NormMatrix later) = system.BoundQuotient(system.TryBoundInverse()!);
        first[0, 0].Should().BeInRange(3 + radius, 5);
        later[0, 0].Should().BeInRange(3 + radius, 5);
    }

    /// <summary>As the entry <c>2^-700 ε</c> is on a disc of the radius <c>2^700</c>.</summary>
    [Fact]
    public void ATinyEntry_CountsWithItsRadius()
    {
        DiscEntry tiny = Right(0, 0, radius: Math.ScaleB(1, 700)) with { Exponent = -700 };
        DiscSystem system = Scalar(Left(0, 1), tiny);
        system.BoundQuotient(system.TryBoundInverse()!).First[0, 0].Should().BeInRange(1, 2);
    }

    /// <summary>The solution of <c>(l - c u) y = b g</c> is <c>(1 - c u/l)^(-b/c)</c>, or <c>exp(b u/l)</c>.</summary>
    [Theory]
    [InlineData(0.25, 0, 0, 0, 0.25), InlineData(0.001, 0.5, 0, 0, 0.001)]
    [InlineData(0.25, 0, 0.125, 0, 1e-9), InlineData(0.25, 0, 0, 0.125, 1e-9)]
    public void TheTransition_MissesByNoMoreThanItsResidual(
        double b,
        double c,
        double ofLeft,
        double ofRight,
        double tolerance
    )
    {
        DiscSystem system = Scalar(Left(0, 1, ofLeft), Left(1, -c), Right(0, b, ofRight));
        NormMatrix inverse = system.TryBoundInverse()!;
        (NormMatrix first, NormMatrix later) = system.BoundQuotient(inverse);
        NormMatrix weights = StepGain.TryTimesExponential(Matrix([1]), first + later)! * inverse;
        NearTransition transition = system.Transition(weights, tolerance);

        double truth = c == 0 ? Math.Exp((b + ofRight) / (1 - ofLeft)) : Math.Pow(1 - c, -b / c);
        double miss = truth - transition.AtOne[0, 0].Real;
        miss.Should().BePositive();
        (transition.Cut + transition.Slack)[0, 0].Should().BeInRange(miss, 200 * miss);
    }

    [Fact]
    public void TheGainOfAStep_BoundsTheExponential()
    {
        NormMatrix gain = StepGain.TryTimesExponential(Matrix([1, 0]), Matrix([0, 4], [1, 0]))!;
        gain[0, 0].Should().BeInRange(Math.Cosh(2), 1.1 * Math.Cosh(2));
        gain[0, 1].Should().BeInRange(2 * Math.Sinh(2), 2.2 * Math.Sinh(2));
    }

    /// <summary>A box would grow by <c>cos + sin</c> in each step, which is 2^30 in all.</summary>
    [Fact]
    public void AnEllipsoid_FollowsTurnsThatAreALittleLargerThanTheySeem()
    {
        const int Steps = 64;
        const double Excess = 0.02;
        var turn = new RoughMatrix(2);
        turn[0, 0] = turn[1, 1] = 0.6;
        turn[0, 1] = 0.8;
        turn[1, 0] = -0.8;

        Sensitivity sensitivity = Sensitivity.AtEnd(rank: 2, outputs: 2);
        for (int step = 0; step < Steps; step++)
        {
            NormMatrix miss = Excess * (sensitivity.Row * NormMatrix.Of(turn));
            sensitivity = InOwnUnits(sensitivity).TryStepBack(turn, miss, Excess)!;
        }

        double truth = Math.Pow(1 + Excess, Steps);
        sensitivity.Weights[0].ToDouble().Should().BeInRange(truth, 20 * truth);

        // Both components keep one unit, so the matrix of the turn is the same in any units.
        static Sensitivity InOwnUnits(Sensitivity later)
        {
            later.Units[0].Should().Be(later.Units[1]);
            return later;
        }
    }

    [Theory, InlineData(0.01), InlineData(0.5), InlineData(4)]
    public void AnEllipsoid_HoldsTheWorstMiss_WhateverItsWidth(double width)
    {
        Sensitivity earlier = Sensitivity.AtEnd(1, 1).TryStepBack(RoughMatrix.Identity(1), Matrix([0.1]), width)!;
        earlier.Weights[0].ToDouble().Should().BeGreaterThanOrEqualTo(1.1);
    }

    /// <summary><c>θh = a u h</c> gives <c>exp(a u)</c>. A forcing <c>u</c> adds <c>(exp(a u) - 1)/a</c>.</summary>
    [Theory, InlineData(1, 0), InlineData(0, 1)]
    public void APowerSeries_IsBounded(double free, double forcing)
    {
        const double A = 2;
        LocalMajorant majorant = Majorant([default], Matrix([0]), Matrix([A]));
        double truth = free * Math.Exp(A) + forcing * (Math.Exp(A) - 1) / A;
        Magnitude[] bound = majorant.OfPowerSeries(Sizes(forcing), [], Sizes(free), NoEpsilon.Circle, EngineInput.Job);
        bound[0].ToDouble().Should().BeInRange(truth, 20 * truth);
    }

    /// <summary>Only the forcing of the power 100 is not zero, and gives the coefficient <c>1/100</c>.</summary>
    [Fact]
    public void ALateForcing_IsBounded()
    {
        LocalMajorant majorant = Majorant([default], Matrix([0]), Matrix([0]));
        Magnitude[][] early = [.. Enumerable.Repeat(Sizes(0), 100)];
        Magnitude[] bound = majorant.OfPowerSeries(Sizes(1), early, Sizes(0), NoEpsilon.Circle, EngineInput.Job);
        bound[0].ToDouble().Should().BeInRange(0.01, 1);
    }

    /// <summary><c>θh_0 = 0</c> and <c>θh_1 = ε h_1 + h_0</c> have the constant solution <c>(1, -1/ε)</c>.</summary>
    [Fact]
    public void ANearResonance_IsBoundedOnTheCircle()
    {
        var disc = new EpsilonDisc(log2Radius: -10);
        Parameter[] offsets = [default, EngineInput.Of("0", slope: -1)];
        NormMatrix nu = Matrix([0, 0], [1, 0]);
        LocalMajorant majorant = LocalMajorant.TryCreate(offsets, [0, 1], nu, new(2, 2), disc, EngineInput.Job)!;
        Magnitude[] bound = majorant.OfPowerSeries(Sizes(0, 0), [], Sizes(1, 0), disc.Circle, EngineInput.Job);
        bound[1].ToDouble().Should().BeInRange(1024, 1100);
    }

    /// <summary>
    /// <c>h = exp(a (1 - u))</c> solves <c>θh = -a u h</c>. Its constant term <c>exp(a)</c> is at most <c>ρ</c> times
    /// its transform on the circle.
    /// </summary>
    [Fact]
    public void AMellinTransform_BoundsTheConstantTerm()
    {
        const double A = 2;
        LocalMajorant majorant = Majorant([default], Matrix([0]), Matrix([A]));
        double transform = majorant.OfMellinTransform(Sizes(1), NoEpsilon.Circle, EngineInput.Job)[0].ToDouble();
        double radius = 1 / majorant.ReciprocalOfResidueRadius(NoEpsilon.Circle).ToDouble();
        (radius * transform).Should().BeInRange(Math.Exp(A), 30 * Math.Exp(A));
    }

    /// <summary>
    /// <c>φ = Π (x - n_j)/(4 - n_j x/4)</c> vanishes at the nodes, so its fit is 0, and has the modulus 1 for
    /// <c>|x| = 4</c>. No function with that bound is fitted worse.
    /// </summary>
    [Fact]
    public void HermitesRemainder_HoldsForTheWorstFunction()
    {
        int[] nodes = [1, 2, 3];
        Magnitude[] errors = new CircleBound(Log2Radius: 2, Magnitude.One).Errors(nodes, BigFloat.One, count: 2);

        double constant = 6.0 / 64;
        double slope = constant * nodes.Sum(node => 1.0 / node - node / 16.0);
        errors[0].ToDouble().Should().BeGreaterThan(constant).And.BeApproximately(1, 1e-9);
        errors[1].ToDouble().Should().BeGreaterThan(slope).And.BeApproximately(11.0 / 6 + 0.25, 1e-9);
    }

    private static DiscEntry Left(int power, double value, double radius = 0) =>
        new(Row: 0, power, Column: 0, IsLeft: true, Exponent: 0, new Complex(-value, 0), radius);

    private static DiscEntry Right(int power, double value, double radius = 0) =>
        Left(power, -value, radius) with
        {
            IsLeft = false,
        };

    private static DiscSystem Scalar(params DiscEntry[] entries) => new([.. entries], degree: 1, units: [0]);

    private static LocalMajorant Majorant(Parameter[] offsets, NormMatrix nu, NormMatrix alpha) =>
        LocalMajorant.TryCreate(offsets, solvingOrder: [0], nu, alpha, NoEpsilon, EngineInput.Job)!;

    private static Magnitude[] Sizes(params double[] values) => Array.ConvertAll(values, Magnitude.Of);

    private static NormMatrix Matrix(params double[][] rows)
    {
        var matrix = new NormMatrix(rows.Length, rows[0].Length);
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int j = 0; j < matrix.Columns; j++)
                matrix[i, j] = rows[i][j];
        }
        return matrix;
    }
}
