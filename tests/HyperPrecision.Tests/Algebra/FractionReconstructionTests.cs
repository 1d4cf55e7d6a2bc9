using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Tests.Algebra;

public sealed class FractionReconstructionTests
{
    private const int Symbols = 4;

    private static readonly Job Job = new(new());

    public static TheoryData<int, bool, int> Draws =>
        new()
        {
            { 1, false, 4 },
            { 2, false, 4 },
            { 3, false, 150 },
            { 4, true, 4 },
            { 5, true, 90 },
            { 6, false, 30 },
        };

    [Theory, MemberData(nameof(Draws))]
    public void RandomFractions_ComeBackWithTheirFactors(int seed, bool hasI, int bits)
    {
        var random = new Random(seed);
        SparsePolynomial[] factors =
        [
            .. Enumerable.Range(1, 3).Select(degree => Irreducible(random, degree, hasI, bits)),
        ];
        FactoredFraction[] fractions =
        [
            new(Draw(random, 4, hasI, bits), [(factors[0], 1), (factors[1], 2), (factors[2], 1)]),
            new(SparsePolynomial.Of([]), []),
            new(Draw(random, 6, hasI, bits), []),
            new(Draw(random, 0, hasI, bits), [(factors[0], 3), (factors[1], 1), (factors[2], 1)]),
        ];

        Lift(fractions, hasI).Should().Equal(fractions, $"seed {seed}");
    }

    [Fact]
    public void Factors_ThatSplitModuloEveryPrime_StayWhole()
    {
        SparsePolynomial[] factors =
        [
            SparsePolynomial.Of([([2, 0, 0, 0], 1), ([0, 2, 0, 0], 1)]),
            SparsePolynomial.Of([([0, 0, 4, 0], 1), ([0, 0, 2, 0], -10), ([0, 0, 0, 0], 1)]),
        ];
        FactoredFraction[] fraction =
        [
            new(SparsePolynomial.Of([([0, 0, 0, 1], 1)]), [(factors[0], 1), (factors[1], 1)]),
        ];

        Lift(fraction, hasI: false).Should().Equal(fraction);
        Lift(fraction, hasI: true)[0].Denominator.Select(power => power.Factor.Degree).Should().Equal(1, 1, 4);
    }

    [Fact]
    public void Coefficients_ThatAPrimeDivides_AreFound()
    {
        // The first site gives the generic line, and the next gives the first image.
        CheckSites sites = EngineInput.Sites();
        sites.Next().NextPoint(Symbols);
        BigInteger first = sites.Next().Field.Prime;
        BigInteger second = sites.Next().Field.Prime;
        FactoredFraction[] fractions =
        [
            new(SparsePolynomial.Of([([1, 2, 0, 0], first), ([0, 1, 0, 0], second + 1), ([0, 0, 0, 0], 1)]), []),
            new(SparsePolynomial.Of([([0, 0, 1, 0], new Rational(1, second))]), []),
        ];

        Lift(fractions, hasI: false).Should().Equal(fractions);
    }

    [Fact]
    public void SparsePolynomial_InManySymbols_TakesFewSamples()
    {
        const int symbols = 30;
        var monomials = new SortedSet<int[]>(SparsePolynomial.TermOrder);
        for (int k = 0; k < symbols; k++)
        {
            // z_k^3 z_(k+1)
            var monomial = new int[symbols];
            monomial[k] = 3;
            monomial[(k + 1) % symbols] = 1;
            monomials.Add(monomial);
        }
        var polynomial = SparsePolynomial.Of([.. monomials.Select(monomial => (monomial, ComplexRational.One))]);
        SparseImage image = polynomial.Reduce(Primes.Largest);
        int samples = 0;

        SparseImage[]? fitted = SparseInterpolation.TryFit(
            Primes.Largest,
            symbols,
            [0],
            SampledFunctions.Pointwise(point =>
            {
                Interlocked.Increment(ref samples);
                return [image.At(point)];
            }),
            Job
        );

        fitted![0].Exponents.Should().BeEquivalentTo(polynomial.Exponents, options => options.WithStrictOrdering());
        fitted[0].Coefficients.Should().Equal(image.Coefficients);
        samples.Should().BeLessThan(700, "a dense polynomial of this degree has 46376 terms");
    }

    [Fact]
    public void Function_ThatIsNoPolynomial_EndsAtTheLimit()
    {
        Sampler noise = SampledFunctions.Pointwise(point => [Primes.Largest.Sample((long)(point[0] ^ point[1]))]);
        Action fit = () =>
            SparseInterpolation.TryFit(
                Primes.Largest,
                2,
                [0],
                noise,
                new(new() { Limits = new() { MaxTerms = 5000 } })
            );

        fit.Should().Throw<LimitException>();
    }

    private static FactoredFraction[] Lift(FactoredFraction[] fractions, bool hasI) =>
        FractionReconstruction.Lift(
            new(Symbols, fractions.Length, hasI, field =>
                FactoredFraction.Evaluator(fractions, field) is { } values ? SampledFunctions.Pointwise(values) : null
            ),
            EngineInput.Sites(),
            Job
        );

    private static ComplexRational Number(Random random, bool hasI, int bits)
    {
        BigInteger Part() => (BigInteger.One << bits) / random.Next(2, 9) * (2 * random.Next(2) - 1);
        return new(Part(), hasI ? Part() : 0);
    }

    /// <summary>Up to eight monomials of at most the given degree, in the symbols from a given one on.</summary>
    private static SortedSet<int[]> Monomials(Random random, int degree, int firstSymbol)
    {
        // The choice beyond the last symbol stands for the factor 1.
        int[] choices = [.. Enumerable.Range(firstSymbol, Symbols + 1 - firstSymbol)];
        var monomials = new SortedSet<int[]>(SparsePolynomial.TermOrder);
        for (int k = 0; k < 8; k++)
        {
            var powers = new int[Symbols + 1];
            foreach (int symbol in random.GetItems(choices, degree))
                powers[symbol]++;
            monomials.Add(powers[..Symbols]);
        }
        return monomials;
    }

    private static SparsePolynomial Draw(Random random, int degree, bool hasI, int bits) =>
        SparsePolynomial.Of([
            .. Monomials(random, degree, 0)
                .Select(monomial => (monomial, Number(random, hasI, bits) / random.Next(1, 50))),
        ]);

    /// <summary>Monic and linear in the first symbol.</summary>
    private static SparsePolynomial Irreducible(Random random, int degree, bool hasI, int bits) =>
        SparsePolynomial.Of([
            ([1, 0, 0, 0], 1),
            .. Monomials(random, degree, 1).Select(monomial => (monomial, Number(random, hasI, bits))),
        ]);
}
