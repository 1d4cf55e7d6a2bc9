using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// How much nearer the stand-ins of a formula are placed than its working precision asks. <c>Tanh[600]</c> needs long
/// fractions to be told from 1, but the series at those fractions need no more bits for that.
/// </summary>
internal sealed class StandInDepth
{
    /// <summary>Two atoms of one size, as in <c>Sinh[x]/Cosh[x]</c>, tend to agree to twice their bits.</summary>
    private const int BitsPerScale = 2;

    public int ExtraBits { get; private set; }

    /// <summary>Under a proof, the bound of each series. It serves at every precision, and has its own depth.</summary>
    public Dictionary<Node, StandInBound> Bounds { get; } = [];

    /// <summary>The <see cref="ZeroDepth.Scale"/> of the atoms, as far as it is known.</summary>
    public double Scale { get; private set; }

    public void RaiseScale(double bits) => Scale = Math.Max(Scale, bits);

    /// <summary>Whether the sizes of the atoms suggest small numbers that stand-ins at this precision miss.</summary>
    public bool ReachesBeyond(int bits) => BitsPerScale * Scale > bits + ExtraBits;

    /// <summary>Places and checks stand-ins. A zero is assumed only if they leave a question open without it.</summary>
    /// <param name="place">Takes whether a number in an atom may be taken for zero.</param>
    /// <param name="bits">The working precision.</param>
    /// <param name="isAmple">Whether that is ample.</param>
    public T Place<T>(Func<bool, T> place, int bits, bool isAmple)
    {
        try
        {
            return PlaceDeepEnough(() => place(false), bits);
        }
        catch (UndecidedException) when (isAmple)
        {
            return place(true);
        }
    }

    /// <summary>
    /// If the stand-ins leave a question open, and the atoms have sizes that reach beyond the precision, they are
    /// placed once more at that depth. Any other question is left to a pass with more bits.
    /// </summary>
    private T PlaceDeepEnough<T>(Func<T> place, int bits)
    {
        try
        {
            return place();
        }
        catch (UndecidedException) when (ReachesBeyond(bits))
        {
            ExtraBits = (int)Math.Min(BitsPerScale * Scale, Tuning.DeepestStandInBits);
            return place();
        }
    }
}
