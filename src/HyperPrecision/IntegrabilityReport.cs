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
    public override string ToString() =>
        Pairs.Count == 0
            ? "PASSED"
            : string.Join(
                '\n',
                Pairs.Select(pair => $"{{{pair.First}, {pair.Second}}}: {(pair.Passed ? "PASSED" : "FAILED")}")
            );
}
