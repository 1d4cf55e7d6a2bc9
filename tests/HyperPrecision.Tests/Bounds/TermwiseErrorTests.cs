using HyperPrecision.Bounds;
using HyperPrecision.Evaluation;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Bounds;

public class TermwiseErrorTests
{
    private const int Order = 2;
    private const int Bits = 120;

    private static readonly Rational Step = new Rational(1, 2).Pow(70);
    private static readonly Job Job = new(new ExpandOptions());

    /// <summary>The moved series is exact too, so its own expansion shows how far the sum really moves.</summary>
    [Fact]
    public void TheBound_HoldsTheSumAtMovedData()
    {
        const int Draws = 120;
        int bounded = 0;
        for (int seed = 0; seed < Draws; seed++)
        {
            var random = new Random(seed);
            SeriesAtPoint series = Draw(random, indices: 1 + seed % 2);
            (SeriesAtPoint moved, Miss[] misses) = MoveOneDatum(series, random);

            BallSeries? enclosure = new TermwiseError(series, misses).TryEnclose(Expand(series), bits: 20, Job);
            if (enclosure is null)
                continue;

            bounded++;
            BallSeries difference = BallSeries.Subtract(enclosure, Expand(moved), Bits);
            difference.Coefficients.ToArray().Should().OnlyContain(ball => ball.ContainsZero, $"seed {seed}");
        }
        bounded.Should().BeGreaterThan(Draws * 3 / 4);
    }

    [Fact]
    public void ABaseThatMayReachAPole_HasNoBound()
    {
        HornFactor nearPole = Symbol([1], inDenominator: true, new Parameter(-3 + Step));
        var series = new SeriesAtPoint([nearPole], [new(1)]);
        Miss[] misses = [new(Magnitude.PowerOfTwo(-71), Magnitude.Zero), default];
        new TermwiseError(series, misses).TryEnclose(Expand(series), bits: 0, Job).Should().BeNull();
    }

    private static BallSeries Expand(SeriesAtPoint series) =>
        new SeriesExpander(series, Job).Expand(Order, Bits).Coefficients;

    private static HornFactor Symbol(int[] slopes, bool inDenominator, Parameter a) =>
        new(new(FactorKind.Pochhammer, slopes, inDenominator), a);

    /// <summary>Gauss's series or Appell's first, times a linear factor above or below the line.</summary>
    private static SeriesAtPoint Draw(Random random, int indices)
    {
        Parameter Base() => new(new Rational(2 * random.Next(-12, 12) + 1, 8), random.Next(-1, 2));

        int[] ones = IndexVectors.Ones(indices);
        List<HornFactor> factors =
        [
            Symbol(ones, inDenominator: false, Base()),
            Symbol(ones, inDenominator: true, Base()),
            new(new(FactorKind.Linear, ones, InDenominator: random.Next(2) == 0), Base()),
        ];
        for (int i = 0; i < indices; i++)
            factors.Add(Symbol(IndexVectors.Unit(indices, i), inDenominator: false, Base()));

        Argument[] arguments = Array.ConvertAll(ones, _ => new Argument(new Rational(2 * random.Next(-4, 4) + 1, 23)));
        return new(factors, arguments);
    }

    private static (SeriesAtPoint, Miss[]) MoveOneDatum(SeriesAtPoint series, Random random)
    {
        HornFactor[] factors = [.. series.Factors];
        Argument[] arguments = [.. series.Arguments];
        var misses = new Miss[factors.Length + arguments.Length];
        Magnitude size = UpperLog.Modulus(Step);

        int k = random.Next(misses.Length);
        bool movesSlope = k < factors.Length && factors[k].Base.DependsOnEpsilon && random.Next(2) == 0;
        misses[k] = movesSlope ? new(Magnitude.Zero, size) : new(size, Magnitude.Zero);
        if (k < factors.Length)
            factors[k] = factors[k] with { Base = factors[k].Base + (movesSlope ? new(0, Step) : new Parameter(Step)) };
        else
            arguments[k - factors.Length] = new(arguments[k - factors.Length].Value + Step);
        return (new(factors, arguments), misses);
    }
}
