using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Bounds;

/// <summary>The references are the terms themselves, multiplied up one by one in doubles.</summary>
public class TermSizesTests
{
    private const int ReferenceTerms = 6000;

    [Fact]
    public void TheBoundsOnTermsAndTails_HoldOnTheWholeCircle_AndAreSharp()
    {
        const int Draws = 300;
        int sharp = 0;
        for (int seed = 0; seed < Draws; seed++)
        {
            var random = new Random(seed);
            TermRatio series = Draw(random);
            long log2Circle = TermSizes.Log2Circle(series);
            var sizes = new TermSizes(series, EpsilonRing.Circle(log2Circle));
            Complex epsilon = Complex.FromPolarCoordinates(Math.Pow(2, log2Circle), 2 * Math.PI * random.NextDouble());
            double[] logs = LogTerms(series, epsilon);

            int index = random.Next(ReferenceTerms);
            sizes.WalkTo(index).Term.Log.Should().BeGreaterThanOrEqualTo(logs[index], $"seed {seed}");

            if (sizes.Truncate(bits: random.Next(5, 200), mostTerms: ReferenceTerms / 2) is not Truncation truncation)
                continue;
            double logTail = LogSum(logs[(int)truncation.Terms..]);
            truncation.LogTail.Should().BeGreaterThanOrEqualTo(logTail, $"seed {seed}");
            sharp += truncation.LogTail < logTail + 20 ? 1 : 0;
        }
        sharp.Should().BeGreaterThan(Draws / 2);
    }

    // With the terms (a)_k/(c)_k, the tail at 1 is exactly t_N (N + c - 1)/(c - a - 1). The bound adds one term.
    [Theory]
    [InlineData(1, 3, 10)]
    [InlineData(7, 50, 1)]
    [InlineData(100_000, 100_040, 1000)]
    public void TheTailAtOne_IsBoundedByItsPowerLaw(int a, int c, int from)
    {
        var modulus = new RatioModulus(new(1, [new(a)], [new(c)]), EpsilonRing.Circle(0));
        double exact = (from + c - 1.0) / (c - a - 1);

        Math.Exp(modulus.LogSumFrom(from)).Should().BeInRange(exact, 1.1 * exact + 1);
    }

    // The terms of 2F1(1, 1; 1/2 - n; z) dip, and then rise to about (z/(1 - z))^n.
    [Theory]
    [InlineData(6, "45/100", true)]
    [InlineData(6, "51/100", false)]
    [InlineData(100, "1/3", true)]
    [InlineData(100, "501/1000", false)]
    public void AHumpFarOut_IsSkippedOnlyIfItIsLow(int decades, string z, bool isLow)
    {
        var c = new Parameter(new Rational(1, 2) - BigInteger.Pow(10, decades));
        var sizes = new TermSizes(new(Rational.Parse(z), [new(1)], [c]), EpsilonRing.Circle(0));

        Truncation? truncation = sizes.Truncate(bits: 100, mostTerms: 100);

        truncation.HasValue.Should().Be(isLow);
    }

    // The terms (1)_k z^k/(3)_k are continued to 2 (z + (1 - z) ln(1 - z))/z².
    [Theory]
    [InlineData(-3, 0)]
    [InlineData(2, 1)]
    [InlineData(-1, 7)]
    public void TheRestOfADivergentSeries_IsBoundedByEulersIntegral(int real, int imaginary)
    {
        var z = new Complex(real, imaginary);
        var series = new TermRatio(new(real, imaginary), [new(1)], [new(3)]);
        var modulus = new RatioModulus(series, EpsilonRing.Circle(0));

        Complex rest = 2 * (z + (1 - z) * Complex.Log(1 - z)) / (z * z);
        Complex term = 1;
        for (int k = 0; k < 8; k++)
        {
            double logRest = Math.Log((rest / term).Magnitude);
            modulus.LogSumFrom(k).Should().BeInRange(logRest, logRest + k + 3);
            rest -= term;
            term *= z * (k + 1) / (k + 3);
        }
    }

    private static TermRatio Draw(Random random)
    {
        int lower = random.Next(1, 4);
        int upper = random.Next(lower + 1);
        int size = upper == lower ? 1 : random.Next(1, 300);
        var argument = new ComplexRational(new Rational(size * random.Next(-95, 96), 100), new Rational(1, 7));
        return new(argument, Parameters(upper), Parameters(lower));

        Parameter[] Parameters(int count) => [.. Enumerable.Range(0, count).Select(_ => One())];

        Parameter One()
        {
            int reach = random.Next(2) == 0 ? 10 : 1500;
            Rational imaginary = random.Next(4) == 0 ? new Rational(random.Next(-reach, reach), 5) : 0;
            var constant = new ComplexRational(new Rational(random.Next(-reach, reach), 3), imaginary);
            return new(constant, constant.IsInteger ? 1 : random.Next(-1, 2));
        }
    }

    private static double[] LogTerms(TermRatio series, Complex epsilon)
    {
        Complex[] upper = Array.ConvertAll(series.Upper, a => (Complex)a.Constant + (Complex)a.Slope * epsilon);
        Complex[] lower = Array.ConvertAll(series.Lower, b => (Complex)b.Constant + (Complex)b.Slope * epsilon);
        var z = (Complex)series.Argument;

        var logs = new double[ReferenceTerms];
        for (int k = 0; k + 1 < logs.Length; k++)
        {
            Complex ratio = z;
            foreach (Complex a in upper)
                ratio *= k + a;
            foreach (Complex b in lower)
                ratio /= k + b;
            logs[k + 1] = logs[k] + Math.Log(ratio.Magnitude);
        }
        return logs;
    }

    private static double LogSum(double[] logs)
    {
        double largest = logs.Max();
        return largest + Math.Log(logs.Sum(log => Math.Exp(log - largest)));
    }
}
