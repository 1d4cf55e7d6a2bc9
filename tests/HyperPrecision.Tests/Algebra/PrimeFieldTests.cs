using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Tests.Algebra;

public class PrimeFieldTests
{
    [Fact]
    public void Arithmetic_MatchesPlainIntegers()
    {
        var random = new Random(1);
        foreach (PrimeField field in Drawn(20))
        {
            BigInteger Plain(BigInteger n) => (n % field.Prime + field.Prime) % field.Prime;
            IEnumerable<long> draws = Enumerable
                .Range(0, 50)
                .Select(_ => random.NextInt64(long.MinValue, long.MaxValue));
            foreach (long a in draws.Concat([long.MinValue, -1]))
            {
                long b = random.NextInt64();
                ulong x = field.Reduce(a);
                ulong y = field.Reduce(b);

                ((BigInteger)field.ToInteger(field.Multiply(x, y))).Should().Be(Plain((BigInteger)a * b));
                ((BigInteger)field.ToInteger(field.Subtract(x, y))).Should().Be(Plain((BigInteger)a - b));
                field.Reduce((BigInteger)a * b + a).Should().Be(field.MultiplyAdd(x, y, x));
                field.Multiply(x, field.Invert(x)).Should().Be(field.One);
            }
        }
    }

    [Fact]
    public void Primes_AreDistinct_PassFermatsTest_AndHoldI()
    {
        PrimeField[] fields = Drawn(400);
        fields.Select(field => field.Prime).Should().OnlyHaveUniqueItems();
        foreach (PrimeField field in fields)
        {
            field.Prime.Should().BeInRange(1UL << Primes.Bits, 1UL << 62);
            BigInteger.ModPow(101, field.Prime - 1, field.Prime).Should().Be(BigInteger.One);
            field.Multiply(field.I, field.I).Should().Be(field.Negate(field.One));
        }
    }

    [Fact]
    public void TheLargestPrimes_AreThoseThatSympyFinds() =>
        EngineInput
            .LargestPrimes.Take(6)
            .Select(field => (1UL << 62) - field.Prime)
            .Should()
            .Equal(171, 195, 203, 443, 483, 603);

    private static PrimeField[] Drawn(int count)
    {
        CheckSites sites = EngineInput.Sites();
        return [.. Enumerable.Range(0, count).Select(_ => sites.Next().Field)];
    }
}
