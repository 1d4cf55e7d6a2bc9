using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>
/// A series in one index as <c>t_0 + ... + t_(N-1) + t_N · pFq(a; b; z)</c>. <c>N</c> is mostly 0. It lies past each
/// term that a linear factor makes zero.
/// </summary>
/// <param name="Upper">The <c>a</c>. None is an integer up to 0 for all ε, so the series does not end.</param>
/// <param name="Lower">The <c>b</c>, of which the same holds. The 1 of <c>m!</c> is not among them.</param>
/// <param name="Argument"><c>z</c>.</param>
/// <param name="Start"><c>N</c>.</param>
internal sealed record PfqForm(Parameter[] Upper, Parameter[] Lower, ComplexRational Argument, int Start)
{
    /// <summary><c>κ = q + 1 - p</c>. The series converges in the unit disc for 0, and everywhere above.</summary>
    public int Kappa => Lower.Length + 1 - Upper.Length;

    /// <summary>Whether powers of <c>z</c> can rival the exponentials at infinity, in some direction.</summary>
    public bool HasAlgebraicPart => Kappa <= 2;

    public IEnumerable<Parameter> Parameters => Upper.Concat(Lower);

    /// <summary>The order of the pole of the pFq in ε, or more.</summary>
    public int PoleOrder => Lower.Count(IsPoleOfGamma);

    /// <summary>Null if the series ends, or <c>N</c> would be large.</summary>
    public static PfqForm? Of(TermRatio ratio)
    {
        if (ratio.Last is not null)
            return null;

        PfqForm whole = From(ratio, start: 0);
        List<BigInteger> passed = [-1, .. ratio.SkippedTerms];

        // Where the series ends at ε = 0, its leading coefficient is a polynomial, which only powers of z can give.
        if (!whole.HasAlgebraicPart)
            passed.AddRange(whole.Upper.Where(IsPoleOfGamma).Select(a => -a.Constant.Real.Numerator));

        BigInteger start = passed.Max() + 1;
        if (start > Tuning.MostTermsBeforePfq)
            return null;
        return start.IsZero ? whole : From(ratio, (int)start);
    }

    /// <summary>Whether a parameter is one of 0, -1, -2, ... at <c>ε = 0</c>.</summary>
    public static bool IsPoleOfGamma(Parameter parameter) =>
        parameter.Constant.IsInteger && parameter.Constant.Real.Sign <= 0;

    private static PfqForm From(TermRatio ratio, int start)
    {
        TermRatio shifted = ratio with
        {
            Upper = Array.ConvertAll(ratio.Upper, a => a + start),
            Lower = Array.ConvertAll(ratio.Lower, b => b + start),
        };
        (Parameter[] upper, Parameter[] lower) = shifted.AsFunction();
        return new(upper, lower, ratio.Argument, start);
    }
}
