using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Symbolic;

/// <summary>Exact numbers beyond <see cref="Limits.MaxNumberDigits"/>.</summary>
public class LongNumberTests
{
    private static readonly ExpandOptions ShortNumbers = new() { Limits = new() { MaxNumberDigits = 100 } };

    // The reference is exact arithmetic, which the default limit allows.
    [Theory]
    [InlineData("0.999^400")]
    [InlineData("(-2)^1001 (1 + I)^-999 3^(700 + 1/2)")]
    [InlineData("(2 + eps)^500 (3 eps)^300/eps^300")]
    [InlineData("60! 61! 62!/(7^100 + 1)")]
    [InlineData("Binomial[3000, 1500] + Binomial[-3000, 1501]")]
    [InlineData("Pochhammer[-3000, 1501] Pochhammer[-3000, -1200] Pochhammer[5, 1100]")]
    [InlineData("Pochhammer[10^20 + 1/3, 30]/Pochhammer[-10^20, -30]")]
    [InlineData("Log[-300!] Sqrt[-301!]")]
    [InlineData("Sum[1/k^40, {k, 2, 30}]")]
    [InlineData("Hypergeometric2F1[1, 1/3 + eps, 2, 0.999^400]")]
    public void ALongNumber_HasTheValueThatItHasWrittenOut(string formula) =>
        HypFunctionExpand(formula, order: 1, digits: 20, ShortNumbers).ShouldEqual(formula, digits: 20, formula);

    [Theory]
    [InlineData("Gamma[30001]/Gamma[30000] - 30000")]
    [InlineData("30001! - 30001 30000!")]
    [InlineData("Sum[10^50000 k, {k, 1, 20}] - 210 10^50000")]
    [InlineData("1e-200000 3e200000 - 3")]
    [InlineData("(1 + I)^(10^6)/(1 + I)^999999 - 1 - I")]
    [InlineData("1/Gamma[-(10^20)!/(10^20 - 2)!]")]
    public void NeighbouringLongNumbers_CancelExactly(string zero)
    {
        LaurentSeries result = HypFunctionExpand(zero, order: 0, digits: 10);

        result.Coefficients.Should().BeEmpty();
        result.OmittedBelow.IsZero.Should().BeTrue();
    }

    // The references are from mpmath.
    [Theory]
    [InlineData("10^10^10", "1.000000000e10000000000")]
    [InlineData("Exp[10^30]", "4.027933523e434294481903251827651128918916")]
    [InlineData("(10^20)!", "1.932849514e1956570551809674817245")]
    [InlineData("0.999^(10^30 + 1/2)", "2.986471176e-434511774017691306465600696")]
    [InlineData("Binomial[2 10^20, 10^20]/4^(10^20)", "5.641895835e-11")]
    [InlineData("1000000000!", "9.904626579e8565705522")]
    [InlineData("Binomial[10^6, 500000]/2^(10^6)", "0.0007978843613")]
    [InlineData("Sum[Binomial[20000, k] 0.001^k 0.999^(20000 - k), {k, 0, 30}]", "0.9865670183")]
    public void AHugeNumber_HasItsDigits(string formula, string value) =>
        HypFunctionExpand(formula, order: 0, digits: 10)[0].ToDecimalStrings().Item1.Should().Be(value);

    [Fact]
    public void AHugeDivisor_DoesNotDeepenTheSearchForAZero() =>
        HypFunctionExpand("Gamma[1 + eps] Gamma[1 - eps]/30000!", order: 2, digits: 10)[1].IsZero.Should().BeTrue();
}
