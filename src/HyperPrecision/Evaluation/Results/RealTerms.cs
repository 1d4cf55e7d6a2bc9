using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Which coefficients of a Laurent series symmetry shows to be real: those of all powers below <c>End</c>. A ball
/// cannot show it. In <c>-π + iε</c> it is the constant term alone, and that is enough to lie on a cut.
/// </summary>
internal readonly record struct RealTerms(int End)
{
    public static RealTerms All => new(int.MaxValue);

    public static RealTerms None => new(int.MinValue);

    public bool AreAll => this == All;

    /// <summary>Those that are real in both series, and so in their sum.</summary>
    public static RealTerms operator &(RealTerms a, RealTerms b) => new(Math.Min(a.End, b.End));

    public static RealTerms AllIf(bool isReal) => isReal ? All : None;

    /// <summary>Of an exact number, as a series.</summary>
    public static RealTerms Of(ComplexRational constant) => constant.IsReal ? All : new(0);

    /// <summary>In a product, the first term that may be complex meets the first term of the other factor.</summary>
    public static RealTerms OfProduct(RealTerms ofLeft, BallSeries left, RealTerms ofRight, BallSeries right) =>
        ofLeft.Shift(StartOf(right)) & ofRight.Shift(StartOf(left));

    public bool Include(int power) => power < End;

    /// <summary>
    /// Of a real power of the series, off the cut. Counted from the first term, it has as many as the series.
    /// </summary>
    public RealTerms OfPower(BallSeries series, BallSeries power) => Shift(StartOf(power) - StartOf(series));

    /// <summary>Of the series times <c>ε^powers</c>.</summary>
    public RealTerms Shift(int powers) => this == All || this == None ? this : new(End + powers);

    private static int StartOf(BallSeries series) => series.TrimExactZeros().LowestPower;
}
