using HyperPrecision.Algebra;

namespace HyperPrecision.Paths;

/// <summary>How the line of targets <c>x + iδ d</c> meets the singular locus: all 0 at a regular point.</summary>
/// <param name="Containing">The number of factors of the locus that vanish on the whole line.</param>
/// <param name="Order">The power of <c>δ</c> with which the rest of the locus vanishes on it.</param>
internal readonly record struct TargetContact(int Containing, int Order)
{
    /// <param name="locus">Polynomials <c>S(t, δ)</c> with simple roots. The target is <c>t = 1</c>.</param>
    public static TargetContact Of(DriftingPolynomial[] locus) =>
        new(locus.Count(factor => factor.KeepsRootAtOne), locus.Sum(OrderOf));

    /// <summary>The first power of <c>δ</c> whose coefficient has the root 1 only as often as the whole.</summary>
    private static int OrderOf(DriftingPolynomial factor)
    {
        int keptRoots = factor.KeepsRootAtOne ? 1 : 0;
        bool HasFurtherRoot(GaussianInteger[] part) =>
            Array.TrueForAll(part, a => a.IsZero)
            || part.Length - ExactPolynomial.WithoutRoot(part, 1).Length > keptRoots;

        return factor.ByPowerOfDelta.TakeWhile(HasFurtherRoot).Count();
    }
}
