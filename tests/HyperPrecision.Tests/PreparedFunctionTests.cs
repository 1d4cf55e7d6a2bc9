using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

public class PreparedFunctionTests
{
    private const string Text = "Gamma[eps] AppellF1[1, 1, eps, 2, x, -2]/x";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ManyPoints_GiveInOrderWhatEachGivesAlone(bool parallel)
    {
        string[] values = ["3", "1/2", "0", "-2", "y", "3 + I0", "Sqrt[2]", "-7 + I"];
        List<PointResult> results =
        [
            .. Prepare(Text, new() { ParallelRun = parallel }).EvaluateMany(values.Select(At), 1, 15),
        ];

        results
            .Select(result => result.Error?.GetType())
            .Should()
            .Equal(null, null, typeof(UndefinedException), null, typeof(SyntaxException), null, null, null);
        foreach ((string x, PointResult result) in values.Zip(results))
        {
            if (result.Succeeded)
                result.Value.ToJson().Should().Be(HypFunctionExpand($"{Text} /. x -> {x}", 1, 15).ToJson());
        }
    }

    [Fact]
    public void ManyThreads_GetTheSameBitsAsOne()
    {
        PreparedFunction function = Prepare(Text);
        string Evaluate(int x) => function.Evaluate(At($"{x}/3"), 0, 15).ToJson();
        int[] points = [4, 5, 7, 8, 10, 11];
        points.AsParallel().AsOrdered().Select(Evaluate).ToArray().Should().Equal(points.Select(Evaluate));
    }

    [Fact]
    public void AnEndlessSource_IsReadOnlyABoundedWayAhead_AndMayReuseItsDictionary()
    {
        int read = 0;
        IEnumerable<Dictionary<string, Formula>> Endless()
        {
            Dictionary<string, Formula> point = [];
            while (true)
            {
                point["x"] = read++;
                yield return point;
            }
        }

        IEnumerable<PointResult> results = Prepare("x + 1", new() { MaxThreads = 2 }).EvaluateMany(Endless(), 0, 10);
        read.Should().Be(0);
        results
            .Take(500)
            .Select(result => (double)result.Value![0])
            .Should()
            .Equal(Enumerable.Range(1, 500).Select(k => (double)k));
        read.Should().BeLessThan(600);
    }

    [Fact]
    public void Cancellation_EndsTheEnumeration()
    {
        using var cancellation = new CancellationTokenSource();
        using IEnumerator<PointResult> results = Prepare("x")
            .EvaluateMany(Enumerable.Repeat(At("1"), 1000), 0, 10, cancellation.Token)
            .GetEnumerator();
        results.MoveNext().Should().BeTrue();
        cancellation.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => results.MoveNext());
    }

    [Fact]
    public void ABadRequest_FailsBeforeAnyPointIsRead() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Prepare("x").EvaluateMany([], 0, digits: 0));

    private static Dictionary<string, Formula> At(string x) => new() { ["x"] = x, ["unused"] = 0 };
}
