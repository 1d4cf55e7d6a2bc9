using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Tests.Algebra;

public class ReconstructionTests
{
    private static readonly BigInteger FirstPrime = EngineInput.Sites().Next().Field.Prime;

    [Theory]
    [InlineData(1, false)]
    [InlineData(5, true)]
    [InlineData(300, true)]
    public void Lift_RecoversRationalFunctionsOfEpsilon(int bytes, bool isComplex)
    {
        var random = new Random(bytes);
        GaussianInteger[][] row = [Polynomial(2), Polynomial(4), [], Polynomial(0)];
        var domain = new CoefficientDomain(isComplex, HasEpsilon: true);

        GaussianInteger[][] lifted = Reconstruction
            .Lift(OverFirstEntry, domain, EngineInput.Sites(), EngineInput.Job)
            .Single();

        Normalised(lifted).Should().Equal(Normalised(row));

        BigInteger Integer()
        {
            var digits = new byte[bytes];
            random.NextBytes(digits);
            return new BigInteger(digits) | 1;
        }

        GaussianInteger[] Polynomial(int degree) =>
            [.. Enumerable.Range(0, degree + 1).Select(_ => new GaussianInteger(Integer(), isComplex ? Integer() : 0))];

        Probe OverFirstEntry(PrimeField field) =>
            epsilon =>
            {
                ulong[] values = Array.ConvertAll(row, entry => field.Evaluate(entry, epsilon));
                field.Scale(values, field.Invert(values[0]));
                return [values];
            };

        static ComplexRational[] Normalised(GaussianInteger[][] entries) =>
            [.. entries.SelectMany(entry => entry).Select(z => z.ToRational() / entries[0][0].ToRational())];
    }

    [Fact]
    public void Lift_SkipsAPrimeThatDividesADenominator()
    {
        ComplexRational value = new Rational(3, FirstPrime);

        LiftNumber(value).Should().Be(value);
    }

    [Fact]
    public void Lift_RejectsANumberThatOnlyLooksSmallModuloTheFirstPrime()
    {
        ComplexRational value = FirstPrime + 5;

        LiftNumber(value).Should().Be(value);
    }

    [Fact]
    public void Lift_GivesUp_WhenEveryPrimeFails()
    {
        Action lift = () => Reconstruction.Lift(_ => null, default, EngineInput.Sites(), EngineInput.Job);

        lift.Should().Throw<UnsupportedException>();
    }

    [Fact]
    public void WithDistinctRoots_RemovesRepeatedAndSharedRoots()
    {
        // (t - 2)^2 (t - 3), then (t - 3)(t - 5).
        GaussianInteger[] first = [new(-12), new(16), new(-7), new(1)];
        GaussianInteger[] second = [new(15), new(-8), new(1)];

        GaussianInteger[][] factors = ExactPolynomial.WithDistinctRoots([first, second], EngineInput.Job);

        factors[0].Should().Equal(new GaussianInteger[] { new(6), new(-5), new(1) });
        factors[1].Should().Equal(new GaussianInteger[] { new(-5), new(1) });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(20)]
    public void WithDistinctRoots_KeepsRootsThatMeetModuloTheLargestPrimes(int primes)
    {
        // (t - 1)(t - far) is a square modulo each of those primes.
        BigInteger far = 1 + EngineInput.LargestPrimes.Take(primes).Aggregate(BigInteger.One, (n, f) => n * f.Prime);
        GaussianInteger[] polynomial = [new(far), new(-1 - far), new(1)];

        ExactPolynomial.WithDistinctRoots([polynomial], EngineInput.Job).Single().Should().Equal(polynomial);
    }

    /// <summary>Reconstructs the row (1, value), and returns the ratio of its entries.</summary>
    private static ComplexRational LiftNumber(ComplexRational value)
    {
        GaussianInteger[][] row = Reconstruction.Lift(Prepare, default, EngineInput.Sites(), EngineInput.Job).Single();
        return row[1][0].ToRational() / row[0][0].ToRational();

        Probe? Prepare(PrimeField field)
        {
            if (!field.TryReduce(value, out ulong residue))
                return null;
            ulong[] image = [field.One, residue];
            return _ => [image];
        }
    }
}
