using HyperPrecision.Horn;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>How far the terms of a terminating series reach.</summary>
/// <param name="LastIndices">For each index, a value beyond which all terms vanish.</param>
/// <param name="Degree">A total degree beyond which all terms vanish.</param>
/// <param name="Terms">A bound on the number of terms.</param>
internal sealed record FiniteExtent(int[] LastIndices, int Degree, double Terms)
{
    /// <summary>Whatever the limits allow, a degree has to fit into an <see cref="int"/>.</summary>
    private const int HighestDegree = 1 << 30;

    /// <summary>Null unless the series terminates, and is short enough to sum.</summary>
    public static FiniteExtent? IfSummable(TermSupport support, int dimension, Limits limits)
    {
        if (!support.IsFinite)
            return null;

        // With one index, or with terms that grow factorially, the transport is no alternative.
        bool mustBeSummed = dimension == 1 || Array.Exists(support.Growth, growth => growth > 0);
        int mostTerms = mustBeSummed ? (int)Math.Min(limits.MaxTerms, HighestDegree) : Tuning.MostSummedTerms;
        if (support.LastDegree(mostTerms) is not int degree)
            return null;

        var lastIndices = new int[dimension];
        double termsInBox = 1;
        for (int i = 0; i < dimension; i++)
        {
            lastIndices[i] = support.LastIndex(i, degree) ?? degree;
            termsInBox *= lastIndices[i] + 1;
        }

        double terms = Math.Min(termsInBox, TermDecay.TermsUpTo(degree, dimension));
        return terms <= mostTerms ? new(lastIndices, degree, terms) : null;
    }
}
