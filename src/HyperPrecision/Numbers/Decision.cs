namespace HyperPrecision.Numbers;

/// <summary>
/// The answer to a question that a value hangs on, such as whether a number lies on a cut. Yes and no come from exact
/// reasoning or from a proved bound. Anything else is undecided, and calls for more precision: see
/// <see cref="UndecidedException"/>.
/// </summary>
internal enum Decision
{
    Undecided,
    No,
    Yes,
}
