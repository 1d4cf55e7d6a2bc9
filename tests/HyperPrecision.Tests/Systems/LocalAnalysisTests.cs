using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Systems;
using static HyperPrecision.Tests.EngineInput;

namespace HyperPrecision.Tests.Systems;

/// <summary>Small systems <c>P θg = Q g</c>, written as dense rows <c>[P_0 | Q_0 | P_1 | Q_1 | ...]</c>.</summary>
public class LocalAnalysisTests
{
    private static readonly BigInteger LargestPrime = Primes.Largest.Prime;

    [Fact]
    public void AnEssentialSingularity_IsIrregular()
    {
        // t θg = g has the solution exp(-1/t), and (1 - t)^2 θg = t g has exp(1/(1 - t)).
        At(SingularPlace.Origin, [0, 1, 1, 0]).Should().BeOfType<LocalForm.Irregular>();
        At(SingularPlace.Target, [1, 0, -2, 1, 1, 0]).Should().BeOfType<LocalForm.Irregular>();
    }

    [Fact]
    public void ASquareRootOfTwo_IsAnIrrationalExponent() =>
        At(SingularPlace.Origin, [1, 0, 0, 1], [0, 1, 2, 0]).Should().BeOfType<LocalForm.IrrationalExponents>();

    [Fact]
    public void ARealSystem_CanHaveComplexExponents() =>
        Exponents(At(SingularPlace.Origin, [1, 0, 0, 1], [0, 1, -1, 0]))
            .Should()
            .HaveCount(2)
            .And.Contain([new Parameter(new ComplexRational(0, 1)), new Parameter(new ComplexRational(0, -1))]);

    [Fact]
    public void APointThatIsIrregularModuloTheLargestPrime_IsRegular()
    {
        // P = (1 - t)(p + 1 - t) has a double root modulo p. With Q = t, the exponent is -1/p.
        LocalForm form = At(SingularPlace.Target, [LargestPrime + 1, 0, -LargestPrime - 2, 1, 1, 0]);

        Exponents(form).Should().Equal(Of($"-1/{LargestPrime}"));
    }

    [Fact]
    public void APointThatIsRegularModuloTheLargestPrime_IsIrregular()
    {
        // (1 - t)^2 θg = (p + 1 - t) g loses a factor 1 - t modulo p.
        At(SingularPlace.Target, [1, LargestPrime + 1, -2, -1, 1, 0]).Should().BeOfType<LocalForm.Irregular>();
    }

    [Fact]
    public void ExponentsThatDifferByTheLargestPrime_AreExact()
    {
        // The residue has the characteristic polynomial (λ - 1)(λ - p - 1), which is a square modulo p.
        LocalForm form = At(SingularPlace.Origin, [1, 0, 0, 1], [0, 1, -LargestPrime - 1, LargestPrime + 2]);

        Exponents(form).Should().HaveCount(2).And.Contain([Of("1"), Of($"{LargestPrime + 1}")]);
    }

    [Fact]
    public void APointThatIsRegularModuloManyPrimes_IsIrregular()
    {
        BigInteger product = LargestPrimes.Take(20).Aggregate(BigInteger.One, (value, field) => value * field.Prime);

        At(SingularPlace.Origin, [0, product, 1, 0]).Should().BeOfType<LocalForm.Irregular>();
    }

    [Fact]
    public void ExponentsThatAreRationalModuloManyPrimes_AreIrrational()
    {
        // The roots of λ² - (n² + n) lie between two integers, and are 0 modulo every prime in n.
        BigInteger n = LargestPrimes.Take(10).Aggregate(BigInteger.One, (value, field) => value * field.Prime);

        At(SingularPlace.Origin, [1, 0, 0, 1], [0, 1, n * n + n, 0]).Should().BeOfType<LocalForm.IrrationalExponents>();
    }

    private static LocalForm At(SingularPlace place, params BigInteger[][] rows)
    {
        var system = new PolynomialSystem(Array.ConvertAll(rows, row => Array.ConvertAll(row, Constant)));
        return LocalAnalysis.At(place, system, EngineInput.Job);

        static GaussianInteger[] Constant(BigInteger value) => value.IsZero ? [] : [new GaussianInteger(value, 0)];
    }

    private static Parameter[] Exponents(LocalForm form) =>
        form.Should().BeOfType<LocalForm.Regular>().Subject.System.Exponents;
}
