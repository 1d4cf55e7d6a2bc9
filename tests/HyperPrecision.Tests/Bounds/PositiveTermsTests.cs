using HyperPrecision.Bounds;
using HyperPrecision.Evaluation;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Tests.Bounds;

/// <summary>The reference is the integral test.</summary>
public class PositiveTermsTests
{
    [Theory]
    [InlineData("1/((m + n + 1) (m + 2 n + 1))", true)]
    [InlineData("Pochhammer[1/2, m]/(m! (m + n + 1))", true)]
    [InlineData("Pochhammer[9/10, m]/(m! (m + n + 1)^2)", false)]
    [InlineData("(-1)^m/(m + n + 1)", false)]
    [InlineData("m! n!/((m + n)! (m + n + 1)^2)", false)]
    public void ThePowerOfTheShells_ShowsADivergence(string term, bool diverges)
    {
        Node[] indices = [Node.Symbol("m"), Node.Symbol("n")];
        Simplifier simplifier = new FormulaEvaluation(new(new()), new()).Simplifier;
        Node series = simplifier.Simplify(Node.InfiniteSum(Formula.Parse(term).Node, indices));

        PositiveTerms.Diverge(SeriesNode.ToData(series)).Should().Be(diverges);
    }
}
