using System.Numerics;
using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Symbolic;

/// <summary>
/// Double sums of random products of Gammas, whose arguments pass through poles. The test finds the zeros and poles of
/// the terms by itself, so it knows for every draw whether there is a value. That value is the sum of the first terms,
/// written out one by one, which shares no code with the analysis of a summand.
/// </summary>
public class RandomSummandTests
{
    private const int ValuesPerSeed = 25;

    /// <summary>The terms fall by 10^-9 a step, and the factorials below the line outweigh both factors.</summary>
    private const int FirstTerms = 8;

    /// <summary>
    /// Constants and slopes are so small that the forms show every pattern of signs below this index.
    /// </summary>
    private const int Reach = 40;

    private const string Weight = "10^(-9 m) (-10^-9)^n/(m! n!)^5";

    [Theory]
    [MemberData(nameof(FormulaChecks.Seeds), 4, MemberType = typeof(FormulaChecks))]
    public void RandomSummandsAroundPoles_AgreeWithTheirFirstTerms(int seed)
    {
        var random = new Random(seed);
        int compared = 0;
        for (int draw = 0; draw < 4 * ValuesPerSeed && compared < ValuesPerSeed; draw++)
        {
            if (Judge([Factor.Draw(random), Factor.Draw(random)], from: random.Next(3)))
                compared++;
        }

        compared.Should().Be(ValuesPerSeed);
    }

    /// <summary>Fails unless the sum has the right value or the right error. Returns whether it had a value.</summary>
    private static bool Judge(Factor[] factors, int from)
    {
        string term = Weight + string.Concat(factors.Select(factor => factor.Text));
        string sum = $"Sum[{term}, {{m, {from}, Infinity}}, {{n, 0, Infinity}}]";
        (int M, int N)[] poles = [.. Square(from, Reach).Where(at => factors.Any(factor => factor.IsInfinite(at)))];

        LaurentSeries value;
        try
        {
            value = HypFunctionExpand(sum, order: 0, digits: 10);
        }
        catch (UndefinedException)
        {
            poles.Should().NotBeEmpty("{0} is said to be undefined", sum);
            return false;
        }
        catch (UnsupportedException) when (factors.Any(factor => factor.IsRatioOfPoles))
        {
            return false;
        }

        // A pole that meets a zero is harmless if the series has stopped there. Any other pole leaves no value.
        poles.Where(at => !factors.Any(factor => factor.IsZero(at))).Should().BeEmpty("{0} has a value", sum);

        IEnumerable<string> firstTerms = Square(from, FirstTerms)
            .Where(at => !factors.Any(factor => factor.IsZero(at)))
            .Select(at => $"({term} /. {{m -> {at.M}, n -> {at.N}}})");
        LaurentSeries reference = HypFunctionExpand(string.Join(" + ", firstTerms.Prepend("0")), order: 0, digits: 12);

        // The later terms may bring a pole in ε that the first ones lack, so their share is bounded absolutely.
        double laterTerms = Math.Pow(1e-9, from + FirstTerms - 1);
        for (int power = Math.Min(value.LowestPower, reference.LowestPower); power <= 0; power++)
        {
            double gap = ((Complex)value[power] - (Complex)reference[power]).Magnitude;
            double tolerance = 1e-9 * ((Complex)reference[power]).Magnitude + laterTerms;
            gap.Should().BeLessThan(tolerance, "{0} should be {1}, and is {2}", sum, reference, value);
        }

        return true;
    }

    private static IEnumerable<(int M, int N)> Square(int firstM, int side) =>
        from m in Enumerable.Range(firstM, side)
        from n in Enumerable.Range(0, side)
        select (m, n);

    private static T OneOf<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary><c>Constant + Epsilons ε + M m + N n</c>.</summary>
    private sealed record Form(Rational Constant, int Epsilons, int M, int N)
    {
        public static Form One { get; } = new(1, 0, 0, 0);

        public bool IsInteger => Epsilons == 0 && Constant.IsInteger;

        public static Form operator +(Form a, Form b) =>
            new(a.Constant + b.Constant, a.Epsilons + b.Epsilons, a.M + b.M, a.N + b.N);

        public static Form operator -(Form a, Form b) =>
            new(a.Constant - b.Constant, a.Epsilons - b.Epsilons, a.M - b.M, a.N - b.N);

        public static Form Draw(Random random)
        {
            var integer = new Form(random.Next(-2, 4), 0, OneOf(random, 0, 1, 1, -1, 2), OneOf(random, 0, 0, 1, -1));
            return random.Next(6) switch
            {
                0 => integer with { Epsilons = 1 },
                1 => integer with { Constant = integer.Constant + new Rational(1, 2) },
                _ => integer,
            };
        }

        public bool IsPoleOfGamma((int M, int N) at) => IsInteger && Constant + M * at.M + N * at.N <= 0;

        public override string ToString() => $"{Constant} + {Epsilons} eps + ({M}) m + ({N}) n";
    }

    /// <summary>A factor, with the arguments of the Gammas that it has above and below the line.</summary>
    private sealed record Factor(string Text, Form[] Above, Form[] Below)
    {
        /// <summary>
        /// Such a factor is a limit, whose form may change from one region of the indices to the next.
        /// </summary>
        public bool IsRatioOfPoles => Above.Any(form => form.IsInteger) && Below.Any(form => form.IsInteger);

        public static Factor Draw(Random random)
        {
            Form a = Form.Draw(random);
            Form k = Form.Draw(random);
            return OneOf<Factor>(
                random,
                new($"/Gamma[{a}]", [], [a]),
                new($"*Gamma[{a}]", [a], []),
                new($"*Binomial[{a}, {k}]", [a + Form.One], [k + Form.One, a - k + Form.One]),
                new($"*({a} + m^2)", [], []),
                new($"*Pochhammer[{a}, {k}]", [a + k], [a]),
                new($"/Pochhammer[{a}, {k}]", [a], [a + k])
            );
        }

        public bool IsZero((int M, int N) at) => OrderOfPole(at) < 0;

        public bool IsInfinite((int M, int N) at) => OrderOfPole(at) > 0;

        private int OrderOfPole((int M, int N) at) =>
            Above.Count(form => form.IsPoleOfGamma(at)) - Below.Count(form => form.IsPoleOfGamma(at));
    }
}
