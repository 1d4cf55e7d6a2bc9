using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

/// <summary>Compares expansions of formulas, and draws their arguments.</summary>
internal static class FormulaChecks
{
    /// <summary>Both start at the same power, and each coefficient agrees to the digits, or is zero in both.</summary>
    public static void ShouldEqual(this LaurentSeries actual, Formula expected, int digits, string context = "")
    {
        LaurentSeries wanted = HypFunctionExpand(expected, actual.Order, digits + 2);
        string because = $"{context} should be {wanted}, and is {actual}";
        actual.LowestPower.Should().Be(wanted.LowestPower, "{0}", because);
        foreach ((Coefficient got, Coefficient want) in actual.Coefficients.Zip(wanted.Coefficients))
        {
            ((ValueOf(got) - ValueOf(want)).Norm <= ValueOf(want).Norm * ((Rational)10).Pow(2 - 2 * digits))
                .Should()
                .BeTrue("{0}", because);
        }
    }

    public static void ShouldEqual(this Formula actual, Formula expected, int order = 0, int digits = 20) =>
        HypFunctionExpand(actual, order, digits).ShouldEqual(expected, digits, actual.ToString());

    public static void ShouldFail(string formula, Type error, string messagePart) =>
        Assert
            .Throws(error, () => HypFunctionExpand(formula, order: 1, digits: 10))
            .Message.Should()
            .Contain(messagePart);

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    /// <summary>A fraction below the bound in size that is no integer. Fractions over different primes have no simple relation.</summary>
    public static Formula NextFraction(this Random random, int bound, int prime) =>
        new Rational(prime * random.Next(-bound, bound) + random.Next(1, prime), prime);

    private static ComplexRational ValueOf(Coefficient coefficient) =>
        new(coefficient.Real.ToRational(), coefficient.Imaginary.ToRational());
}
