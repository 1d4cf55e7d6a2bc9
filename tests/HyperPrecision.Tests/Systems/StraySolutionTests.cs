using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Systems;

public sealed class StraySolutionTests
{
    // Each closes at first with an origin that is irregular, or has irrational exponents.
    [Theory]
    [InlineData("Pochhammer[2, m + n] (2/11 + m - n)/(-1/11 - m - n) (-7/4)^m (-7)^n", 3)]
    [InlineData(
        "Pochhammer[-4/7, m] Pochhammer[8/3, n] Pochhammer[1/7, n]/n! (8/3 + 2 m + n) (2/11 - m + n) (-7)^m (-1/2)^n",
        4
    )]
    public void ASeriesWithLinearFactors_GetsASmallerSystem(string term, int highestRank)
    {
        List<string> messages = [];
        var options = new ExpandOptions { VerboseMode = true, ParallelRun = false };
        HypFunctionExpand(
            $"Sum[{term}/(m! n!), {{m, 0, Infinity}}, {{n, 0, Infinity}}]",
            0,
            10,
            options,
            new Listener(messages)
        );

        string description = messages.Single(message => message.StartsWith("rank ", StringComparison.Ordinal));
        int rank = int.Parse(description.Split(' ', ',')[1], System.Globalization.CultureInfo.InvariantCulture);
        rank.Should().BeLessThanOrEqualTo(highestRank);
    }

    private sealed class Listener(List<string> messages) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => messages.Add(value.Message ?? "");
    }
}
