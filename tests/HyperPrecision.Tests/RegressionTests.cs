using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Tests.Numbers;

namespace HyperPrecision.Tests;

/// <summary>One small input for each kind of failure that the hunt has found.</summary>
public sealed class RegressionTests
{
    private const string OverMAndN = "/(m! n!), {m, 0, Infinity}, {n, 0, Infinity}]";

    /// <summary>A waypoint rules out a direct sum.</summary>
    private static readonly ExpandOptions ByTransport = new() { Contour = Contour.Through(new Rational(1, 2)) };

    // Summed term by term in mpmath.
    [Fact]
    public void LinearFactor_WithUnequalSlopes_HasASystem() =>
        ShouldBe(
            "Sum[Pochhammer[1/3, m] Pochhammer[1/4, n] (1/10)^m (-1/8)^n/(3/2 - m - 2 n)" + OverMAndN,
            "0.7910392119969278405881001681",
            ByTransport
        );

    // Summed term by term in mpmath.
    [Fact]
    public void ConfluentSeries_WithAnIrregularOrigin_StartsFromItsSum() =>
        ShouldBe(
            "Sum[Pochhammer[1/2, -m - 2 n] Pochhammer[1/3, m + n] Pochhammer[-5/2, m] Pochhammer[-1/2, n] (1/5)^m (1/4)^n"
                + OverMAndN,
            "1.306554510907542753454106979",
            ByTransport
        );

    // Summed term by term in mpmath.
    [Fact]
    public void PolynomialInOneArgument_HasNoIrregularSolutions() =>
        ShouldBe(
            "Sum[Pochhammer[-2, m] Pochhammer[-1/2, m] Pochhammer[1/3, n] Pochhammer[1/7, n - m]/Pochhammer[6/5, n - m] (1/10)^m (-1/40)^n"
                + OverMAndN,
            "0.9750974604899499555906704188",
            new() { Contour = Contour.HalfCircle }
        );

    // Pfaff's transformation, which gives a polynomial, in mpmath.
    [Fact]
    public void I0_ChoosesTheSide_ForArgumentsOfVeryDifferentSizes() =>
        ShouldBe(
            "AppellF1[-1/5, 2.9999999, 7/4, -11/5, 10^26 + I0, 0.99 + I0]",
            "-5.478182045522580091854063338e-71 1.721021646924181008511682289e-77"
        );

    // (-1 - i0)^(-1/3) (-1 + i0)^(1/3) = exp(2 pi i/3).
    [Fact]
    public void I0_SplitsSingularPoints_ThatCancelWithoutIt() =>
        ShouldBe(
            "Sum[Pochhammer[1/3, m] Pochhammer[-1/3, n] (2 + I0)^m (2 - I0)^n" + OverMAndN,
            "-0.5 0.8660254037844386467637231708"
        );

    // Euler's integral in mpmath. The error at a finite δ falls only like δ^(5/12).
    [Fact]
    public void Pinch_WithALimit_GivesIt() =>
        ShouldBe(
            "AppellF1[1/2, 1/3, 1/4, 2, 3 + I0, 3 - I0]",
            "1.836661832765952451345216 0.1747285000652819671166861"
        );

    // (1 - x)^(5/2) (1 - y)^(-1/3) (1 - z)^(-1/4).
    [Fact]
    public void Pinch_WithTheLimitZero_Ends() =>
        Hypergeometric
            .HypFunctionExpand(
                "LauricellaFD[{1/7, -5/2, 1/3, 1/4}, {1/7}, {1 + I0, 2 + I0, 2 - I0}]",
                order: 0,
                digits: 3
            )[0]
            .IsZero.Should()
            .BeTrue();

    // Only the terms without y remain, and Gauss's sum gives 2F1(1, 1; 3; 1). With y, the target would be irregular.
    [Fact]
    public void Index_ThatAZeroHoldsAtZero_IsDropped() =>
        ShouldBe(
            "Sum[Pochhammer[1, m + n] Pochhammer[1, m] Pochhammer[0, n] 5^n/(Pochhammer[3, m] Pochhammer[1/3, n] Pochhammer[1/5, n])"
                + OverMAndN,
            "2"
        );

    [Theory]
    [InlineData("AppellF1[1/2, 2/3, 3/4, 2, 3 + I0, 3 - I0]")]
    [InlineData("AppellF1[1/2, 1/2, 1/2, 2, 3 + I0, 3 - I0]")]
    public void Pinch_WithoutALimit_IsDivergent(string text) =>
        FluentActions.Invoking(() => Expand(text)).Should().Throw<DivergentException>();

    // On the diagonal this is 3F2(1/3, 1/5, 9/14; 3/2, 5/4; 3.2 - i0), from mpmath.
    [Fact]
    public void IllConditionedSystem_GetsMoreBits_NotShorterSteps() =>
        ShouldBe(
            "KampeDeFeriet[{1/3, 1/5}, {1/2}, {1/7}, {3/2, 5/4}, {}, {}, 3.2, 3.2 + 10^-80]",
            "1.062558862805725452161641 -0.09118522140830989784978341"
        );

    // The sum over m is (1 - 1)^(n + 0.9999999999).
    [Fact]
    public void SeriesWithGaps_KeepsItsPrecision() =>
        Expand(
            "Sum[(-1)^m Pochhammer[4, n] Pochhammer[2.0000001, n] Pochhammer[-3, n] Pochhammer[1/2, n]/(Pochhammer[1.9999999999, n - m] Pochhammer[5/2 + I/4, 2 n])"
                + OverMAndN
        )[0]
            .IsZero.Should()
            .BeTrue();

    // At ε = 0 only the first term is left.
    [Fact]
    public void ErrorThatIgnoresThePrecision_GetsAllBitsInEveryTerm() =>
        ((double)Hypergeometric.HypFunctionExpand("HornG1[5 eps/2, 7/2, 11/2, -1, 1]", order: 0, digits: 68)[0])
            .Should()
            .Be(1);

    // Summed term by term in mpmath.
    [Fact]
    public void ConfluentSeries_WithArgumentsOfVeryDifferentSizes_IsSummed() =>
        ShouldBe(
            "Sum[Pochhammer[8/7, -m - n] Pochhammer[11/4, -m - n] Pochhammer[-8/5, m] Pochhammer[-3/2, m] Pochhammer[1/3, m] Pochhammer[-4/5, n] Pochhammer[5/3, n] 10^(-21 m) (13/5)^n"
                + OverMAndN,
            "998.9160326057242753940469441",
            new() { WPrecision = 60 }
        );

    // (2t - 13)(2 10^12 t - 13 10^12 - 4): in doubles the two roots are one.
    [Fact]
    public void CloseRealRoots_AreToldApart()
    {
        (BigInteger slope, BigInteger constant) = (2_000_000_000_000, 13_000_000_000_004);
        var roots = new RootEnclosures(
            [new(13 * constant), new(-2 * constant - 13 * slope), new(2 * slope)],
            EngineInput.Job
        );
        while (!roots.IsIsolated(0, 20) || !roots.IsIsolated(1, 20))
            roots.Refine();
        roots
            .Centres.Select(z => z.ToComplex().Real)
            .Order()
            .Should()
            .Equal([6.5, 6.500000000002], (found, exact) => Math.Abs(found - exact) < 1e-14);
    }

    [Theory]
    [InlineData("Hypergeometric2F1[10^9, 1/3, 1/7, 3]")]
    [InlineData("Hypergeometric2F1[10^400 I, 1/3, 1/7, -3]")]
    [InlineData("AppellF2[-10^9, 1/3, 1/5, 1/7, 2/3, -3, 1/5]")]
    [InlineData("Sum[Pochhammer[1/3, m + n] 3^m 5^n/(1/2 + 1000 m + 999 n)" + OverMAndN)]
    public void HopelessRequest_IsRefused_BeforeTheTransport(string text)
    {
        var reports = new Reports();
        FluentActions
            .Invoking(() => Hypergeometric.HypFunctionExpand(text, 0, 16, progress: reports))
            .Should()
            .Throw<LimitException>();
        reports.All.Select(report => report.Stage).Should().NotContain(Stage.Transport);
    }

    private static LaurentSeries Expand(string text, ExpandOptions? options = null) =>
        Hypergeometric.HypFunctionExpand(text, order: 0, digits: 16, options);

    /// <summary>The reference has the real and imaginary parts to at least 25 digits.</summary>
    private static void ShouldBe(string text, string reference, ExpandOptions? options = null)
    {
        Coefficient value = Expand(text, options)[0];
        ComplexRational expected = NumberChecks.ParseComplex(reference);
        Rational error = (value.Value.ToRational() - expected).Norm;
        ((double)(error / expected.Norm)).Should().BeLessThan(1e-30, "{0} must be {1} to 16 digits", value, reference);
    }
}
