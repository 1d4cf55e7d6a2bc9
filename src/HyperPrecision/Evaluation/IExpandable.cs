using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Something that can be expanded in ε at any working precision, in balls that hold its coefficients.
/// </summary>
internal interface IExpandable
{
    /// <summary>
    /// The <see cref="ZeroDepth.Scale"/> of the computation, as far as it is known. Expanding may raise it.
    /// </summary>
    double Scale { get; }

    /// <exception cref="UndecidedException">More bits may help.</exception>
    SeriesExpansion Expand(int order, int bits);

    /// <summary>
    /// The same, at a precision of <see cref="ZeroDepth.AmpleBits"/> or more. An intermediate number that
    /// <see cref="ZeroDepth.Vanishes"/> may then be taken for zero.
    /// </summary>
    SeriesExpansion ExpandAmply(int order, int bits) => Expand(order, bits);
}
