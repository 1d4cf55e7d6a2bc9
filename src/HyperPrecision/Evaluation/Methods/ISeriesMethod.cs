namespace HyperPrecision.Evaluation;

/// <summary>What an expansion is wanted for: coefficients up to an order, with radii of about <c>2^-Bits</c>.</summary>
internal readonly record struct Accuracy(int Order, int Bits);

/// <summary>
/// One way to expand one series at one point. A method applies by the shape of the series, never by its name: its
/// static <c>IfApplies</c> gives null otherwise, and does next to no work. It may keep what it learns for later calls.
/// </summary>
internal interface ISeriesMethod
{
    /// <summary>For diagnostics, such as "the direct sum".</summary>
    string Name { get; }

    /// <summary>Whether its radii follow from theorems and directed rounding alone.</summary>
    bool CanProve { get; }

    /// <summary>A lower bound on the leading power.</summary>
    int LowestPower { get; }

    /// <summary>
    /// The bits by which a part of the value may be smaller than what it was computed from, as expected or as measured
    /// so far. A zero is pursued that much deeper.
    /// </summary>
    double Growth { get; }

    /// <summary>
    /// Roughly the time of an expansion in microseconds, found in doubles. It only chooses the method. Infinite if the
    /// method cannot reach the accuracy.
    /// </summary>
    /// <param name="accuracy">What is wanted.</param>
    /// <param name="budget">The cost of the best method so far. Any cost above it may be given as infinite.</param>
    double Cost(Accuracy accuracy, double budget);

    /// <summary>
    /// The expansion. Null if the method turns out not to reach it, so that the next cheapest is tried.
    /// </summary>
    SeriesExpansion? TryExpand(Accuracy accuracy);
}
