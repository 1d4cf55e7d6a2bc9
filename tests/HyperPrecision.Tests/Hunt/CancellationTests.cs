namespace HyperPrecision.Tests.Hunt;

/// <summary>Calls are cancelled from their own progress reports, so that nothing here depends on time.</summary>
public sealed class CancellationTests
{
    private const string Appell = "AppellF2[2, 3/2, 1 + eps, 4, -1 - eps, 3, 11/3]";

    [Theory]
    [InlineData(Appell, Stage.Derivation, true)]
    [InlineData(Appell, Stage.Derivation, false)]
    [InlineData(Appell, Stage.Transport, true)]
    [InlineData(Appell, Stage.Transport, false)]
    [InlineData(Appell, Stage.Fit, true)]
    [InlineData("Hypergeometric2F1[1/3, eps, 9/7, 1/10]", Stage.Transport, true)]
    [InlineData("Hypergeometric2F1[1/3, eps, 9/7, 1]", Stage.Transport, true)]
    [InlineData("AppellF1[1/2, 1/3, eps, 2, 3 + I0, 3 - I0]", Stage.Fit, true)]
    public void Cancelling_InAStage_EndsTheCallInThatStage(string text, Stage stage, bool isParallel)
    {
        using var source = new CancellationTokenSource();
        var listener = new CancelsAt(stage, source);

        Action call = () =>
            Hypergeometric.HypFunctionExpand(
                text,
                order: 8,
                digits: 20,
                new() { ParallelRun = isParallel },
                listener,
                source.Token
            );

        call.Should().ThrowExactly<OperationCanceledException>().Which.CancellationToken.Should().Be(source.Token);
        listener.LaterReports.Should().Be(0, "the stage is not finished, and no other is begun");
    }

    [Fact]
    public void CancelledCall_LeavesAPreparedFunctionAsItWas()
    {
        PreparedFunction function = Hypergeometric.Prepare(Appell);
        Dictionary<string, Formula> none = [];
        foreach (Stage stage in Enum.GetValues<Stage>())
        {
            using var source = new CancellationTokenSource();
            function
                .Invoking(f => f.Evaluate(none, 1, 20, new CancelsAt(stage, source), source.Token))
                .Should()
                .Throw<OperationCanceledException>();
        }

        function.Evaluate(none, 1, 20).ToJson().Should().Be(Hypergeometric.HypFunctionExpand(Appell, 1, 20).ToJson());
    }

    private sealed class CancelsAt(Stage stage, CancellationTokenSource source) : IProgress<ProgressReport>
    {
        public int LaterReports { get; private set; }

        public void Report(ProgressReport value)
        {
            if (source.IsCancellationRequested)
                LaterReports++;
            else if (value.Stage == stage)
                source.Cancel();
        }
    }
}
