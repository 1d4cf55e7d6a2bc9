using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Tests.Algebra;

public class ReconstructionTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(5, true)]
    [InlineData(300, true)]
    public void Lift_RecoversRationalFunctionsOfEpsilon(int bytes, bool isComplex)
    {
        var random = new Random(bytes);
        BigInteger Integer()
        {
            var digits = new byte[bytes];
            random.NextBytes(digits);
            return new BigInteger(digits) | 1;
        }

        GaussianInteger[] Polynomial(int degree) =>
            [.. Enumerable.Range(0, degree + 1).Select(_ => new GaussianInteger(Integer(), isComplex ? Integer() : 0))];
        GaussianInteger[][] row = [Polynomial(2), Polynomial(4), [], Polynomial(0)];

        GaussianInteger[][] lifted = Reconstruction
            .Lift(
                field =>
                    epsilon =>
                        [
                            [
                                .. row.Select(entry =>
                                    field.Multiply(
                                        field.Evaluate(entry, epsilon),
                                        field.Invert(field.Evaluate(row[0], epsilon))
                                    )
                                ),
                            ],
                        ],
                new(isComplex, HasEpsilon: true),
                EngineInput.Job
            )
            .Single();

        static ComplexRational[] Normalised(GaussianInteger[][] entries) =>
            [.. entries.SelectMany(entry => entry).Select(z => z.ToRational() / entries[0][0].ToRational())];
        Normalised(lifted).Should().Equal(Normalised(row));
    }

    [Fact]
    public void Lift_SkipsAPrimeThatDividesADenominator()
    {
        ComplexRational value = new Rational(3, Primes.First.Prime);
        var lifted = Reconstruction
            .Lift(
                field =>
                    field.TryReduce(value, out ulong residue)
                        ? _ =>
                            [
                                [field.One, residue],
                            ]
                        : null,
                default,
                EngineInput.Job
            )
            .Single();
        (lifted[1][0].ToRational() / lifted[0][0].ToRational()).Should().Be(value);
    }

    [Fact]
    public void Lift_GivesUp_WhenEveryPrimeFails() =>
        FluentActions
            .Invoking(() => Reconstruction.Lift(_ => null, default, EngineInput.Job))
            .Should()
            .Throw<UnsupportedException>();

    [Fact]
    public void WithDistinctRoots_RemovesRepeatedAndSharedRoots()
    {
        // (t - 2)^2 (t - 3), then (t - 3)(t - 5).
        GaussianInteger[][] factors = ExactPolynomial.WithDistinctRoots(
            [
                [new(-12), new(16), new(-7), new(1)],
                [new(15), new(-8), new(1)],
            ],
            EngineInput.Job
        );
        factors[0].Should().Equal(new GaussianInteger[] { new(6), new(-5), new(1) });
        factors[1].Should().Equal(new GaussianInteger[] { new(-5), new(1) });
    }
}
