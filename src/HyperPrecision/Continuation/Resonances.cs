using HyperPrecision.Horn;

namespace HyperPrecision.Continuation;

/// <summary>
/// Where the powers <c>λ, λ + 1, ...</c> of a Frobenius series meet the exponents of its system. All is exact.
/// </summary>
internal static class Resonances
{
    /// <summary>A power of a series must fit an <see cref="int"/>, with room for the terms beyond it.</summary>
    private const int HighestPower = int.MaxValue / 4;

    /// <summary>For each exponent, the <c>n ≥ 0</c> at which <c>λ + n</c> equals it, if any.</summary>
    public static int?[] Of(IReadOnlyList<Parameter> exponents, Parameter lambda, Job job)
    {
        var powers = new int?[exponents.Count];
        for (int i = 0; i < powers.Length; i++)
        {
            Parameter gap = exponents[i] - lambda;
            if (!gap.IsInteger || gap.Constant.Real.Sign < 0)
                continue;
            if (gap.Constant.Real >= Math.Min(job.Limits.MaxTerms, HighestPower))
                throw job.TooManyTerms();
            powers[i] = (int)gap.Constant.Real.Numerator;
        }
        return powers;
    }

    /// <summary>
    /// The terms within which a series can dip and grow again, because <c>λ + n</c> nears another exponent.
    /// </summary>
    public static long TermsToPass(IReadOnlyList<Parameter> exponents, Parameter lambda, Job job)
    {
        double widestGap = exponents.Max(exponent => (double)(exponent - lambda).Constant.Real);
        double terms = Tuning.TermsPerExponentGap * Math.Max(0, widestGap);
        return terms < job.Limits.MaxTerms ? (long)terms + 2 : throw job.TooManyTerms();
    }
}
