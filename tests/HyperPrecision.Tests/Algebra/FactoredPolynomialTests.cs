using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Tests.Algebra;

public class FactoredPolynomialTests
{
    /// <summary>The polynomials are in x and y, and the symbol between them does not occur.</summary>
    private const int Symbols = 3;

    [Fact]
    public void RepeatedFactors_ComeWithTheirPowersAndTheUnit()
    {
        ComplexRational unit = new Rational(-3, 7);
        SparsePolynomial simple = Linear(2, 0, 1);
        SparsePolynomial triple = Linear(1, -1, 5);
        SparsePolynomial product = SparsePolynomial.Constant(unit, Symbols) * simple * triple * triple * triple;

        var factored = FactoredPolynomial.Of(product, EngineInput.Job);

        factored.Unit.Should().Be(unit);
        factored.Factors.Should().Equal((simple, 1), (triple, 3));
    }

    [Fact]
    public void ARealPolynomial_SplitsIntoComplexFactors()
    {
        SparsePolynomial sumOfSquares = SparsePolynomial.Of([([2, 0, 0], 1), ([0, 0, 2], 1)]);

        var factored = FactoredPolynomial.Of(sumOfSquares, EngineInput.Job);

        factored.Factors.Should().Equal((Linear(1, -ComplexRational.I, 0), 1), (Linear(1, ComplexRational.I, 0), 1));
    }

    [Fact]
    public void RootsThatDoublesCannotTellApart_AreFound()
    {
        BigInteger large = BigInteger.Pow(10, 40);
        SparsePolynomial[] factors = [Linear(1, 0, large), Linear(1, 0, large + 1), Linear(1, 0, large + 2)];

        var factored = FactoredPolynomial.Of(factors[0] * factors[1] * factors[2], EngineInput.Job);

        factored.Factors.Should().Equal(factors.Select(factor => (factor, 1)));
    }

    [Fact]
    public void Factors_ThatMergeOrVanishModuloTheLargestPrime_AreFound()
    {
        BigInteger prime = Primes.Largest.Prime;
        SparsePolynomial first = Linear(1, 0, 1);
        foreach (SparsePolynomial second in new[] { Linear(1, 0, prime + 1), Linear(prime, 0, 1) })
            FactoredPolynomial.Of(first * second, EngineInput.Job).Factors.Should().Equal((first, 1), (second, 1));
    }

    [Fact]
    public void AQuadratic_ThatNearlySplitsModuloPowersOfTheLargestPrime_StaysWhole()
    {
        BigInteger prime = Primes.Largest.Prime;
        SparsePolynomial quadratic = SparsePolynomial.Of([([2, 0, 0], 1), ([1, 0, 0], prime), ([0, 0, 0], 1)]);

        FactoredPolynomial.Of(quadratic, EngineInput.Job).Factors.Should().Equal((quadratic, 1));
    }

    [Fact]
    public void AnIrreduciblePolynomial_StaysWhole()
    {
        SparsePolynomial cubic = SparsePolynomial.Of([([3, 0, 0], 1), ([0, 0, 0], -2)]);

        FactoredPolynomial.Of(cubic, EngineInput.Job).Factors.Should().Equal((cubic, 1));
    }

    [Fact]
    public void DivideByRoot_UndoesAProduct()
    {
        SparsePolynomial quotient = Linear(2, 3, new Rational(1, 2)) * Linear(1, -1, 0);
        SparsePolynomial remainder = Linear(0, 4, 7);
        var dividend = SparsePolynomial.Sum([Linear(1, 0, -5) * quotient, remainder]);

        dividend.DivideByRoot(symbol: 0, root: 5).Should().Be((quotient, remainder));
    }

    private static SparsePolynomial Linear(ComplexRational x, ComplexRational y, ComplexRational constant) =>
        SparsePolynomial.Of([([1, 0, 0], x), ([0, 0, 1], y), ([0, 0, 0], constant)]);
}
