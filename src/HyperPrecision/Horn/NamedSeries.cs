namespace HyperPrecision.Horn;

/// <summary>
/// A named function: <c>Σ Π (a_j)_(slopes_j · m)^(±1) Π x_i^(m_i)/m_i!</c>. With its lists spliced in, a call gives
/// the bases <c>a_j</c> in the order of the factors, and then the arguments <c>x_i</c>.
/// </summary>
/// <param name="Name">The head of a call.</param>
/// <param name="Slots">What the call takes, such as <c>a</c> or <c>{b1, ..., bq}</c>. The lists come first.</param>
/// <param name="Dimension">The number of arguments for given lengths of the lists; null if these do not fit.</param>
/// <param name="Factors">The factors for lengths that fit.</param>
/// <param name="Pattern">The series in words, for a function that takes lists.</param>
internal sealed record NamedSeries(
    string Name,
    string[] Slots,
    Func<int[], int?> Dimension,
    Func<int[], FactorShape[]> Factors,
    string? Pattern = null
)
{
    public string Call => $"{Name}[{string.Join(", ", Slots)}]";

    public int ListCount { get; } = Slots.Count(slot => slot[0] == '{');
}
