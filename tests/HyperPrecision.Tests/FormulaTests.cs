using System.Numerics;
using ExtendedNumerics;
using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

public class FormulaTests
{
    [Fact]
    public void Numbers_ConvertExactly()
    {
        Formula[] numbers =
        [
            -3,
            5_000_000_000,
            BigInteger.Pow(10, 20),
            0.1m,
            new Rational(2, 3),
            new ComplexRational(1, -2),
            new BigDecimal(125, -2),
            (Formula)0.375,
        ];
        numbers
            .Select(number => number.ToString())
            .Should()
            .Equal("-3", "5000000000", "100000000000000000000", "1/10", "2/3", "1 - 2*I", "5/4", "3/8");
    }

    [Fact]
    public void Operators_PrintWithTheBracketsThatTheyNeed()
    {
        Formula x = Formula.Symbol("x"),
            z = new ComplexRational(-1, 2);
        Formula f = -(x - 0.5m) / (2 * x) - Pow(-2, -x) * z - (-x) + x / z / -3 - z + Factorial(x + "1/2");
        f.ToString()
            .Should()
            .Be("-(x - 1/2)/(2*x) - (-2)^(-x)*(-1 + 2*I) - -x + x/(-1 + 2*I)/(-3) + (1 - 2*I) + (x + 1/2)!");
        Dictionary<string, Formula> point = new() { ["x"] = "3/7" };
        Formula.Parse(f.ToString()).Substitute(point).ShouldEqual(f.Substitute(point));
    }

    [Fact]
    public void Symbols_AreTheFreeOnesInOrder() =>
        Formula
            .Parse("b Sum[a^m/m!, {m, 0, n}] + eps Pi b + Sum[k, {k, 0, 1}] m")
            .Symbols.Should()
            .Equal("b", "a", "n", "m");

    [Fact]
    public void TryParse_ReturnsFalseForBadOrOversizedText()
    {
        Formula.TryParse("1 + x", out Formula? formula).Should().BeTrue();
        formula!.Symbols.Should().Equal("x");
        Formula.TryParse("1 +", out _).Should().BeFalse();
        Formula.TryParse(null, out _).Should().BeFalse();
        Formula.TryParse("1 + x", new() { Limits = new() { MaxTextLength = 3 } }, out _).Should().BeFalse();
    }

    [Fact]
    public void ASumBuiltInALoop_IsFlat()
    {
        Formula sum = 0;
        for (int k = 1; k <= 50_000; k++)
            sum = k % 2 == 0 ? sum + Eps : 1 + sum;
        sum.ShouldEqual("25000 + 25000 eps", order: 1);
        Formula.Parse(sum.ToString()).ShouldEqual(sum, order: 1);
    }

    [Fact]
    public void AFormulaThatALoopNestsOrDoubles_IsALimitError()
    {
        Formula deep = Eps,
            wide = Eps;
        for (int k = 0; k < 200_000; k++)
            deep = deep * 2 + 1;
        Assert.Throws<LimitException>(() => HypFunctionExpand(deep, 0, 10));
        Assert.Throws<LimitException>(deep.ToString);
        Assert.Throws<LimitException>(() => Enumerable.Range(0, 100).Aggregate(wide, (sum, _) => sum + sum));
    }
}
