namespace HyperPrecision;

/// <summary>The verdicts of <see cref="Hypergeometric.CheckIntegrability"/>. Immutable.</summary>
public sealed class IntegrabilityReport
{
    internal IntegrabilityReport(IEnumerable<(string, string, bool)> pairs) => Pairs = [.. pairs];

    /// <summary>Whether every pair passed. A system in one variable has no pair, and is integrable.</summary>
    public bool IsIntegrable => Pairs.All(pair => pair.Passed);

    /// <summary>The verdict for each pair of variables.</summary>
    public IReadOnlyList<(string First, string Second, bool Passed)> Pairs { get; }

    /// <summary>One line for each pair, such as <c>{x, y}: PASSED</c>.</summary>
    public override string ToString()
    {
        if (Pairs.Count == 0)
            return Verdict(passed: true);

        IEnumerable<string> lines = Pairs.Select(pair => $"{{{pair.First}, {pair.Second}}}: {Verdict(pair.Passed)}");
        return string.Join('\n', lines);
    }

    private static string Verdict(bool passed) => passed ? "PASSED" : "FAILED";
}
