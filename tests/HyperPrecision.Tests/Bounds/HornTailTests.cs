using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using static HyperPrecision.Tests.EngineInput;

namespace HyperPrecision.Tests.Bounds;

/// <summary>The bounds against the terms themselves, which come from the definition in exact rationals.</summary>
public class HornTailTests
{
    private const int Bits = 60;

    /// <summary>With this as the largest term, the first bound that is found will do, however crude.</summary>
    private const long HugeScale = 1_000_000;

    /// <summary>The reference adds logarithms in doubles, and is right to far less than this.</summary>
    private const double Log2Slack = 1e-9;

    private static readonly BigFloat[] Epsilons = [BigFloat.One.ScaleB(-40), -BigFloat.One.ScaleB(-38)];

    [Theory]
    [InlineData(1, 400, 300)]
    [InlineData(2, 150, 70)]
    [InlineData(3, 40, 32)]
    public void ABound_IsAboveTheTail(int dimension, int draws, int lastDegree)
    {
        int compared = 0;
        for (int seed = 0; seed < draws; seed++)
        {
            var random = new Random(seed);
            SeriesAtPoint series = Draw(random, dimension, reach: lastDegree / 3);
            int[][] basis = [new int[dimension], [.. Enumerable.Range(0, dimension).Select(_ => random.Next(3))]];
            double[][] shells = Log2Shells(series, basis, Epsilons[seed % 2].ToRational(), lastDegree);

            foreach (int count in (int[])[1, 3, lastDegree / 8, lastDegree / 2])
            {
                // The second request has a tighter aim than the first, and so takes the nearer terms one by one.
                foreach (int bits in (int[])[1, (int)HugeScale + 2 * count])
                {
                    if (Bound(series, basis, bits).TryBound(count, [HugeScale, HugeScale]) is not Magnitude[] tails)
                        continue;
                    compared++;
                    for (int i = 0; i < basis.Length; i++)
                    {
                        double truth = Log2Sum(shells[count..].Select(shell => shell[i]));
                        tails[i].Log2.Should().BeGreaterThanOrEqualTo(truth - Log2Slack, $"seed {seed} from {count}");
                    }
                }
            }
        }
        compared.Should().BeGreaterThan(4 * draws, "most of the eight requests of a draw have an answer");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void ASmallEnoughScale_HasABound(int dimension)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            SeriesAtPoint series = Draw(new Random(seed), dimension, reach: 60);
            var request = new TailRequest([new int[dimension]], EpsilonRing.Around(Epsilons), Bits, 8, EngineInput.Job);
            Magnitude[]? tails = new HornTail(series, Magnitude.PowerOfTwo(-400)).Bound(request).TryBound(8, [0]);
            tails.Should().NotBeNull($"seed {seed}");
            tails![0].Log2.Should().BeLessThan(-Bits, $"seed {seed}");
        }
    }

    public static TheoryData<string> Plain => [.. PlainSeries.Keys];

    private static Dictionary<string, SeriesAtPoint> PlainSeries =>
        new()
        {
            ["2F1"] = At(Gauss(Of("7/2"), Of("-9/4", 1), Of("-3", 1)), "-3/4"),
            ["F4"] = At(
                [Above(Of("3"), 1, 1), Above(Of("5/3"), 1, 1), Below(Of("0", 1), 1, 0), Below(Of("9/2"), 0, 1)],
                "1/20",
                "-1/30"
            ),
            ["G3"] = At([Above(Of("1/3"), -1, 2), Above(Of("2", 1), 2, -1)], "1/40", "1/50"),
            ["Phi3"] = At([Above(Of("1/3"), 1, 0), Below(Of("-7/2"), 1, 1)], "2", "-30"),
        };

    [Theory, MemberData(nameof(Plain))]
    public void ABound_CostsFewBits(string name)
    {
        SeriesAtPoint series = PlainSeries[name];
        int[][] basis = [new int[series.Arguments.Count]];
        double truth = Log2Sum(Log2Shells(series, basis, Epsilons[0].ToRational(), 120)[40..].Select(s => s[0]));

        Magnitude[]? tails = Bound(series, basis, Bits).TryBound(40, [(long)truth + Bits]);
        tails![0].Log2.Should().BeInRange(truth, truth + 5);
    }

    [Fact]
    public void AHugeParameter_NeedsFewTerms()
    {
        SeriesAtPoint series = At(Gauss(Of("1"), Of("1"), Of("10000000")), "1/2");
        Bound(
                series,
                [
                    [0],
                ],
                Bits
            )
            .TryBound(4, [0])![0]
            .Log2.Should()
            .BeLessThan(-90);
    }

    /// <summary>The hump of <c>2F1(1, 1; c; x)</c> past <c>n = -c</c> is about <c>(x/(1 - x))^-c</c> high.</summary>
    [Theory]
    [InlineData("2/5", true)]
    [InlineData("51/100", false)]
    public void AFarHump_IsPassedOnlyIfItIsLow(string x, bool isLow)
    {
        SeriesAtPoint series = At(Gauss(Of("1"), Of("1"), Of("-2000000001/2")), x);
        Magnitude[]? tails = Bound(
                series,
                [
                    [0],
                ],
                Bits
            )
            .TryBound(4, [0]);
        (tails is not null && tails[0].Log2 < -Bits).Should().Be(isLow);
    }

    /// <summary>
    /// Appell's F4 converges for <c>√|x| + √|y| &lt; 1</c>, and its terms fall like the square of that sum.
    /// </summary>
    [Theory]
    [InlineData("1/4", "1/5", true)]
    [InlineData("1/4", "1/4", false)]
    [InlineData("9/10", "1/1000", true)]
    [InlineData("94/100", "1/1000", false)]
    public void TheDomainOfConvergence_IsNotSampled(string x, string y, bool isInside)
    {
        SeriesAtPoint series = At(
            [Above(Of("1/3"), 1, 1), Above(Of("1/5"), 1, 1), Below(Of("1/7"), 1, 0), Below(Of("1/9"), 0, 1)],
            x,
            y
        );
        new HornTail(series, Magnitude.One).ConvergesWithin(0.97, [0, 0]).Should().Be(isInside);
    }

    private static ITailBound Bound(SeriesAtPoint series, int[][] basis, int bits) =>
        new HornTail(series, Magnitude.One).Bound(new(basis, EpsilonRing.Around(Epsilons), bits, 20, EngineInput.Job));

    /// <summary>A series with a value, whose zeros and near poles lie within reach of the origin.</summary>
    private static SeriesAtPoint Draw(Random random, int dimension, int reach)
    {
        while (true)
        {
            List<HornFactor> factors = [];
            for (int f = random.Next(1, 5); f > 0; f--)
            {
                int[] slopes =
                [
                    .. Enumerable.Range(0, dimension).Select(_ => random.GetItems([-2, -1, 0, 0, 1, 1, 1, 2], 1)[0]),
                ];
                FactorKind kind = random.Next(4) == 0 ? FactorKind.Linear : FactorKind.Pochhammer;
                factors.Add(new(new(kind, slopes, random.Next(2) == 0), DrawBase(random, reach)));
            }
            if (random.Next(3) > 0)
                factors.AddRange(Completion(random, factors, dimension, reach));

            Argument[] arguments = [.. Enumerable.Range(0, dimension).Select(_ => DrawArgument(random, dimension))];
            var series = new SeriesAtPoint(factors, arguments);
            if (HasValue(series))
                return series;
        }
    }

    /// <summary>Symbols in single indices that bring the growth of each to zero.</summary>
    private static List<HornFactor> Completion(Random random, List<HornFactor> factors, int dimension, int reach)
    {
        List<HornFactor> completion = [];
        FactorShape[] symbols = [.. factors.Select(f => f.Shape).Where(shape => shape.Kind == FactorKind.Pochhammer)];
        for (int i = 0; i < dimension; i++)
        {
            int growth = symbols.Sum(shape => shape.Sign * shape.Slopes[i]) - 1;
            var unit = new int[dimension];
            unit[i] = 1;
            for (int k = 0; k < Math.Abs(growth); k++)
                completion.Add(new(new(FactorKind.Pochhammer, unit, growth > 0), DrawBase(random, reach)));
        }
        return completion;
    }

    private static Parameter DrawBase(Random random, int reach)
    {
        int integer = random.Next(3) == 0 ? random.Next(-reach, reach) : random.Next(-3, 4);
        return random.Next(6) switch
        {
            0 => new(integer),
            1 => new(integer, random.Next(1, 4)),
            2 => new(integer + new Rational(1, 10).Pow(random.Next(1, 9)), random.Next(2)),
            3 => new(new ComplexRational(integer, new Rational(random.Next(-20, 20), 7))),
            _ => new(integer + new Rational(random.Next(1, 7), 7)),
        };
    }

    private static Argument DrawArgument(Random random, int dimension) =>
        new(new Rational(random.Next(1, 10), 10 << random.Next(3 * dimension - 2, 5 * dimension) >> 1));

    private static bool HasValue(SeriesAtPoint series)
    {
        try
        {
            _ = new TermSupport(series);
            return true;
        }
        catch (Exception refusal) when (refusal is UndefinedException or DivergentException)
        {
            return false;
        }
    }

    /// <summary>For each degree and each component, the logarithm of <c>Σ m^α |term(m)|</c>.</summary>
    private static double[][] Log2Shells(SeriesAtPoint series, int[][] basis, Rational epsilon, int lastDegree)
    {
        Func<long, double>[] factors = [.. series.Factors.Select(f => Log2Factor(f, epsilon, 2 * lastDegree))];
        Func<long, double> overFactorial = Log2Factor(Below(Of("1"), 1), epsilon, lastDegree);
        double[] arguments = [.. series.Arguments.Select(x => Log2(x.Value))];
        return [.. Enumerable.Range(0, lastDegree + 1).Select(Shell)];

        double[] Shell(int degree)
        {
            (int[] M, double Log2)[] terms = [.. Points(arguments.Length, degree).Select(m => (m, Term(m)))];
            return [.. basis.Select(alpha => Log2Sum(terms.Select(term => term.Log2 + Log2Power(term.M, alpha))))];
        }

        double Term(int[] m)
        {
            double[] parts = [.. factors.Select((factor, f) => factor(series.Factors[f].Shape.At(m)))];
            if (parts.Contains(double.NegativeInfinity))
                return double.NegativeInfinity;
            return parts.Sum() + m.Select((index, i) => index * arguments[i] + overFactorial(index)).Sum();
        }
    }

    /// <summary>
    /// The factor as a function of <c>k</c>. Each <c>a + j</c> is exact before its logarithm is taken.
    /// </summary>
    private static Func<long, double> Log2Factor(HornFactor factor, Rational epsilon, int reach)
    {
        ComplexRational a = factor.Base.Constant + factor.Base.Slope * epsilon;
        var values = new double[2 * reach + 1];
        if (factor.Shape.Kind == FactorKind.Linear)
        {
            for (int k = -reach; k <= reach; k++)
                values[reach + k] = Log2(a + k);
        }
        else
        {
            for (int k = 1; k <= reach; k++)
            {
                values[reach + k] = values[reach + k - 1] + Log2(a + (k - 1));
                values[reach - k] = values[reach - k + 1] - Log2(a - k);
            }
        }
        return k => factor.Shape.Sign * values[reach + k];
    }

    private static double Log2(ComplexRational z) => Math.Log2((double)z.Norm) / 2;

    private static double Log2Power(int[] m, int[] alpha) => m.Select((k, i) => Math.Log2(Math.Pow(k, alpha[i]))).Sum();

    private static double Log2Sum(IEnumerable<double> logs)
    {
        double[] all = [.. logs];
        double largest = all.Max();
        return double.IsFinite(largest) ? largest + Math.Log2(all.Sum(log => double.Exp2(log - largest))) : largest;
    }

    private static IEnumerable<int[]> Points(int dimension, int degree)
    {
        if (dimension == 1)
        {
            yield return [degree];
            yield break;
        }
        for (int first = 0; first <= degree; first++)
        {
            foreach (int[] rest in Points(dimension - 1, degree - first))
                yield return [first, .. rest];
        }
    }
}
