using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

public class HypergeometricTests
{
    // The example of arXiv:2605.30216, section 4.4, to the digits of an independent program on Arb.
    private const string PaperExample =
        "0.51496863755567681223902080046878838/eps + 0.52866281739880576367213543617860374 - 4.1943900192181323951654254811987811 I"
        + " - (10.978138236140949236419256641539514 + 4.8349422959308373672046626565477016 I) eps";

    [Fact]
    public void ThePapersExample_InEveryForm()
    {
        LaurentSeries f = HypFunctionExpand(AppellF2(2, "3/2", 1 + Eps, 4, -1 - Eps, 3, "11/3"), order: 1, digits: 30);
        LaurentSeries g = HypFunctionExpand("AppellF2[2, 3/2, 1 + eps, 4, -1 - eps, 3, 11/3]", order: 1, digits: 30);

        LaurentSeries h = HypExpand(
            "Pochhammer[a, m + n] Pochhammer[b1, m] Pochhammer[b2, n] x^m y^n / (Pochhammer[c, m] Pochhammer[d, n] m! n!)",
            "{a -> 2, b1 -> 3/2, b2 -> 1 + eps, c -> 4, d -> -1 - eps}",
            "{x -> 3, y -> 11/3}",
            order: 1,
            digits: 30
        );

        System.Numerics.Complex pole = (System.Numerics.Complex)f[-1];
        ExtendedNumerics.BigDecimal digits = f[0].Real.ToBigDecimal();

        LaurentSeries typed = HypExpand(
            new HornSeries("x", "y")
                .WithUpper("a", 1, 1)
                .WithUpper("3/2", 1, 0)
                .WithUpper("b", 0, 1)
                .WithLower(4, 1, 0)
                .WithLower("-b", 0, 1),
            new Dictionary<string, Formula> { ["a"] = 2, ["b"] = 1 + Eps },
            new Dictionary<string, Formula> { ["x"] = 3, ["y"] = new Rational(11, 3) },
            order: 1,
            digits: 30
        );

        foreach (LaurentSeries result in new[] { f, g, h, typed })
            result.ShouldEqual(PaperExample, 30);
        f.ShouldEqual(f.ToString(), 29);
        (pole.Real, pole.Imaginary).Should().Be((0.51496863755567681, 0));
        Formula
            .Parse(PaperExample)
            .ShouldEqual(
                f[-1].Real.ToBigDecimal() / Eps + digits + I * f[0].Imaginary.ToBigDecimal(),
                order: 0,
                digits: 29
            );
    }

    [Theory]
    [InlineData("x^m/m!", "", "x -> 2", "E^2")]
    [InlineData("1/(k + 1)^2", "{}", "{}", "Pi^2/6")]
    [InlineData("x^(m + n)/(Gamma[m + 1] Gamma[n + 1])", "{x -> 2 y}", "{y -> 1/2}", "E^2")]
    [InlineData("Gamma[a + j] v^(-a - j)/j!", "{a -> eps}", "{v -> 4}", "Gamma[eps] 3^-eps")]
    public void HypExpand_DetectsTheIndices(string summand, string parameters, string variables, string expected) =>
        HypExpand(summand, parameters, variables, 1, 20).ShouldEqual(expected, 20);

    [Theory]
    [InlineData("Pochhammer[a, m] x^m/m!", 11)]
    [InlineData("Gamma[a + m]/Gamma[a] x^m/m!", 6)]
    [InlineData("x^(a + m)/m!", 3)]
    [InlineData("x^m a^m/m!", 4)]
    public void HypExpand_DoesNotSumOverAForgottenSymbol(string summand, int position) =>
        Assert
            .Throws<SyntaxException>(() => HypExpand(summand, "", "{x -> 1/2}", 0, 10))
            .Position.Should()
            .Be(position);

    [Fact]
    public void AHornSeries_ChoosesIndicesThatAreNotAmongItsSymbols() =>
        new HornSeries("m", "1/2")
            .WithUpper("n", -1, 2)
            .ToString()
            .Should()
            .Be("Sum[Pochhammer[n, 2*n1 - m1]*m^m1*(1/2)^n1/(m1!*n1!), {m1, 0, Infinity}, {n1, 0, Infinity}]");

    [Fact]
    public void Misuse_IsAnArgumentException()
    {
        Action[] calls =
        [
            () => HypFunctionExpand(Eps, 0, digits: 0),
            () => HypFunctionExpand((Formula)null!, 0, 10),
            () => HypFunctionExpand((string)null!, 0, 10),
            () => HypFunctionExpand(Eps, 0, 10, new() { MaxThreads = 0 }),
            () => HypFunctionExpand(Eps, 0, 10, new() { WPrecision = 0 }),
            () => HypFunctionExpand(Eps, 0, 10, new() { Limits = null! }),
            () => HypFunctionExpand(Eps, 0, 10, new() { EpsilonName = "Pi" }),
            () => HypExpand("x^m", null!, "", 0, 10),
            () => AppellF4(1, 2, null!, 4, 5, 6),
            () => LauricellaFD([1, 2], [3], [4, 5]),
            () => Sum(Eps, Eps),
            () => Formula.Symbol("2x"),
            () => new HornSeries("x").WithUpper(1, 1, 1),
            () => Eps.Substitute(new Dictionary<string, Formula> { ["E"] = 1 }),
        ];
        calls.Should().AllSatisfy(call => call.Should().Throw<ArgumentException>());
    }

    [Fact]
    public void ARequestOverALimit_IsALimitException()
    {
        var tight = new ExpandOptions { Limits = new() { MaxTextLength = 10 } };
        Action[] calls =
        [
            () => HypFunctionExpand(Eps, 0, digits: int.MaxValue),
            () => HypFunctionExpand(Eps, order: int.MaxValue, 10),
            () => HypFunctionExpand(Eps, order: int.MinValue, 10),
            () => HypFunctionExpand("1 + 2 + 3 + 4", 0, 10, tight),
            () => HypExpand("x^m", "", "{x -> 1/1000}", 0, 10, tight),
        ];
        calls.Should().AllSatisfy(call => call.Should().Throw<LimitException>());
    }

    [Fact]
    public void ACancelledCall_Stops() =>
        Assert.Throws<OperationCanceledException>(() =>
            HypFunctionExpand(Pi, 0, 10, cancellationToken: new(canceled: true))
        );
}
