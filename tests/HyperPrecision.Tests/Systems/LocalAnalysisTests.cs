using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Systems;
using static HyperPrecision.Tests.EngineInput;

namespace HyperPrecision.Tests.Systems;

/// <summary>Small systems <c>P θg = Q g</c>, written as dense rows <c>[P_0 | Q_0 | P_1 | Q_1 | ...]</c>.</summary>
public class LocalAnalysisTests
{
    private static readonly BigInteger FirstPrime = Primes.First.Prime;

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
    public void APointThatIsIrregularModuloTheFirstPrime_IsRegular()
    {
        // P = (1 - t)(p + 1 - t) has a double root modulo p. With Q = t, the exponent is -1/p.
        LocalForm form = At(SingularPlace.Target, [FirstPrime + 1, 0, -FirstPrime - 2, 1, 1, 0]);

        Exponents(form).Should().Equal(Of($"-1/{FirstPrime}"));
    }

    [Fact]
    public void APointThatIsRegularModuloTheFirstPrime_IsIrregular()
    {
        // (1 - t)^2 θg = (p + 1 - t) g loses a factor 1 - t modulo p.
        At(SingularPlace.Target, [1, FirstPrime + 1, -2, -1, 1, 0]).Should().BeOfType<LocalForm.Irregular>();
    }

    [Fact]
    public void ExponentsThatDifferByTheFirstPrime_AreExactOrRefused()
    {
        // The residue has the characteristic polynomial (λ - 1)(λ - p - 1), which is a square modulo p.
        try
        {
            LocalForm form = At(SingularPlace.Origin, [1, 0, 0, 1], [0, 1, -FirstPrime - 1, FirstPrime + 2]);
            Exponents(form).Should().HaveCount(2).And.Contain([Of("1"), Of($"{FirstPrime + 1}")]);
        }
        catch (UnsupportedException refusal)
        {
            refusal.Message.Should().Contain("could not be reconstructed");
        }
    }

    [Fact]
    public void WhenEveryPrimeIsUnlucky_NothingIsClaimed()
    {
        BigInteger product = Primes.All.Take(20).Aggregate(BigInteger.One, (value, field) => value * field.Prime);

        Action analyse = () => At(SingularPlace.Origin, [0, product, 1, 0]);

        analyse.Should().Throw<UnsupportedException>().WithMessage("*could not be analysed*");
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
