using System.Numerics;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Tests.Symbolic;

public class LinearFactorsTests
{
    [Theory]
    [InlineData("m^3 + 6 m^2 + 11 m + 6", "(m + 1) (m + 2) (m + 3)")]
    [InlineData("2 m^3 + 5 m^2 + 4 m + 1", "(2 m + 1) (m + 1)^2")]
    [InlineData("m^3 + m^2 + m + 1", "(m + 1) (m + I) (m - I)")]
    [InlineData("m^4 + 5 m^2 + 6", "(m^2 + 2) (m^2 + 3)")]
    [InlineData("m^4 + 4 m^2 + 4", "(m^2 + 2)^2")]
    [InlineData("Pi m^2 + Pi m + m + 1", "(Pi m + 1) (m + 1)")]
    [InlineData("eps m^2 + 3 eps m + 2 eps", "eps (m + 1) (m + 2)")]
    [InlineData("m^2 + 2 m + 1 - eps^2", "(m + 1 + eps) (m + 1 - eps)")]
    public void ADivisorThatIsMultipliedOut_GivesTheSumOfItsFactoredForm(string expanded, string factored) =>
        Formula.Parse(SumOver(expanded)).ShouldEqual(SumOver(factored));

    [Fact]
    public void ADivisorWithCloseAndLargeRoots_GivesThemExactly()
    {
        BigInteger large = BigInteger.Pow(10, 30);
        Node m = Node.Symbol("m");
        Node divisor = m * m + Node.Number(2 * large + 1) * m + Node.Number(large * (large + 1));
        var simplifier = new Simplifier(
            EngineInput.Job,
            _ => throw new InvalidOperationException("All is exact here."),
            _ => throw new InvalidOperationException("All is exact here."),
            _ => throw new InvalidOperationException("All is exact here.")
        );

        HornTerm term = SummandAnalysis.Terms(Node.InfiniteSum(1 / divisor, [m]), simplifier).Single();

        term.Bases.Should().Contain([Node.Number(large), Node.Number(large + 1)]);
    }

    [Fact]
    public void ADivisorWithOnlyCubicFactors_IsNamedWholeInTheError()
    {
        Action expand = () => Hypergeometric.HypFunctionExpand(SumOver("m^6 - 4"), order: 0, digits: 10);

        expand.Should().Throw<UnsupportedException>().WithMessage("*m^6*");
    }

    private static string SumOver(string divisor) => $"Sum[1/(3^m m! ({divisor})), {{m, 0, Infinity}}]";
}
